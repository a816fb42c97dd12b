/** The signatures and macros of many gems. A declaration is parsed only when its name is asked for. */
import { declaredNames } from "../environment/signatures";
import { lastSegment } from "../model/names";
import type { MacroExcerpt, Shelf, SignatureFile } from "../options";
import { parseRbs } from "../rbs/parser";
import { digestOf } from "./digest";
import type { GemRecord } from "./record";

interface ShelvedFile {
  gem: string;
  path: string;
  text: string;
  /** The parts that have been parsed, by where they start. */
  parsed: Map<number, SignatureFile>;
}

/** The part of a file that declares a name. Every sync makes thousands, so it is no more than this. */
interface Piece {
  name: string;
  file: ShelvedFile;
  start: number;
  end: number;
  /** The piece before it whose name has the same last segment. */
  earlier: Piece | undefined;
}

/** In a generated file no declaration holds another, and each starts a line with its absolute name. */
const DECLARATION = /\n(?:class |module |interface |type )?((?:::[\w\P{ASCII}]+)+)/gu;

export class GemShelf implements Shelf {
  readonly libraries = new Set<string>();
  /** The names that gems' own signatures declare. */
  readonly shipped = new Set<string>();
  /** Where it is set, it gains the top-level name or the trigger of each question. */
  consulted: Set<string> | undefined = undefined;
  private readonly pieces: Piece[] = [];
  private readonly bySegment = new Map<string, Piece>();
  private readonly macros = new Map<string, MacroExcerpt[]>();
  /** By top-level name, for the first `digested` pieces. */
  private readonly texts = new Map<string, Set<string>>();
  private readonly digests = new Map<string, string>();
  private digested = 0;

  /** Adds a gem's own signatures, and its macros. */
  addRecord({ name, shipped, generation }: GemRecord): void {
    for (const { path, text, names } of shipped) {
      this.addWhole({ gem: name, path, text, parsed: new Map() }, names);
      for (const each of names) this.shipped.add(each);
    }
    for (const excerpt of generation?.macros ?? [])
      for (const trigger of excerpt.triggers)
        this.macros.set(trigger, [...(this.macros.get(trigger) ?? []), excerpt]);
  }

  /** For a file as it was generated. */
  addGenerated(gem: string, path: string, text: string): void {
    const file = { gem, path, text, parsed: new Map() };
    let previous: Piece | undefined;
    for (let match; (match = DECLARATION.exec(text));) {
      if (previous) previous.end = match.index + 1;
      previous = this.addPiece(match[1] ?? "", file, match.index + 1);
    }
  }

  /** For a file of any shape. Throws an `RbsSyntaxError`. */
  addFile(gem: string, path: string, text: string): void {
    this.addWhole({ gem, path, text, parsed: new Map() }, declaredNames(parseRbs(text)));
  }

  contents(): unknown {
    const files = new Set(this.pieces.map(({ file }) => file));
    return [[...files].map(({ path, text }) => [path, text]), this.macros, this.libraries];
  }

  names(): Iterable<string> {
    return new Set(this.pieces.map(({ name }) => name));
  }

  namesEndingIn(segment: string): readonly string[] {
    this.consulted?.add(segment);
    return this.piecesEndingIn(segment).map(({ name }) => name);
  }

  filesDeclaring(name: string): readonly SignatureFile[] {
    this.consulted?.add(rootOf(name));
    return this.piecesOf(name).map(parsePiece);
  }

  macrosFor(trigger: string): readonly MacroExcerpt[] {
    this.consulted?.add(trigger);
    return this.macros.get(trigger) ?? [];
  }

  gemsDeclaring(name: string): string[] {
    return this.piecesOf(name).map(({ file }) => file.gem);
  }

  /** Changes whenever an answer for one of these words would. */
  digestFor(consulted: readonly string[]): string {
    for (const { name, file, start, end } of this.pieces.slice(this.digested)) {
      const root = rootOf(name);
      this.texts.set(root, (this.texts.get(root) ?? new Set<string>()).add(file.text.slice(start, end)));
      this.digests.delete(root);
    }
    this.digested = this.pieces.length;
    for (const word of consulted) {
      const texts = this.texts.get(word);
      if (texts && !this.digests.has(word)) this.digests.set(word, digestOf([...texts].join("")));
    }
    const macrosOf = (word: string): string[] => this.macros.get(word)?.map(({ ruby }) => ruby) ?? [];
    return digestOf(...consulted.flatMap((word) => [this.digests.get(word) ?? [], macrosOf(word)].flat()));
  }

  private addWhole(file: ShelvedFile, names: readonly string[]): void {
    for (const name of names) this.addPiece(name, file, 0);
  }

  private addPiece(name: string, file: ShelvedFile, start: number): Piece {
    const segment = lastSegment(name);
    const piece = { name, file, start, end: file.text.length, earlier: this.bySegment.get(segment) };
    this.bySegment.set(segment, piece);
    this.pieces.push(piece);
    return piece;
  }

  private piecesEndingIn(segment: string): Piece[] {
    const pieces: Piece[] = [];
    for (let piece = this.bySegment.get(segment); piece; piece = piece.earlier) pieces.push(piece);
    return pieces.reverse();
  }

  private piecesOf(name: string): Piece[] {
    return this.piecesEndingIn(lastSegment(name)).filter((piece) => piece.name === name);
  }
}

function parsePiece({ file: { path, text: whole, parsed }, start, end }: Piece): SignatureFile {
  let file = parsed.get(start);
  if (!file) {
    const text = whole.slice(start, end);
    const linesBefore = (): number => whole.slice(0, start).split("\n").length - 1;
    parsed.set(start, (file = { path, text, linesBefore, file: parseRbs(text), source: "collection" }));
  }
  return file;
}

function rootOf(name: string): string {
  const end = name.indexOf("::", 2);
  return name.slice(2, end < 0 ? undefined : end);
}
