/** Random edits, most of them inside method bodies, each followed by the sync of a resident workspace and of a new one. */
import { inReadingOrder } from "../../src/diagnostics/diagnostic";
import { DEFAULT_ANALYSIS, DEFAULT_OUTPUT } from "../../src/options";
import { parseLock, printLock } from "../../src/sync/lock-file";
import { Workspace } from "../../src/workspace";
import { collect } from "../../src/workspace/analyze";
import { pick, seeded } from "../fuzz/mutate";
import { withEdit } from "./body-edits";

const SURROUNDINGS = { nativeWords: () => undefined, mayMirrorUnread: () => false };

function replaceOne(random, text, pattern, replacement) {
  const match = pick(random, [...text.matchAll(pattern)]);
  return match ? text.slice(0, match.index) + replacement + text.slice(match.index + match[0].length) : text;
}

function withHandEdit(random, text, earlier) {
  const replace = (pattern, replacement) => () => replaceOne(random, text, pattern, replacement);
  return pick(random, [
    replace(/(?<=\()untyped/g, "String"),
    replace(/(?<=-> )untyped$/gm, "Integer"),
    replace(/^(?= +def )/gm, "  # By hand.\n"),
    replace(/^ +def .*-> \w+\n/gm, ""),
    () => earlier,
  ])();
}

function withRubyEdit(random, path, text, step) {
  const edited =
    random(8) === 0
      ? replaceOne(random, text, /^(?= *def )/gm, `def added${step} = 1\n`)
      : withEdit(random, collect({ path, content: text }));
  const problemsIn = (content) => collect({ path, content }).diagnostics.length;
  return edited && problemsIn(edited) <= problemsIn(text) ? edited : undefined;
}

/** Yields all that each of the two would write and say, and whether the resident one took the short way. */
export function* afterResidentSyncs(sources, options, seed, count) {
  const random = seeded(seed);
  const { stubsPath, ...analysis } = { ...DEFAULT_ANALYSIS, ...options };
  const ruby = new Map(sources.map(({ path, content }) => [path, String(content)]));
  const signatures = new Map();
  const firstTexts = new Map();
  let lockText;
  const sync = (workspace) => {
    for (const [path, content] of ruby) workspace.set({ path, content });
    const { lock, version } = lockText ? parseLock(lockText) : {};
    const plan = workspace.planSync({
      selected: new Set(ruby.keys()),
      signatures: new Map(signatures),
      lock,
      lockVersion: version,
      stubsPath,
      librariesPath: "sig/libraries.rbs",
      collectionGems: [],
      mirror: (source) => `sig/${source}s`,
      isInline: () => false,
      prune: false,
      adopt: false,
      regenerate: [],
      // With a new function each time, as the command line gives.
      output: { ...DEFAULT_OUTPUT, stubs: stubsPath !== undefined, nameOfLibrary: (library) => library },
    });
    const result = {
      texts: Object.fromEntries([...plan.texts].sort()),
      lock: printLock(plan.lock),
      journal: plan.texts.size > 0 && printLock(plan.journal),
      changes: plan.changes.toSorted((a, b) => a.path.localeCompare(b.path)),
      messages: inReadingOrder([...plan.diagnostics, ...workspace.driftAfter(plan, SURROUNDINGS)]),
    };
    return { result, inventory: plan.outcome.state.inventory };
  };

  const resident = new Workspace(analysis, { isResident: true });
  let lastInventory;
  for (let step = 0; step < count; step++) {
    const { result: warm, inventory } = sync(resident);
    const { result: cold } = sync(new Workspace(analysis));
    yield { step, warm, cold, wasShort: inventory === lastInventory };
    lastInventory = inventory;
    lockText = cold.lock;
    for (const [path, text] of Object.entries(cold.texts)) {
      if (text === "") signatures.delete(path);
      else signatures.set(path, text);
      if (!firstTexts.has(path)) firstTexts.set(path, text);
    }

    if (random(5) === 0) {
      const [path, text] = pick(random, [...signatures]);
      signatures.set(path, withHandEdit(random, text, firstTexts.get(path)));
      continue;
    }
    for (let edited; !edited;) {
      const [path, text] = pick(random, [...ruby]);
      if ((edited = withRubyEdit(random, path, text, step))) ruby.set(path, edited);
    }
  }
}
