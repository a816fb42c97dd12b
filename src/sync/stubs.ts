/** The `--stubs` file. Each placeholder is a member like any other: the tool's until it is edited or deleted. */
import { STUBS_HEADER } from "../emit";
import { libraryDeclaring } from "../environment/libraries";
import { absolute } from "../environment/type-names";
import { namespacesOf } from "../model/names";
import { stubDeclarations } from "../emit/stubs";
import type { Member } from "../rbs/ast";
import { isDeclaration } from "../rbs/members";
import { printComment } from "../rbs/printer";
import { type Body, isPlain, link, type Piece, piecesOf } from "./document";
import { insert, remove } from "./edit";
import type { Generation } from "./generation";
import type { Ledger } from "./ledger";
import { type LockEntry, EMPTY_FIELD } from "./lock";
import { fingerprintOf, headerKey, splitKey } from "./parts";
import { namesIn } from "./references";
import type { SyncState } from "./state";
import { namesBorrowed } from "./touched";

const SUFFIX = " (stub)";
const HEADER = printComment(STUBS_HEADER, "").trimEnd();

export function isStubKey(key: string): boolean {
  return key.endsWith(SUFFIX);
}

/** Absent for a piece that is no declaration. */
export function stubKeyOf({ member }: Piece): string | undefined {
  return member && isDeclaration(member) ? member.name.replace(/^::/, "") + SUFFIX : undefined;
}

/** Whether a piece is a placeholder as sync has written it. */
export function isGeneratedStub(piece: Piece, ledger: Ledger): boolean {
  if (!piece.member || !hasNoLooseComment(piece)) return false;
  const written = fingerprintOf(piece.member);
  return ledger.entries(stubKeyOf(piece) ?? "").some(({ fingerprint }) => fingerprint === written);
}

export function syncStubs(path: string, generation: Generation, state: SyncState): void {
  const { ledger } = state;
  const needed = new Map(
    stubDeclarations(generation.outline.roster).map((stub): [string, Member] => [stub.name + SUFFIX, stub]),
  );
  if (state.hasBrokenFile || state.hasNothingToFollow || (needed.size === 0 && !state.documents.has(path)))
    return;
  const { root } = state.documentAt(path);
  const { seesAllSources } = state;
  const borrowed = stubsBorrowed(root, generation, state);
  const present = new Map<string, Piece>();
  for (const piece of piecesOf(root)) {
    const key = stubKeyOf(piece);
    if (!key || !piece.member) continue;
    const stub = needed.get(key);
    const isOwned = state.regenerated.has(key) || isGeneratedStub(piece, ledger);
    const isCurrent = stub !== undefined && fingerprintOf(stub) === fingerprintOf(piece.member);
    if (isCurrent) ledger.record(key, entryFor(stub));
    const isInRuby = generation.outline.modules.has(splitKey(key).owner);
    const isOutdated = state.isHolding
      ? ledger.changes.has(headerKey(splitKey(key).owner))
      : stub || ((seesAllSources || isInRuby) && !borrowed.has(key));
    if (isOwned && !isCurrent && isOutdated) {
      remove(piece);
      ledger.change({ action: stub ? "changed" : "removed", key, path }, undefined);
    } else present.set(key, piece);
  }

  let previous: Piece | undefined;
  for (const [key, stub] of needed) {
    const piece = present.get(key);
    const isDeleted =
      !piece && ledger.wasWritten(key) && state.input.signatures.has(path) && !state.regenerated.has(key);
    if (isDeleted) ledger.record(key, { ...entryFor(stub), deleted: true });
    if (piece || isDeleted) {
      previous = piece ?? previous;
      continue;
    }
    if (!root.first) link(root, undefined, { section: "public", before: "", code: HEADER });
    const [first] = present.values();
    previous = insert(root, previous ?? (first ? first.previous : root.last), stub, state.input.output);
    const { body } = previous;
    if (body && "members" in stub)
      for (const member of stub.members) insert(body, body.last, member, state.input.output);
    ledger.change({ action: "added", key, path }, entryFor(stub));
  }
  if (root.document.edited && root.first === root.last && root.first?.code === HEADER) remove(root.first);
  for (const key of ledger.lock.keys()) {
    if (!isStubKey(key) || !seesAllSources || needed.has(key) || present.has(key)) continue;
    const staysDeleted = !state.input.prune && ledger.entries(key).some(({ deleted }) => deleted);
    if (!staysDeleted) ledger.record(key, undefined);
  }
}

function entryFor(stub: Member): LockEntry {
  return { fingerprint: fingerprintOf(stub), shape: EMPTY_FIELD, source: EMPTY_FIELD };
}

/** The keys of the placeholders that kept signatures name, and of those that these need in turn. */
function stubsBorrowed(root: Body, generation: Generation, state: SyncState): Set<string> {
  const stubs = new Map([...piecesOf(root)].map((piece) => [stubKeyOf(piece), piece]));
  const keyOf = (name: string): string => name.replace(/^::/, "") + SUFFIX;
  const { environment } = generation.project;
  // One that a library or a gem has come to declare would stand twice.
  const isStub = (name: string): boolean =>
    stubs.has(keyOf(name)) &&
    (environment.find(name)?.source ?? "standIn") === "standIn" &&
    !libraryDeclaring(name);
  const names = namesBorrowed(generation, state, isStub);
  const visit = ({ member, body }: Piece): void => {
    for (const name of (member ? namesIn(member) : []).map(absolute))
      for (const each of [name, ...namespacesOf(name)].filter(isStub)) names.add(each);
    if (body) for (const piece of piecesOf(body)) visit(piece);
  };
  for (const name of names) {
    const piece = stubs.get(keyOf(name));
    if (piece) visit(piece);
  }
  return new Set([...names].map(keyOf));
}

/** A fingerprint covers the members of a placeholder, and the comments above them. */
function hasNoLooseComment(piece: Piece): boolean {
  const { member, body } = piece;
  return (
    member !== undefined &&
    isPlain(piece) &&
    !body?.opening &&
    (!body || [...piecesOf(body)].every(hasNoLooseComment))
  );
}
