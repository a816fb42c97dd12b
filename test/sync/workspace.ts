import { analyze } from "../../src/analyze";
import { collectSource } from "../../src/collect";
import { emit } from "../../src/emit";
import { DEFAULT_ANALYSIS, DEFAULT_OUTPUT } from "../../src/options";
import { planSync } from "../../src/sync";
import { parseLock, printLock, sourcesOf } from "../../src/sync/lock";

const mirror = (source: string) => source.replace(/^lib/, "sig") + "s";

/** A project in memory. */
export class Workspace {
  files: Map<string, string>;
  lock: string | undefined;
  /** Of the last sync. */
  codes: string[] = [];

  constructor(files: Record<string, string> = {}) {
    this.files = new Map(Object.entries(files));
  }

  clone() {
    return Object.assign(new Workspace(Object.fromEntries(this.files)), { lock: this.lock });
  }

  get signatures() {
    return Object.fromEntries([...this.files].filter(([path]) => path.endsWith(".rbs")).sort());
  }

  read(path = "sig/a.rbs") {
    return this.files.get(path);
  }

  write(path: string, text: string) {
    this.files.set(path, text);
    return this;
  }

  edit(path: string, from: string | RegExp, to: string) {
    const text = this.read(path)!;
    expect(text).toMatch(from);
    return this.write(path, text.replace(from, to));
  }

  fresh() {
    return emit(analyze(this.facts(), DEFAULT_ANALYSIS), DEFAULT_OUTPUT);
  }

  plan({ only = undefined, ...options } = {}) {
    const lock = this.lock === undefined ? undefined : parseLock(this.lock).lock;
    const files = this.facts();
    return planSync({
      files,
      selected: new Set(only ?? [...files.map(({ file }) => file.path), ...sourcesOf(lock ?? new Map())]),
      signatures: new Map(Object.entries(this.signatures)),
      lock,
      stubsPath: undefined,
      mirror,
      prune: false,
      analysis: DEFAULT_ANALYSIS,
      output: DEFAULT_OUTPUT,
      ...options,
    });
  }

  /** Also checks that a second sync would change nothing. */
  sync(options = {}) {
    const plan = this.plan(options);
    this.apply([...plan.texts], plan.lock);
    this.codes = plan.diagnostics.map(({ code }) => code);
    expect(parseLock(this.lock).state).toBe("sound");
    const again = this.plan(options);
    expect(Object.fromEntries(again.texts)).toEqual({});
    expect(printLock(again.lock)).toBe(this.lock);
    return this;
  }

  apply(texts: [string, string][], lock) {
    for (const [path, text] of texts) {
      if (text === "") this.files.delete(path);
      else this.files.set(path, text);
    }
    this.lock = printLock(lock);
    return this;
  }

  private facts() {
    return [...this.files].flatMap(([path, content]) =>
      path.endsWith(".rb") ? [collectSource({ path, content })] : [],
    );
  }
}

/** `class A` around these lines, as Ruby or as RBS. */
export function classA(...lines: string[]) {
  return ["class A", ...lines.map((line) => line && `  ${line}`), "end", ""].join("\n");
}

export function synced(...ruby: string[]) {
  return new Workspace({ "lib/a.rb": classA(...ruby) }).sync();
}
