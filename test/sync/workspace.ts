import { DEFAULT_ANALYSIS, DEFAULT_OUTPUT } from "../../src/options";
import { sourcesOf } from "../../src/sync/lock";
import { parseLock, printLock } from "../../src/sync/lock-file";
import { Workspace as Inputs } from "../../src/workspace";

const mirror = (source: string) => source.replace(/^lib/, "sig") + "s";

export const LIBRARIES = "sig/rbs-proto.libraries.rbs";
const SURROUNDINGS = { nativeWords: () => undefined, mayMirrorUnread: () => false };

/** With a blank line, since the text that was just printed is not parsed. */
export const parseAnew = (text) => parseLock(`${text}\n`);

/** A project in memory. */
export class Workspace {
  files: Map<string, string>;
  lock: string | undefined;
  mergeBase: Workspace | undefined;
  /** Of the last sync. */
  codes: string[] = [];
  /** What it has named as edited or deleted by hand, which `codes` leaves out. */
  named: string[] = [];
  moves: string[] = [];

  constructor(files: Record<string, string> = {}) {
    this.files = new Map(Object.entries(files));
  }

  clone() {
    return Object.assign(new Workspace(Object.fromEntries(this.files)), {
      lock: this.lock,
      mergeBase: this.mergeBase,
    });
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
    return this.inputs().output(DEFAULT_OUTPUT, (output) => output);
  }

  plan(options = {}) {
    const [inputs, request] = this.request(options);
    return inputs.planSync(request);
  }

  /** Each finding of `drift`, as its code and its key. */
  drift(surroundings = {}, options = {}) {
    const [inputs, request] = this.request(options);
    const { findings } = inputs.findDrift(request, { ...SURROUNDINGS, ...surroundings });
    return findings.map(({ code, key }) => `${code.replace("drift-", "")} ${key}`);
  }

  private request({ only = undefined, analysis = DEFAULT_ANALYSIS, ...options }) {
    const { lock, version } = this.lock === undefined ? {} : parseAnew(this.lock);
    const inputs = this.inputs(analysis);
    const request = {
      selected: new Set(
        only ?? [...inputs.files.map(({ file }) => file.path), ...sourcesOf(lock ?? new Map())],
      ),
      signatures: new Map(Object.entries(this.signatures)),
      lock,
      lockVersion: version,
      mergeBaseOf: (path) => this.mergeBase?.read(path),
      stubsPath: undefined,
      librariesPath: LIBRARIES,
      collectionGems: [],
      mirror,
      isInline: () => false,
      prune: false,
      adopt: false,
      regenerate: [],
      output: DEFAULT_OUTPUT,
      ...options,
    };
    return [inputs, request];
  }

  /** Also checks that a second sync would change nothing. */
  sync(options = {}) {
    const plan = this.plan(options);
    this.apply([...plan.texts], plan.lock);
    this.codes = plan.diagnostics.flatMap(({ code }) => (code === "changed-by-hand" ? [] : code));
    this.named = plan.diagnostics.flatMap(({ code, message }) =>
      code === "changed-by-hand"
        ? (message.match(/(?<=--regenerate ')[^']+|(?<=--regenerate )[^' `]+/g) ?? [])
        : [],
    );
    this.moves = plan.moves.map(({ from, to }) => `${from} -> ${to}`);
    expect(parseAnew(this.lock).damaged).toEqual([]);
    const again = this.plan({ ...options, adopt: false, regenerate: [] });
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

  private inputs(analysis = DEFAULT_ANALYSIS) {
    const inputs = new Inputs(analysis);
    for (const [path, content] of this.files) if (path.endsWith(".rb")) inputs.set({ path, content });
    return inputs;
  }
}

/** `class A` around these lines, as Ruby or as RBS. */
export function classA(...lines: string[]) {
  return ["class A", ...lines.map((line) => line && `  ${line}`), "end", ""].join("\n");
}

export function synced(...ruby: string[]) {
  return new Workspace({ "lib/a.rb": classA(...ruby) }).sync();
}

/**
 * What git leaves of two branches, with the lock merged as a union. A signature file that both changed is `ours`,
 * `theirs`, or both within `markers`. Where both changed the Ruby, it is ours.
 */
export function merged(base: Workspace, ours: Workspace, theirs: Workspace, side: string) {
  const result = Object.assign(ours.clone(), { mergeBase: base });
  for (const path of new Set([...ours.files.keys(), ...theirs.files.keys()])) {
    const [old, mine, other] = [base, ours, theirs].map((each) => each.read(path));
    let text = mine === old ? other : mine;
    if (path.endsWith(".rbs") && mine !== old && other !== old && mine !== other) {
      if (side === "theirs") text = other;
      if (side === "markers" && mine && other) text = `<<<<<<< HEAD\n${mine}=======\n${other}>>>>>>> topic\n`;
    }
    if (text === undefined) result.files.delete(path);
    else result.write(path, text);
  }
  const [old, mine, other] = [base, ours, theirs].map(({ lock = "" }) => new Set(lock.split(/(?<=\n)/)));
  const lines = [...new Set([...mine, ...other])].filter(
    (line) => !old.has(line) || (mine.has(line) && other.has(line)),
  );
  result.lock = lines.join("");
  return result;
}
