/** The look-up commands answer as the real rbs 4 does, for core and for all libraries. */
import { readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { outputOf, rbsEnv, ROOT, run, runCli, scratch } from "../support/index.mjs";

const METHOD_SAMPLE = 2000;
const THROUGH_CLI = 5;
const SIDES = ["instance", "singleton"];

export default async function check(report) {
  const lookup = bundleLookup();
  const all = JSON.parse(readFileSync(join(ROOT, "data/libraries.json"), "utf8")).libraries.map(
    ({ name }) => name,
  );
  for (const [scope, libraries] of Object.entries({ core: [], "all libraries": all })) {
    const subject = lookup.signatureSubject(
      lookup.createEnvironment({ libraries, signatures: [], indexVersionOnly: true }),
    );
    const flags = libraries.flatMap((name) => ["-r", name]);
    for (const [command, questions] of Object.entries(questionsFor(lookup, subject))) {
      const expected = await realAnswers(questions.map(({ args }) => [...flags, ...args]));
      const wrong = questions.flatMap(({ args, lines }, index) =>
        difference(args, asText(lines()), expected[index]),
      );
      for (const [index, { args }] of sample([...questions.entries()], THROUGH_CLI)) {
        const printed = await outputOf(runCli([...flags, "--no-collection", ...args]));
        wrong.push(...difference(args, printed, expected[index]));
      }
      const detail = `${questions.length - wrong.length} of ${questions.length} answers are the same`;
      report(`${command}, ${scope}`, wrong.length === 0, [detail, ...wrong.slice(0, 5)].join("\n"));
    }
  }
}

/** Thousands of runs of the command line would take many minutes, so most answers come from its code directly. */
function bundleLookup() {
  const folder = scratch("lookup");
  const outfile = join(folder, "dist/lookup.cjs");
  const contents = ["environment", "cli/lookup/answers", "cli/lookup/subject"]
    .map((path) => `export * from "./src/${path}";`)
    .join("\n");
  buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    packages: "external",
    platform: "node",
    outfile,
  });
  symlinkSync(join(ROOT, "data"), join(folder, "data"));
  return createRequire(import.meta.url)(outfile);
}

function questionsFor({ listLines, ancestorLines, methodNameLines, methodLines }, subject) {
  const firstWords = (lines) => lines.map((line) => line.split(" ")[0]);
  const targets = firstWords(listLines(subject, ["class", "module"])).flatMap((name) =>
    SIDES.map((side) => [name, side]),
  );
  const methodsOf = (inherit) =>
    targets.flatMap((target) =>
      firstWords(methodNameLines(subject, ...target, inherit)).map((name) => [...target, name]),
    );
  const constructors = methodsOf(true).filter(([, , method]) => method === "new");
  const methods = [
    ...sample(methodsOf(false), METHOD_SAMPLE),
    ...sample(methodsOf(true), 1000),
    ...constructors,
  ];
  return {
    list: [[], ["class"], ["module", "interface"]].map((kinds) => ({
      args: ["list", ...kinds.map((kind) => `--${kind}`)],
      lines: () => listLines(subject, kinds),
    })),
    ancestors: targets.map(([name, side]) => ({
      args: ["ancestors", `--${side}`, name],
      lines: () => ancestorLines(subject, name, side),
    })),
    methods: targets.flatMap(([name, side]) =>
      [true, false].map((inherit) => ({
        args: ["methods", `--${side}`, inherit ? "--inherit" : "--no-inherit", name],
        lines: () => methodNameLines(subject, name, side, inherit),
      })),
    ),
    method: methods.map(([name, side, method]) => ({
      args: ["method", `--${side}`, "--", name, method],
      lines: () => methodLines(subject, name, side, method),
    })),
  };
}

/** Ruby runs out of sight of the other gems, whose signatures `rbs` would prefer to its own. */
async function realAnswers(commands) {
  const { GEM_HOME } = await rbsEnv(4);
  const options = { input: JSON.stringify(commands), env: { GEM_HOME, GEM_PATH: GEM_HOME } };
  const answers = JSON.parse(
    await outputOf(run("ruby", [join(ROOT, "conformance/tools/lookup.rb")], options)),
  );
  return answers.map((text) => text.replace(/ at \S*\/rbs-[\d.]+\/(lib\/rbs\/\.\.\/\.\.\/)?/g, " at "));
}

function sample(items, count) {
  const step = Math.ceil(items.length / count);
  return items.filter((_, index) => index % step === 0);
}

function asText(lines) {
  return lines.map((line) => `${line}\n`).join("");
}

function difference(args, actual, expected) {
  if (actual === expected) return [];
  const [ours, theirs] = [actual, expected].map((text) => text.split("\n"));
  const at = theirs.findIndex((line, index) => line !== ours[index]);
  return [`${args.join(" ")}\n  ours: ${ours[at]}\n  rbs:  ${theirs[at]}`];
}
