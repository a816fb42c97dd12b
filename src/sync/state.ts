/** What the steps of one sync share. */
import type { FileFacts } from "../collect/facts";
import type { Diagnostic, Message } from "../diagnostics/diagnostic";
import { brokenFileLeftAlone, conflictLeftAlone, conflictResolved } from "../diagnostics/sync";
import type { Project } from "../model/project";
import type { AnalysisOptions, OutputOptions } from "../options";
import { type parseRbs, RbsSyntaxError } from "../rbs/parser";
import { hasConflict, resolveConflict } from "./conflicts";
import { Document, openDocument, type Piece } from "./document";
import type { InlineDeclarations } from "./inline";
import { Inventory } from "./inventory";
import { Ledger } from "./ledger";
import { type Lock, EMPTY_FIELD, sourcesOf } from "./lock";

export interface SyncRequest {
  /** The Ruby files whose signatures are to be brought up to date, deleted ones included. */
  selected: ReadonlySet<string>;
  /** The text of each signature file, by path. */
  signatures: ReadonlyMap<string, string>;
  lock: Lock | undefined;
  lockVersion: number | undefined;
  /** The text that a file in conflict had where the branches parted, if git knows it. */
  mergeBaseOf: (path: string) => string | undefined;
  /** The file for placeholders. If it exists, it is among `signatures`. */
  stubsPath: string | undefined;
  /** The path of the signature file that mirrors a Ruby file. */
  mirror: (source: string) => string;
  /** The folder from which the lock names files, where that is not the working directory: `gem` for `gem/sig`. */
  base?: string;
  /** The file for the `# rbs libraries:` line, where the signatures have no one place for it. */
  librariesPath: string;
  /** The gems that an installed collection loads. */
  collectionGems: readonly string[];
  /** Whether Steep reads a Ruby file in place. */
  isInline: (path: string) => boolean;
  prune: boolean;
  /** Record the signatures as they are, and change none. */
  adopt: boolean;
  /** The names of members and classes that are to be the tool's again. */
  regenerate: readonly string[];
  output: OutputOptions;
}

/** With what the workspace adds. */
export interface SyncInput extends SyncRequest {
  /** Every Ruby file that bears on the types, selected or not. */
  files: readonly FileFacts[];
  /** Its `signatures` are other code's. */
  analysis: AnalysisOptions;
  inline: InlineDeclarations;
  analyze: (files: readonly FileFacts[], options: AnalysisOptions) => Project;
  /** It may give the same tree for the same text. */
  parse?: typeof parseRbs;
}

export class SyncState {
  readonly ledger: Ledger;
  readonly documents = new Map<string, Document>();
  readonly diagnostics: Diagnostic[] = [];
  /** The lock as it was read, less what is being adopted anew. */
  readonly previousLock: Lock | undefined;
  inventory: Inventory;
  /** The keys that `--regenerate` names. */
  readonly regenerated = new Set<string>();
  /** The files whose conflict markers this sync has resolved. */
  readonly resolved = new Set<string>();
  /** The new path of each file that follows a renamed class. */
  readonly renamedFiles = new Map<string, string>();
  /** The inputs that could not be read or parsed: Ruby files, a schema, routes. */
  readonly failed = new Set<string>();
  /** Keys that are gone from Ruby and have to stay, each with a member or header that names it. */
  readonly stillNamed = new Map<string, Piece>();
  /** Every Ruby file that the lock names was read or is deleted, and no input failed, as in most runs. */
  readsAll: boolean;
  /**
   * An input that the signatures came from does not parse. Any type and any made member may have come from it, so this
   * run follows only the code that was itself edited.
   */
  isHolding: boolean;
  private readonly read = new Set<string>();
  /** The words in each signature file that does not parse. */
  private readonly broken = new Map<string, ReadonlySet<string>>();

  /** `inventory` may be that of the sync which left the files and the lock as they are. It is then this one's. */
  constructor(
    readonly input: SyncInput,
    inventory?: Inventory,
  ) {
    const kept = [...(input.adopt ? (input.lock ?? []) : [])].filter(([, entries]) =>
      entries.some(({ source }) => !input.selected.has(source)),
    );
    this.previousLock = input.adopt ? new Map(kept) : input.lock;
    this.ledger = new Ledger(this.previousLock);
    for (const { file, diagnostics } of input.files) {
      (diagnostics.some(({ severity }) => severity === "error") ? this.failed : this.read).add(file.path);
    }
    const dropped = [...input.signatures]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .flatMap(([path, text]) => this.open(path, text));
    const sources = input.lock ? sourcesOf(input.lock) : [];
    this.readsAll = this.failed.size === 0 && !sources.some((source) => this.isUnread(source));
    const known = [...sources, ...(input.lock ? input.analysis.projectFiles.map(({ path }) => path) : [])];
    this.isHolding = known.some((path) => this.failed.has(path));
    this.inventory = this.takeInventory(undefined, inventory);
    // What only the other side of a conflict has was not deleted by hand.
    for (const key of dropped) if (!this.inventory.has(key)) this.ledger.record(key, undefined);
  }

