/**
 * The headers of classes and modules. One opening, the home, has the superclass and the comment; the others
 * are bare. The signature and the comment have separate owners, so editing one does not freeze the other.
 */
import { headerChanged } from "../diagnostics/sync";
import type { OutlinedModule } from "../emit/outline";
import type { Header } from "./document";
import { setCode, setComment } from "./edit";
import { type Generation, sourceOf } from "./generation";
import type { Opening } from "./inventory";
import { type LockEntry, NONE } from "./lock";
import { commentFingerprint, fingerprintOf, headerKey } from "./parts";
import type { SyncState } from "./state";

interface Fingerprints {
  full: string;
  bare: string;
  comment: string;
}

const NO_COMMENT = commentFingerprint();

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
  const { name, header, body, piece } = opening;
  const recorded = recordedFor(name, state);
  const comment = commentFingerprint(header.comment);
  const ownsComment = comment === NO_COMMENT || recorded.some((each) => each.comment === comment);
  return ownsComment && !body.opening && !piece.trailing && isAsGenerated(opening, recorded);
}

export function isBare({ header }: Opening): boolean {
  return !header.comment?.length && !hasParents(header) && !header.annotations?.length;
}

/** What to record of an opening that has just been made, so that `updateHeader` completes it. */
export function entryForBare(header: Header, module: OutlinedModule): LockEntry {
  const bare = signatureFingerprint(header);
  return entryFor({ full: bare, bare, comment: NO_COMMENT }, module);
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
    full: hasSignature ? generated.full : NONE,
    comment: hasComment ? generated.comment : NONE,
  };
  state.ledger.record(headerKey(home.name), entryFor(adopted, module));
}

export function updateHeader(module: OutlinedModule, generation: Generation, state: SyncState): void {
  const { name } = module.header;
  const key = headerKey(name);
  const openings = state.inventory.openings.get(name) ?? [];
  const home = homeOf(openings, module, state);
  const recorded = recordedFor(name, state);
  const [first] = recorded;
  if (!home || !first) return;
  const wanted = generation.localize(module.header, home.piece.parent);
  const generated = fingerprintsOf(wanted);
  const result = { ...first };
  let edited: Opening | undefined;

  if (ownsSignature(name, state)) {
    Object.assign(result, { full: generated.full, bare: generated.bare });
    for (const opening of openings) {
      const local = generation.localize(module.header, opening.piece.parent);
      const header = opening === home || hasParents(opening.header) ? local : bareHeader(local);
      if (signatureFingerprint(header) === signatureFingerprint(opening.header)) continue;
      opening.header = { ...header, name: opening.header.name, comment: opening.header.comment };
      setCode(opening.piece, opening.header, state.input.output.printWidth);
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
  else state.ledger.record(key, entry);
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

function recordedFor(name: string, { ledger }: SyncState): Fingerprints[] {
  return ledger.entries(headerKey(name)).map(({ fingerprint }) => {
    const [full = NONE, bare = NONE, comment = NONE] = fingerprint.split(".");
    return { full, bare, comment };
  });
}

function entryFor({ full, bare, comment }: Fingerprints, module: OutlinedModule): LockEntry {
  return {
    fingerprint: `${full}.${bare}.${comment}`,
    shape: shapeOf(module),
    source: sourceOf(module),
  };
}

/** From the code itself, since the model also reflects a header that the user wrote. */
function shapeOf({ model: { openings } }: OutlinedModule): string {
  const superclass = openings.find((opening) => opening.superclass)?.superclass;
  const kind = openings[0]?.owner.kind ?? NONE;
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

/** The name is left out, because each opening spells it for its own place. */
function signatureFingerprint(header: Header): string {
  const fingerprint =
    SIGNATURE_FINGERPRINTS.get(header) ??
    fingerprintOf({ ...header, name: "", members: [], comment: undefined });
  SIGNATURE_FINGERPRINTS.set(header, fingerprint);
  return fingerprint;
}
