/** What the steps of one sync share. */
import type { FileFacts } from "../collect/facts";
import type { Diagnostic, Message } from "../diagnostics/diagnostic";
import { brokenSignatures } from "../diagnostics/sync";
import type { AnalysisOptions, OutputOptions } from "../options";
import { RbsSyntaxError } from "../rbs/parser";
import { Document, type Piece } from "./document";
import { Inventory } from "./inventory";
import { Ledger } from "./ledger";
import { type Lock, NONE, sourcesOf } from "./lock";

export interface SyncInput {
  /** Every Ruby file that bears on the types, selected or not. */
  files: readonly FileFacts[];
  /** The Ruby files whose signatures are to be brought up to date, deleted ones included. */
  selected: ReadonlySet<string>;
  /** The text of each signature file, by path. */
  signatures: ReadonlyMap<string, string>;
  lock: Lock | undefined;
  /** The file for placeholders. If it exists, it is among `signatures`. */
  stubsPath: string | undefined;
  /** The path of the signature file that mirrors a Ruby file. */
  mirror: (source: string) => string;
  prune: boolean;
  /** Its `signatures` are other code's. */
  analysis: AnalysisOptions;
  output: OutputOptions;
}

export class SyncState {
  readonly ledger: Ledger;
  readonly documents = new Map<string, Document>();
  readonly diagnostics: Diagnostic[] = [];
  inventory: Inventory;
  /** Ruby files that could not be read or parsed. */
  readonly failed = new Set<string>();
  /** Keys that are gone from Ruby and have to stay, each with a member or header that names it. */
  readonly stillNamed = new Map<string, Piece>();
  /** Every Ruby file that the lock names was read or is deleted, as in most runs. */
  private readonly readsAll: boolean;
  private readonly read = new Set<string>();
  /** The words in each signature file that does not parse. */
  private readonly broken = new Map<string, ReadonlySet<string>>();

  constructor(readonly input: SyncInput) {
    this.ledger = new Ledger(input.lock);
    for (const { file, diagnostics } of input.files) {
      (diagnostics.some(({ severity }) => severity === "error") ? this.failed : this.read).add(file.path);
    }
    for (const [path, text] of [...input.signatures].sort(([a], [b]) => (a < b ? -1 : 1)))
      this.open(path, text);
    this.readsAll =
      this.failed.size === 0 &&
      !(input.lock && sourcesOf(input.lock).some((source) => this.isUnread(source)));
    this.inventory = this.takeInventory(() => false);
  }

  takeInventory(isGenerated: (key: string) => boolean): Inventory {
    const documents = [...this.documents.values()].filter(({ path }) => path !== this.input.stubsPath);
    return new Inventory(documents, this.ledger, (key) => this.ledger.lock.has(key) || isGenerated(key));
  }

  /** Made if it does not exist yet. */
  documentAt(path: string): Document {
    const document = this.documents.get(path) ?? new Document(path, "");
    this.documents.set(path, document);
    return document;
  }

  /** Its Ruby file failed or was left out, so this run knows only what the signatures say of it. */
  isOutOfSight(key: string): boolean {
    return !this.readsAll && this.ledger.entries(key).some(({ source }) => this.isUnread(source));
  }

  get seesAllSources(): boolean {
    return this.failed.size === 0 && ![...this.ledger.lock.keys()].some((key) => this.isOutOfSight(key));
  }

  /** Whether this run may touch a key. `source` is where the code defines it today, if it does. */
  isSelected(key: string, source: string | undefined): boolean {
    const { selected } = this.input;
    if (source === undefined)
      return this.ledger
        .entries(key)
        .every((entry) => selected.has(entry.source) && !this.failed.has(entry.source));
    if (this.readsAll) return selected.has(source);
    return selected.has(source) && !this.ledger.entries(key).some((entry) => this.failed.has(entry.source));
  }

  get hasBrokenFile(): boolean {
    return this.broken.size > 0;
  }

  isBroken(path: string): boolean {
    return this.broken.has(path);
  }

  /** Whether a signature file that does not parse may declare something of this simple name. */
  mayBeInBrokenFile(name: string): boolean {
    return [...this.broken.values()].some((words) => words.has(name.replace(/^\W+(?=\w)/, "")));
  }

  /** At the place where the piece was when its file was read. */
  report({ parent: { document }, offset = 0 }: Piece, message: Message): void {
    this.diagnostics.push({
      ...message,
      path: document.path,
      ...document.positionOf(offset),
    });
  }

  private isUnread(source: string): boolean {
    return (
      source !== NONE &&
      (this.failed.has(source) || !(this.read.has(source) || this.input.selected.has(source)))
    );
  }

  private open(path: string, text: string): void {
    try {
      this.documents.set(path, new Document(path, text));
    } catch (cause) {
      if (!(cause instanceof RbsSyntaxError)) throw cause;
      const { line, column, reason } = cause;
      const excerpt = text.split("\n")[line - 1]?.trimEnd();
      this.diagnostics.push({ ...brokenSignatures(reason), path, line, column, excerpt });
      this.broken.set(path, new Set(text.match(/\w+|[^\w\s]+/g)));
    }
  }
}
