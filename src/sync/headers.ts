/**
 * The headers of classes and modules. One opening, the home, has the superclass and the comment; the others
 * are bare. The signature and the comment have separate owners, so editing one does not freeze the other.
 */
import { headerChanged } from "../diagnostics/sync";
import type { OutlinedModule } from "../emit/outline";
import { once } from "../environment/lazy";
import type { Header } from "./document";
import { setCode, setComment } from "./edit";
import { type Generation, sourceOf } from "./generation";
import type { Opening } from "./inventory";
import { type LockEntry, EMPTY_FIELD } from "./lock";
import { commentFingerprint, digest, fingerprintOf, headerKey } from "./parts";
import type { SyncState } from "./state";

interface Fingerprints {
  full: string;
  bare: string;
  comment: string;
}

export function bareHeader(header: Header): Header {
  const { name, typeParams } = header;
  return header.kind === "class"
    ? { kind: "class", name, typeParams, members: [] }
    : { kind: "module", name, typeParams, members: [], selfTypes: [] };
}

/** Whether the kind, type parameters, superclass and annotations are still as they were generated. */
export function ownsSignature(name: string, state: SyncState): boolean {
  const openings = state.inventory.openings.get(name) ?? [];
  const recorded = recordedFor(name, state);
  return (
    openings.every((opening) => isAsGenerated(opening, recorded)) &&
    openings.some(({ header }) => recorded.some(({ full }) => full === signatureFingerprint(header)))
  );
}

/** Whether an opening has nothing by hand in or around its header. */
export function isUntouched(opening: Opening, state: SyncState): boolean {
  return isGeneratedHeader(opening, fingerprintsFor(opening.name, state));
}

/** Whether an opening is as one of these fingerprints of the lock has it. */
export function isGeneratedHeader(opening: Opening, fingerprints: readonly string[]): boolean {
  const { header, body, piece } = opening;
  const recorded = fingerprints.map(parseFingerprints);
  const comment = commentFingerprint(header.comment);
  const ownsComment = !header.comment?.length || recorded.some((each) => each.comment === comment);
  return ownsComment && !body.opening && !piece.trailing && isAsGenerated(opening, recorded);
}

/** The user has deleted its superclass or its comment, though each opening, taken alone, looks like a generated one. */
export function isStripped(name: string, state: SyncState): boolean {
  const headers = (state.inventory.openings.get(name) ?? []).map(({ header }) => header);
  return recordedFor(name, state).every(
    ({ full, comment }) =>
      (full !== EMPTY_FIELD && !headers.some((header) => signatureFingerprint(header) === full)) ||
      (comment !== EMPTY_FIELD &&
        comment !== commentFingerprint() &&
        !headers.some((header) => header.comment?.length)),
  );
}

/** Of the headers and comments of its openings, where they are not as generated. */
export function editedFingerprint(name: string, state: SyncState): string | undefined {
  const openings = state.inventory.openings.get(name) ?? [];
  if (openings.every((opening) => isUntouched(opening, state)) && !isStripped(name, state)) return undefined;
  const texts = openings.map(
    ({ header }) => signatureFingerprint(header) + commentFingerprint(header.comment),
  );
  return digest([...new Set(texts)].sort().join());
}

/** Ruby has it, and this sync will write its header as the code gives it. */
export function isGeneratedAgain(name: string, { outline }: Generation, state: SyncState): boolean {
  const module = outline.modules.get(name);
  return !!module && state.isSelected(headerKey(name), sourceOf(module)) && ownsSignature(name, state);
}

/** Type parameters stay, since the user's other types give arguments for them. */
export function giveHeaderBack(name: string, module: OutlinedModule | undefined, state: SyncState): void {
  const openings = state.inventory.openings.get(name) ?? [];
  const key = headerKey(name);
  const [old] = module ? [entryForAbsent(module)] : state.ledger.entries(key);
  if (!old || openings.some(({ header }) => header.typeParams.length > 0)) return;
  state.ledger.lock.set(
    key,
    openings.map(({ header }) => ({ ...old, fingerprint: printFingerprints(fingerprintsOf(header)) })),
  );
}

export function entryForAbsent(module: OutlinedModule): LockEntry {
  return entryFor({ full: EMPTY_FIELD, bare: EMPTY_FIELD, comment: EMPTY_FIELD }, module);
}

export function isBare({ header }: Opening): boolean {
  return !header.comment?.length && !hasParents(header) && !header.annotations?.length;
}

/** What to record of an opening that has just been made, so that `updateHeader` completes it. */
export function entryForBare(header: Header, module: OutlinedModule): LockEntry {
  const bare = signatureFingerprint(header);
  return entryFor({ full: bare, bare, comment: commentFingerprint() }, module);
}

/** For a header that the lock does not know: what equals today's generation becomes the tool's. */
export function adoptHeader(module: OutlinedModule, generation: Generation, state: SyncState): void {
  const openings = state.inventory.openings.get(module.header.name) ?? [];
  const home = homeOf(openings, module, state);
  if (!home) return;
  const generated = fingerprintsOf(generation.localize(module.header, home.piece.parent));
  const hasComment = openings.some(({ header }) => commentFingerprint(header.comment) === generated.comment);
  const hasSignature = signatureFingerprint(home.header) === generated.full;
  const adopted = {
    ...generated,
    full: hasSignature ? generated.full : EMPTY_FIELD,
    comment: hasComment ? generated.comment : EMPTY_FIELD,
  };
  state.ledger.record(headerKey(home.name), entryFor(adopted, module));
}

