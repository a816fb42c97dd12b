/** The `# rbs libraries:` line. Libraries that the user put in it stay in, and those that they took out stay out. */
import type { Document } from "./document";
import { NONE } from "./lock";
import type { SyncState } from "./state";

const KEY = "(libraries)";
const LINE = /^# rbs libraries:([^\r\n]*)(\r?\n|$)((?:[ \t]*\r?\n)?)/;

export class LibrariesLine {
  private readonly before: readonly string[];
  private readonly now: readonly string[];
  private readonly written = new Set<string>();
  /** Files that have only the user's members. They get the line only along with another change. */
  private readonly handWritten = new Set<Document>();

  constructor(
    needed: readonly string[],
    private readonly state: SyncState,
  ) {
    this.before = state.ledger.entries(KEY).flatMap(({ shape }) => shape.split(" "));
    this.now =
      state.seesAllSources && !state.hasBrokenFile ? needed : [...new Set([...needed, ...this.before])];
    const items = [...state.inventory.items.values()];
    for (const { piece } of items) this.handWritten.add(piece.parent.document);
    for (const { owned, piece } of items) if (owned) this.handWritten.delete(piece.parent.document);
  }

  /** A document's new text with the line brought up to date. Empty if only the line is left of it. */
  apply(document: Document, text: string): string {
    const { before, now } = this;
    const [line, listed = "", lineEnd = document.lineEnd, blank = document.lineEnd] = LINE.exec(text) ?? [];
    const rest = text.slice(line?.length);
    const present = listed.split(/[\s,]+/).filter(Boolean);
    const kept = present.filter((name) => now.includes(name) || !before.includes(name));
    if (rest.trim() === "") return document.edited && kept.every((name) => now.includes(name)) ? "" : text;

    const isGenerated = this.state.input.lock !== undefined && !this.handWritten.has(document);
    // The magic comment of RBS counts only on the first line.
    const takesLine = (document.edited || isGenerated) && !/^#\s*resolve-type-names/.test(text);
    const gained =
      line === undefined && !takesLine
        ? []
        : now.filter((name) => document.text === "" || !before.includes(name));
    const names = [...new Set([...kept, ...gained])];
    for (const name of names) this.written.add(name);
    if (names.length === present.length && kept.length === present.length) return text;
    return names.length === 0 ? rest : `# rbs libraries: ${names.sort().join(" ")}${lineEnd}${blank}${rest}`;
  }

  /** Call it once every document has had its turn. A library that no file names yet is still to be added. */
  record(): void {
    const { ledger } = this.state;
    const shape = this.now
      .filter((name) => this.written.has(name) || this.before.includes(name))
      .toSorted()
      .join(" ");
    ledger.defer(KEY, shape === "" ? undefined : { fingerprint: NONE, shape, source: NONE });
  }
}
