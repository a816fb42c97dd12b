/** The `--stubs` file. Each placeholder is a member like any other: the tool's until it is edited or deleted. */
import { STUBS_HEADER } from "../emit";
import { stubDeclarations } from "../emit/stubs";
import type { Member } from "../rbs/ast";
import { isDeclaration } from "../rbs/members";
import { printComment } from "../rbs/printer";
import { link, type Piece, piecesOf } from "./document";
import { insert, remove } from "./edit";
import type { Generation } from "./generation";
import { type LockEntry, NONE } from "./lock";
import { fingerprintOf } from "./parts";
import type { SyncState } from "./state";

const SUFFIX = " (stub)";
const HEADER = printComment(STUBS_HEADER, "").trimEnd();

export function syncStubs(path: string, generation: Generation, state: SyncState): void {
  const { ledger } = state;
  const needed = new Map(
    stubDeclarations(generation.outline.roster).map((stub): [string, Member] => [stub.name + SUFFIX, stub]),
  );
  if (state.hasBrokenFile || (needed.size === 0 && !state.documents.has(path))) return;
  const { root } = state.documentAt(path);
  const { seesAllSources } = state;
  const entryFor = (stub: Member): LockEntry => ({
    fingerprint: fingerprintOf(stub),
    shape: NONE,
    source: NONE,
  });

  const present = new Map<string, Piece>();
  for (const piece of piecesOf(root)) {
    if (!piece.member || !isDeclaration(piece.member)) continue;
    const key = piece.member.name.replace(/^::/, "") + SUFFIX;
    const stub = needed.get(key);
    const fingerprint = fingerprintOf(piece.member);
    const isPlain = !piece.trailing && !piece.hasInnerComment && !piece.body?.opening && !piece.body?.first;
    const isOwned = isPlain && ledger.entries(key).some((entry) => entry.fingerprint === fingerprint);
    const isCurrent = stub !== undefined && fingerprintOf(stub) === fingerprint;
    if (isCurrent) ledger.record(key, entryFor(stub));
    if (
      isOwned &&
      !isCurrent &&
      (stub || seesAllSources || generation.outline.modules.has(`::${piece.member.name}`))
    ) {
      remove(piece);
      ledger.change({ action: stub ? "changed" : "removed", key, path }, undefined);
    } else present.set(key, piece);
  }

  let previous: Piece | undefined;
  for (const [key, stub] of needed) {
    const piece = present.get(key);
    if (piece || ledger.wasWritten(key)) {
      previous = piece ?? previous;
      continue;
    }
    if (!root.first) link(root, undefined, { section: "public", before: "", code: HEADER });
    const [first] = present.values();
    previous = insert(
      root,
      previous ?? (first ? first.previous : root.last),
      stub,
      state.input.output.printWidth,
    );
    ledger.change({ action: "added", key, path }, entryFor(stub));
  }
  if (root.document.edited && root.first === root.last && root.first?.code === HEADER) remove(root.first);
  for (const key of ledger.lock.keys()) {
    if (key.endsWith(SUFFIX) && seesAllSources && !needed.has(key) && !present.has(key))
      ledger.record(key, undefined);
  }
}