/** `declarable` is the module's header without what the signatures do not declare. */
export function updateHeader(
  module: OutlinedModule,
  declarable: Header,
  generation: Generation,
  state: SyncState,
): void {
  const { name } = module.header;
  const key = headerKey(name);
  const openings = state.inventory.openings.get(name) ?? [];
  const home = homeOf(openings, module, state);
  const recorded = recordedFor(name, state);
  const [first] = recorded;
  if (!home || !first) return;
  const wanted = generation.localize(declarable, home.piece.parent);
  const generated = fingerprintsOf(wanted);
  const result = { ...first };
  let edited: Opening | undefined;

  if (ownsSignature(name, state)) {
    Object.assign(result, { full: generated.full, bare: generated.bare });
    for (const opening of openings) {
      const isFull = opening === home || hasParents(opening.header);
      // Most are bare, and a bare header with no type parameters is the same in every place.
      const isCommon = !isFull && declarable.typeParams.length === 0;
      if (isCommon && signatureFingerprint(opening.header) === generated.bare) continue;
      const local = opening === home ? wanted : generation.localize(declarable, opening.piece.parent);
      const header = isFull ? local : bareHeader(local);
      if (signatureFingerprint(header) === signatureFingerprint(opening.header)) continue;
      opening.header = { ...header, name: opening.header.name, comment: opening.header.comment };
      setCode(opening.piece, opening.header, state.input.output);
      edited = opening;
    }
  } else if (state.ledger.entries(key).every(({ shape }) => shape !== shapeOf(module))) {
    state.report(home.piece, headerChanged(name));
  }

  const commented = openings.filter(({ header }) => header.comment?.length);
  const holder = (commented.length > 0 ? commented : [home]).find(({ header }) =>
    recorded.some(({ comment }) => comment === commentFingerprint(header.comment)),
  );
  if (holder) result.comment = generated.comment;
  if (holder && commentFingerprint(holder.header.comment) !== generated.comment) {
    holder.header = { ...holder.header, comment: wanted.comment };
    setComment(holder.piece, wanted.comment ?? []);
    edited = holder;
  }

  const entry = entryFor(result, module);
  if (edited) state.ledger.change({ action: "changed", key, path: edited.body.document.path }, entry);
  else state.ledger.confirm(key, entry);
}

function homeOf(openings: readonly Opening[], module: OutlinedModule, state: SyncState): Opening | undefined {
  if (openings.length <= 1) return openings[0];
  const mirror = state.input.mirror(sourceOf(module));
  return (
    openings.find(({ header }) => hasParents(header) || header.annotations?.length) ??
    openings.find(({ body }) => body.document.path === mirror) ??
    openings[0]
  );
}

function hasParents(header: Header): boolean {
  return header.kind === "class" ? header.superclass !== undefined : header.selfTypes.length > 0;
}

function isAsGenerated({ header, piece }: Opening, recorded: readonly Fingerprints[]): boolean {
  const written = signatureFingerprint(header);
  return !piece.hasInnerComment && recorded.some(({ full, bare }) => written === full || written === bare);
}

function recordedFor(name: string, state: SyncState): Fingerprints[] {
  return fingerprintsFor(name, state).map(parseFingerprints);
}

function fingerprintsFor(name: string, { ledger }: SyncState): string[] {
  return ledger.entries(headerKey(name)).map(({ fingerprint }) => fingerprint);
}

function parseFingerprints(text: string): Fingerprints {
  const [full = EMPTY_FIELD, bare = full, comment = commentFingerprint()] = text.split(".");
  return { full, bare, comment };
}

/** Most headers have no comment, and many are bare. */
function printFingerprints({ full, bare, comment }: Fingerprints): string {
  const rest = comment === commentFingerprint() ? "" : `.${comment}`;
  return bare === full && rest === "" ? full : `${full}.${bare}${rest}`;
}

function entryFor(fingerprints: Fingerprints, module: OutlinedModule): LockEntry {
  return {
    fingerprint: printFingerprints(fingerprints),
    shape: shapeOf(module),
    source: sourceOf(module),
  };
}

/** From the code itself, since the model also reflects a header that the user wrote. */
function shapeOf({ model: { openings } }: OutlinedModule): string {
  const superclass = openings.find((opening) => opening.superclass)?.superclass;
  const kind = openings[0]?.owner.kind ?? EMPTY_FIELD;
  return typeof superclass === "object" ? `${kind} < ${superclass.name}` : kind;
}

function fingerprintsOf(header: Header): Fingerprints {
  return {
    full: signatureFingerprint(header),
    bare: signatureFingerprint(bareHeader(header)),
    comment: commentFingerprint(header.comment),
  };
}

const SIGNATURE_FINGERPRINTS = new WeakMap<Header, string>();

const plainFingerprints = once(() => ({
  class: fingerprintOf({ kind: "class", name: "", typeParams: [], members: [] }),
  module: fingerprintOf({ kind: "module", name: "", typeParams: [], members: [], selfTypes: [] }),
}));

/** The name is left out, because each opening spells it for its own place. */
function signatureFingerprint(header: Header): string {
  if (header.typeParams.length === 0 && !hasParents(header) && !header.annotations?.length)
    return plainFingerprints()[header.kind];
  const fingerprint =
    SIGNATURE_FINGERPRINTS.get(header) ??
    fingerprintOf({ ...header, name: "", members: [], comment: undefined });
  SIGNATURE_FINGERPRINTS.set(header, fingerprint);
  return fingerprint;
}
