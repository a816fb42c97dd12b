/** Git's conflict markers in a signature file. Where only the tool's text is in conflict, either side will do. */
import { RbsSyntaxError } from "../rbs/parser";
import { type Body, Document, isPlain, piecesOf, renderPiece } from "./document";
import { isGeneratedHeader } from "./headers";
import { Inventory } from "./inventory";
import type { Ledger } from "./ledger";
import { isGeneratedLibrariesLine } from "./libraries-line";
import { type LockEntry, removedKey } from "./lock";
import { headerKey } from "./parts";
import { isGeneratedStub, stubKeyOf } from "./stubs";

export interface Resolution {
  text: string;
  /** The keys that only the other side has. They were not deleted by hand. */
  dropped: string[];
}

/** One member, header or comment of a side. */
interface Said {
  keys: string[];
  text: string;
  isGenerated: boolean;
}

export function hasConflict(text: string): boolean {
  return /^<{7}(?: |\r?$)/m.test(text);
}

/** Absent where the sides differ in something that the tool did not write, or one of them does not parse. */
export function resolveConflict(
  path: string,
  text: string,
  ledger: Ledger,
  isStubs: boolean,
): Resolution | undefined {
  const [ourText, theirText] = sidesOf(text) ?? [];
  const [ours, theirs] = [ourText, theirText].map((side) => {
    const document = side === undefined ? undefined : parsed(path, side);
    return document && (isStubs ? stubsIn : saidIn)(document, ledger);
  });
  if (ourText === undefined || !ours || !theirs) return undefined;
  const onlyIn = (side: Said[], other: Said[]): Said[] => {
    const texts = new Set(other.map((each) => each.text));
    return side.filter((each) => !texts.has(each.text));
  };
  if (![...onlyIn(ours, theirs), ...onlyIn(theirs, ours)].every(({ isGenerated }) => isGenerated))
    return undefined;
  const kept = new Set(ours.flatMap(({ keys }) => keys));
  return { text: ourText, dropped: theirs.flatMap(({ keys }) => keys).filter((key) => !kept.has(key)) };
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

function parsed(path: string, text: string): Document | undefined {
  try {
    return new Document(path, text);
  } catch (cause) {
    if (cause instanceof RbsSyntaxError) return undefined;
    throw cause;
  }
}

function stubsIn({ root }: Document, ledger: Ledger): Said[] {
  return [...piecesOf(root)].map((piece) => ({
    keys: [stubKeyOf(piece) ?? []].flat(),
    text: renderPiece(piece),
    isGenerated: isGeneratedStub(piece, ledger),
  }));
}

function saidIn(document: Document, ledger: Ledger): Said[] {
  const everWritten = (key: string): string[] =>
    [...ledger.entries(key), ...ledger.entries(removedKey(key))].flatMap(
      ({ fingerprint, was = [] }: LockEntry) => [fingerprint, ...was],
    );
  const inventory = new Inventory().take([document], ledger, (key) => everWritten(key).length > 0);
  const said: Said[] = [];
  const visit = (body: Body): void => {
    for (const piece of piecesOf(body)) {
      const opening = piece.body && inventory.openingOf(piece.body);
      const parts = inventory.items.get(piece)?.parts ?? [];
      const keys = opening ? [headerKey(opening.name)] : parts.map(({ key }) => key);
      let isGenerated = isPlain(piece);
      if (opening) isGenerated = isGeneratedHeader(opening, keys.flatMap(everWritten));
      else if (!piece.member) isGenerated = isGeneratedLibrariesLine(piece.code);
      else if (piece.member.kind === "section") isGenerated &&= !piece.comment;
      else isGenerated &&= parts.every(({ key, fingerprint }) => everWritten(key).includes(fingerprint));
      const words = [...keys, piece.section, piece.comment, piece.code, piece.body?.opening, piece.trailing];
      said.push({ keys, text: words.join("\n"), isGenerated });
      if (piece.body) visit(piece.body);
    }
  };
  visit(document.root);
  return said;
}
