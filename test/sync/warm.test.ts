/** A watched sync, a cached one and a cold one each get a copy of one project, and the same random edits. */
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { parseArguments } from "../../src/cli/arguments";
import { CommandError } from "../../src/cli/command";
import { COMMANDS } from "../../src/cli/commands";
import { areUnchanged, essenceOf } from "../../src/cli/files/recheck";
import { formatDiagnostic } from "../../src/cli/format-diagnostic";
import { invoke } from "../../src/cli/invoke";
import { quietReporter } from "../../src/cli/reporter";
import { Refresher } from "../../src/cli/sync/refresher";
import { pick, seeded } from "../fuzz/mutate";
import { makeProject } from "../support/cli";

const SEEDS = [1, 2];
const EDITS = 100;

const NAMES = ["a", "b", "c", "d"];
const BODIES = [
  "1",
  "2",
  '"s"',
  ":s",
  "nil",
  "[1]",
  "@v",
  "@v = 1",
  "@v = :s",
  "a",
  "b",
  "c(1)",
  "A.new",
  "B.new.a",
  "LIMIT",
];
const TYPES = ["String", "Integer?", "bool", "A", "Gem::Thing"];
const CONFIGS = [
  "",
  "infer: off\n",
  "infer: calls\n",
  "private: false\n",
  "print-width: 30\n",
  "exclude: [b.rb]\n",
  "signatures: [vendor]\n",
  "with: [test]\n",
  "paths: [lib, test]\n",
  "paths: [lib/a.rb, lib/b.rb]\n",
  "stubs: sig/stubs.rbs\n",
  "library: [nothing]\n",
  "infer: [\n",
];

const classOf = (path) => /(\w)\.rb$/.exec(path)[1].toUpperCase();
const START = {
  "lib/a.rb": "class A\n  LIMIT = 1\n  def a = 1\n  def c(x) = x\nend\n",
  "lib/b.rb": "class B < A\n  def b = a\nend\n",
  "test/t.rb": "class T\n  def a = A.new.c(1)\nend\n",
  "vendor/gem.rbs": "class Gem::Thing\n  def a: () -> String\nend\n",
};

/** A path and its new text, which is absent for a deletion. */
function randomEdit(random, files): [string, string | undefined] {
  const any = (items) => pick(random, items);
  const ruby = any(["lib/a.rb", "lib/b.rb", "lib/deep/er/c.rb", "app/d.rb", "test/t.rb"]);
  const signature = any([...Object.keys(files).filter((path) => /^sig.*rbs$/.test(path)), "sig/own.rbs"]);
  const source = (files[ruby] ?? `class ${classOf(ruby)}\nend\n`).replace("def (\n", "");
  const text = files[signature] ?? "class Own\n  def a: () -> untyped\nend\n";
  const replaceOne = (within, pattern, replacement) => {
    const match = any([...within.matchAll(pattern)]);
    return match
      ? within.slice(0, match.index) + replacement + within.slice(match.index + match[0].length)
      : within;
  };
  const add = (member) => [ruby, source.replace(/end\n$/, `  ${member}\nend\n`)];
  const editBody = () => [ruby, replaceOne(source, /(?<=def .* = ).*/g, any(BODIES))];
  const addMethod = () => add(`def ${any(NAMES)}${any(["", "", "(x)", "(x = 1)"])} = ${any(BODIES)}`);
  return any([
    editBody,
    editBody,
    editBody,
    addMethod,
    addMethod,
    () => add(any(["private", "attr_reader :v", "include Missing", "# @return [Nowhere]\n  def e = 1"])),
    () => [ruby, replaceOne(source, /^ {2}def .*\n/gm, "")],
    () => [ruby, replaceOne(source, /(?<=def )\w/g, any(NAMES))],
    () => [ruby, `\n${source}`],
    () => [ruby, any([`${source}def (\n`, undefined])],
    () => [signature, replaceOne(text, /(?<=-> ).*/g, any(TYPES))],
    () => [signature, replaceOne(text, /^ {2}def .*\)* -> .*\n/gm, any(["", "  def gone: () -> void\n"]))],
    () => [
      signature,
      text.includes("???") ? text.replace("???\n", "") : any([`${text}???\n`, undefined, undefined]),
    ],
    () => [".rbs-proto.yml", any([undefined, any(CONFIGS), any(CONFIGS.slice(0, -2))])],
    () => ["vendor/gem.rbs", replaceOne(START["vendor/gem.rbs"], /String/g, any(TYPES))],
    () =>
      any([
        [".prettierrc", any(['{"printWidth": 30}', undefined])],
        ["sig/.rbs-proto.lock", undefined],
      ]),
  ])();
}