  /** Only an analysis reads the files that plugins ask for. Answers whether it has found one that does not parse. */
  noteFailures({ diagnostics }: Project): boolean {
    const paths = new Set<string | undefined>(this.input.analysis.projectFiles.map(({ path }) => path));
    const errors = diagnostics.filter(({ severity, path }) => severity === "error" && paths.has(path));
    if (errors.every(({ path = "" }) => this.failed.has(path))) return false;
    for (const { path = "" } of errors) this.failed.add(path);
    this.readsAll = false;
    this.isHolding = this.input.lock !== undefined;
    return true;
  }

  takeInventory(isGenerated: (key: string) => boolean = () => false, into = new Inventory()): Inventory {
    const { lock } = this.ledger;
    const documents = [...this.documents.values()].filter(({ path }) => path !== this.input.stubsPath);
    const isKnown = (key: string): boolean => lock.has(key) || isGenerated(key);
    return (this.inventory = into.take(documents, this.ledger, isKnown));
  }

  /** Reads an edited file again, as the one at `newPath`. The inventory has to be taken anew afterwards. */
  reopen(path: string, newPath: string): void {
    const text = this.documentAt(path).render();
    this.documents.set(path, new Document(path, ""));
    this.documents.set(newPath, new Document(newPath, text));
    if (newPath !== path) this.renamedFiles.set(path, newPath);
  }

  /** Made if it does not exist yet. */
  documentAt(path: string): Document {
    const document = this.documents.get(path) ?? new Document(path, "");
    this.documents.set(path, document);
    return document;
  }

  /** Its Ruby file failed or was left out, so this run knows only what the signatures say of it. */
  isOutOfSight(key: string): boolean {
    if (this.readsAll) return false;
    return this.isHeld(key) || this.ledger.entries(key).some(({ source }) => this.isUnread(source));
  }

  get seesAllSources(): boolean {
    return (
      this.failed.size === 0 &&
      (this.readsAll || ![...this.ledger.lock.keys()].some((key) => this.isOutOfSight(key)))
    );
  }

  /** Whether this run may touch a key. `source` is where the code defines it today, if it does. */
  isSelected(key: string, source: string | undefined): boolean {
    const { selected } = this.input;
    if (this.isHeld(key)) return false;
    if (source === undefined)
      return this.ledger
        .entries(key)
        .every((entry) => selected.has(entry.source) && !this.failed.has(entry.source));
    if (this.readsAll) return selected.has(source);
    return selected.has(source) && !this.ledger.entries(key).some((entry) => this.failed.has(entry.source));
  }

  /** Not while an input has failed: what seems gone may have moved into that. */
  get isPruning(): boolean {
    return this.input.prune && this.failed.size === 0;
  }

  get hasBrokenFile(): boolean {
    return this.broken.size > 0;
  }

  /** It holds, and no code was edited, so whatever else seems due is an effect of the input that failed. */
  get hasNothingToFollow(): boolean {
    return this.isHolding && this.ledger.changes.size === 0;
  }

  isBroken(path: string): boolean {
    return this.broken.has(path);
  }

  /** Whether a signature file that does not parse may declare something of this simple name. */
  mayBeInBrokenFile(name: string): boolean {
    return [...this.broken.values()].some((words) =>
      words.has(name.replace(/^[^\w\P{ASCII}]+(?=[\w\P{ASCII}])/u, "")),
    );
  }

  /** At the place where the piece was when its file was read. */
  report({ parent: { document }, offset = 0 }: Piece, message: Message): void {
    this.diagnostics.push({
      ...message,
      path: document.path,
      ...document.positionOf(offset),
    });
  }

  /** Its Ruby file is there and does not spell it out, so it may have been made from what failed. */
  private isHeld(key: string): boolean {
    return (
      this.isHolding &&
      !!this.previousLock?.get(key)?.some(({ body, source }) => !body && this.read.has(source))
    );
  }

  private isUnread(source: string): boolean {
    return (
      source !== EMPTY_FIELD &&
      (this.failed.has(source) || !(this.read.has(source) || this.input.selected.has(source)))
    );
  }

  /** Gives the keys that resolving a conflict has dropped. */
  private open(path: string, text: string): string[] {
    const isConflicted = hasConflict(text);
    const resolution = isConflicted ? resolveConflict(path, text, this.ledger, this.input) : undefined;
    if (resolution) this.resolved.add(path);
    if (resolution) this.diagnostics.push({ ...conflictResolved(), path });
    try {
      this.documents.set(path, openDocument(path, resolution?.text ?? text, this.input.parse));
    } catch (cause) {
      if (!(cause instanceof RbsSyntaxError)) throw cause;
      const { line, column, reason } = cause;
      const excerpt = text.split("\n")[line - 1]?.trimEnd();
      this.diagnostics.push({
        ...(isConflicted ? conflictLeftAlone() : brokenFileLeftAlone(reason)),
        path,
        line,
        column,
        excerpt,
      });
      this.broken.set(path, new Set(text.match(/[\w\P{ASCII}]+|[^\w\s\P{ASCII}]+/gu)));
    }
    return resolution?.dropped ?? [];
  }
}
