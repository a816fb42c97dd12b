/** Git's conflict markers in a signature file. Where only the tool's text is in conflict, either side will do. */
import {
  type Body,
  type Document,
  isPlain,
  parsedDocument,
  type Piece,
  piecesOf,
  renderPiece,
} from "./document";
import { remove } from "./edit";
import { isGeneratedHeader } from "./headers";
import { Inventory } from "./inventory";
import type { Ledger } from "./ledger";
import { isGeneratedLibrariesLine } from "./libraries-line";
import { headerKey } from "./parts";
import type { SyncRequest } from "./state";
import { isGeneratedStub, stubKeyOf } from "./stubs";

export interface Resolution {
  text: string;
  /** The keys of either side that it lacks. They were not deleted by hand. */
  dropped: string[];
}

/** One member, header or comment of a side. */
interface Said {
  piece: Piece;
  keys: string[];
  text: string;
  isGenerated: boolean;
}

export function hasConflict(text: string): boolean {
  return /^<{7}(?: |\r?$)/m.test(text);
}

/**
 * Absent where the sides differ in something that the tool did not write, or one of them does not parse. The merged lock
 * knows only the later text of a member that one side changed. The other side's is known by being that of the merge base.
 */
export function resolveConflict(
  path: string,
  text: string,
  ledger: Ledger,
  { stubsPath, mergeBaseOf }: SyncRequest,
): Resolution | undefined {
  const [ours, theirs, base] = [...(sidesOf(text) ?? [undefined, undefined]), mergeBaseOf(path)].map(
    (side) => {
      const document = side === undefined ? undefined : parsedDocument(path, side);
      return document && { document, said: (path === stubsPath ? stubsIn : saidIn)(document, ledger) };
    },
  );
  if (!ours || !theirs) return undefined;
  const onlyIn = (side: readonly Said[], other: readonly Said[]): Said[] => {
    const texts = new Set(other.map((each) => each.text));
    return side.filter((each) => !texts.has(each.text));
  };
  const unknown = [...onlyIn(ours.said, theirs.said), ...onlyIn(theirs.said, ours.said)].filter(
    ({ isGenerated }) => !isGenerated,
  );
  const isEdited = (key: string): boolean => ledger.entries(key).some(({ edited }) => edited);
  if (onlyIn(unknown, base?.said ?? []).length > 0 || unknown.some(({ keys }) => keys.some(isEdited)))
    return undefined;

  // What one side has taken out stays out. Whether that was its Ruby's doing or a hand's, the sync will see.
  const keysOf = (said: readonly Said[]): Set<string> => new Set(said.flatMap(({ keys }) => keys));
  const [ourKeys, theirKeys, baseKeys] = [keysOf(ours.said), keysOf(theirs.said), keysOf(base?.said ?? [])];
  const isTakenOut = (key: string): boolean =>
    ourKeys.has(key) !== theirKeys.has(key) &&
    (baseKeys.has(key) || ledger.entries(key).some(({ deleted }) => deleted));
  // What is outdated is taken out too, to be generated again. A header cannot be, so the side with none such is chosen.
  const outdated = new Set(unknown);
  const leaves = (each: Said): boolean => outdated.has(each) || each.keys.some(isTakenOut);
  const side = [ours, theirs].find(({ said }) => !said.some((each) => each.piece.body && leaves(each)));
  if (!side) return undefined;
  const leaving = new Set(side.said.filter(leaves));
  for (const { piece } of leaving) remove(piece);
  const kept = keysOf(side.said.filter((each) => !leaving.has(each)));
  return {
    text: side.document.render(),
    dropped: [...ourKeys, ...theirKeys].filter((key) => !kept.has(key) && !isTakenOut(key)),
  };
}

/** Each marker, with the region that it may end and the one that it starts. */
const MARKERS = new Map([
  ["<", { ends: ["both"], starts: "ours" }],
  ["|", { ends: ["ours"], starts: "base" }],
  ["=", { ends: ["ours", "base"], starts: "theirs" }],
  [">", { ends: ["theirs"], starts: "both" }],
]);

/** Absent where the markers do not pair up. */
export function sidesOf(text: string): [ours: string, theirs: string] | undefined {
  let [region, ours, theirs] = ["both", "", ""];
  for (const line of text.split(/(?<=\n)/)) {
    const marker = MARKERS.get(/^([<|=>])\1{6}(?:\s|$)/.exec(line)?.[1] ?? "");
    if (marker && !marker.ends.includes(region)) return undefined;
    if (marker) region = marker.starts;
    else {
      if (region === "both" || region === "ours") ours += line;
      if (region === "both" || region === "theirs") theirs += line;
    }
  }
  return region === "both" ? [ours, theirs] : undefined;
}

function stubsIn({ root }: Document, ledger: Ledger): Said[] {
  return [...piecesOf(root)].map((piece) => ({
    piece,
    keys: [stubKeyOf(piece) ?? []].flat(),
    text: renderPiece(piece),
    isGenerated: isGeneratedStub(piece, ledger),
  }));
}

function saidIn(document: Document, ledger: Ledger): Said[] {
  const generatedAs = (key: string): string[] => ledger.entries(key).map(({ fingerprint }) => fingerprint);
  const inventory = new Inventory().take([document], ledger, (key) => generatedAs(key).length > 0);
  const said: Said[] = [];
  const visit = (body: Body): void => {
    for (const piece of piecesOf(body)) {
      const opening = piece.body && inventory.openingOf(piece.body);
      const parts = inventory.items.get(piece)?.parts ?? [];
      const keys = opening ? [headerKey(opening.name)] : parts.map(({ key }) => key);
      let isGenerated = isPlain(piece);
      if (opening) isGenerated = isGeneratedHeader(opening, keys.flatMap(generatedAs));
      else if (!piece.member) isGenerated = isGeneratedLibrariesLine(piece.code);
      else if (piece.member.kind === "section") isGenerated &&= !piece.comment;
      else isGenerated &&= parts.every(({ key, fingerprint }) => ledger.isGenerated(key, fingerprint));
      const words = [...keys, piece.section, piece.comment, piece.code, piece.body?.opening, piece.trailing];
      said.push({ piece, keys, text: words.join("\n"), isGenerated });
      if (piece.body) visit(piece.body);
    }
  };
  visit(document.root);
  return said;
}
