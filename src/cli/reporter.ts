import { type Diagnostic, inReadingOrder } from "../diagnostics/diagnostic";
import { printable } from "../text/printable";
import { formatDiagnostic } from "./format-diagnostic";

/** A shorter run shows no progress. */
const PROGRESS_AFTER_MS = 1000;
const PROGRESS_EVERY_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

export interface Terminal {
  write(text: string): void;
  /** Asked only once a run is long, since finding out loads Node's streams. */
  isInteractive(): boolean;
  /** Milliseconds since the run began. */
  elapsed(): number;
}

/** Everything that goes to standard error. */
export class Reporter {
  /** Only errors are shown. */
  quiet = false;
  hasErrors = false;
  /** What each call of `report` was given. */
  readonly reports: (readonly Diagnostic[])[] = [];
  private progressAt: number | undefined = undefined;

  /** `known` are formatted diagnostics that the user has seen already. */
  constructor(
    private readonly terminal: Terminal,
    private readonly known: ReadonlySet<string> = new Set(),
  ) {}

  /** For the next run in this process. It shows no progress, and nothing that this one has reported. */
  successor(): Reporter {
    const known = new Set(this.reports.flat().map(formatDiagnostic));
    return new Reporter({ ...this.terminal, isInteractive: () => false }, known);
  }

  /** Shows them in order of place, each distinct one once. */
  report(diagnostics: readonly Diagnostic[]): void {
    this.reports.push(diagnostics);
    const shown = diagnostics.filter(({ severity }) => severity === "error" || !this.quiet);
    if (shown.some(({ severity }) => severity === "error")) this.hasErrors = true;
    this.writeLines(
      inReadingOrder(shown)
        .map(formatDiagnostic)
        .filter((text) => !this.known.has(text)),
    );
  }

  /** Lines that the user asked for, such as a table or a diff, so `--quiet` leaves them. */
  show(text: string): void {
    this.writeLines(text.trimEnd().split(/\r?\n/).map(printable));
  }

  /** Lines that say what was done. */
  inform(text: string): void {
    if (!this.quiet) this.show(text);
  }

  /** What is being done now; cheap enough to call for every file. Only for a long run on a terminal. */
  progress(activity: string, done?: number, total?: number): void {
    if (!this.isWatched()) return;
    const now = this.terminal.elapsed();
    if (done !== undefined && now - (this.progressAt ?? 0) < PROGRESS_EVERY_MS) return;
    this.progressAt = now;
    this.terminal.write(`${CLEAR_LINE}${activity}${done === undefined ? "" : ` ${done}/${total}`}…`);
  }

  /** The last line of a long run on a terminal; the time is added. */
  summarize(summary: string): void {
    if (this.isWatched()) this.show(`${summary} in ${(this.terminal.elapsed() / 1000).toFixed(1)} s`);
  }

  /** To be called before anything else is written to the terminal. */
  clearProgress(): void {
    if (this.progressAt !== undefined) this.terminal.write(CLEAR_LINE);
    this.progressAt = undefined;
  }

  private isWatched(): boolean {
    return !this.quiet && this.terminal.elapsed() >= PROGRESS_AFTER_MS && this.terminal.isInteractive();
  }

  private writeLines(lines: readonly string[]): void {
    if (lines.length === 0) return;
    this.clearProgress();
    this.terminal.write(`${lines.join("\n")}\n`);
  }
}

/** One that the user does not hear. */
export function quietReporter(write: (text: string) => void = () => undefined): Reporter {
  return new Reporter({ write, isInteractive: () => false, elapsed: () => 0 });
}