function filesOf(root) {
  const entries = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = entries.map((entry) => relative(root, join(entry.parentPath, entry.name)));
  return Object.fromEntries(
    paths
      .filter((path) => !path.startsWith(".rbs-proto-cache"))
      .sort()
      .map((path) => [path, readFileSync(join(root, path), "utf8")]),
  );
}

/** Every file gets the same time, so only its bytes can tell that it has changed. */
function apply(root, [name, text]) {
  const path = join(root, name);
  if (text === undefined) return rmSync(path, { force: true });
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  utimesSync(path, 1, 1);
}

async function within(root, work) {
  const home = process.cwd();
  process.chdir(root);
  try {
    return await work();
  } finally {
    process.chdir(home);
  }
}

const sync = (root, ...args) =>
  within(root, async () => {
    let said = "";
    const reporter = quietReporter((text) => (said += text));
    const parsed = parseArguments(["sync", ...args], COMMANDS);
    const invocation = await invoke(parsed, reporter);
    const outcome = await (invocation &&
      parsed.command.run(invocation).catch((cause) => {
        if (!(cause instanceof CommandError)) throw cause;
        reporter.report([cause.problem]);
      }));
    // A run that the cache answers reports no diagnostics of its own.
    return {
      result: { said, outcome, hasErrors: reporter.hasErrors, files: filesOf(root) },
      reports: reporter.reports,
    };
  });

test.each(SEEDS)(
  "watched, cached and cold results are equal after each random edit (seed %i)",
  async (seed) => {
    const random = seeded(seed);
    const [cold, cached, watched] = [0, 1, 2].map(() => makeProject(START).root);
    let shown = "";
    const refresher = await within(watched, async () => {
      const parsed = parseArguments(["sync", "--watch"], COMMANDS);
      return new Refresher(
        await invoke(
          parsed,
          quietReporter((text) => (shown += text)),
        ),
      );
    });
    let inputs;
    let answeredByCache = 0;
    for (let step = 0; step < EDITS; step++) {
      const edit = randomEdit(random, filesOf(cold));
      for (const root of [cold, cached, watched]) apply(root, edit);
      const place = { step, edit };

      const first = await sync(cold, "--no-cache");
      expect({ place, ...(await sync(cached)).result }).toEqual({ place, ...first.result });
      const second = await sync(cached);
      const coldAgain = /^\d+ added/m.test(first.result.said) ? await sync(cold, "--no-cache") : first;
      expect({ place, ...second.result }).toEqual({ place, ...coldAgain.result });
      if (coldAgain.reports.length > 2 && second.reports.length <= 1) answeredByCache++;

      await within(watched, async () => {
        if (inputs && areUnchanged(inputs)) return;
        inputs = essenceOf(await refresher.refresh());
        for (const diagnostic of first.reports.flat()) expect(shown).toContain(formatDiagnostic(diagnostic));
        expect({ place, isSettled: areUnchanged(inputs) }).toEqual({ place, isSettled: true });
      });
      expect({ place, files: filesOf(watched) }).toEqual({ place, files: first.result.files });
    }
    expect(answeredByCache).toBeGreaterThan(EDITS / 3);
    expect(existsSync(join(cold, ".rbs-proto-cache"))).toBe(false);
  },
);
