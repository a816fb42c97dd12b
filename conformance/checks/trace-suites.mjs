/**
 * Traces real libraries, half of their test files at a time. The types from one half must hold in the other, by the
 * independent recorder in ../tools, and both halves together must type most slots.
 */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { complaintsAbout, filesUnder, outputOf, ROOT, ruby, runCli } from "../support/index.mjs";
import { suiteOf, tallyIn } from "../support/suites.mjs";

/** The percentages of slots that should be typed, and of those from one half that should hold in the other. */
const AIMS = { typed: 85, holding: 95 };

/** Just short of what is measured. docs/measurements.md says why rake misses the aims. */
const FLOORS = {
  rake: { typed: 81, holding: 91 },
  rubyzip: { typed: 89, holding: 95 },
  addressable: { typed: 95, holding: 98 },
};

/** Tests add methods to these. */
const REOPENED = /^(?:Object|String|Symbol|Integer|Array|Hash|Time|File|IO|StringIO|Pathname)$/;

const outcomeOf = ({ status, stdout }) => `${tallyIn(stdout)}; exit code ${status}`;

/** Values of classes that only the tests define do not count. */
function dropStandIns(root) {
  const classesIn = (files) =>
    new Set(
      files.flatMap(
        (file) => readFileSync(file, "utf8").match(/(?<=^ *class (?:\w+::)*)\w+\b(?!::)/gm) ?? [],
      ),
    );
  const [all, real] = [root, join(root, "lib")].map((folder) => classesIn(filesUnder(folder)));
  const isReal = ([shape]) => {
    const name = /\w+(?=\)?$)/.exec([shape].flat()[0])[0];
    return real.has(name) || !all.has(name) || REOPENED.test(name);
  };
  const seen = JSON.parse(readFileSync(join(root, "seen.json"), "utf8"));
  for (const [slot, values] of Object.entries(seen.slots)) seen.slots[slot] = values.filter(isReal);
  writeFileSync(join(root, "seen.json"), JSON.stringify(seen));
}

export default async function check(report) {
  for (const [name, floors] of Object.entries(FLOORS)) {
    const { root: cwd, args, env } = await suiteOf(name, "trace-suites");
    const judge = (label, figure, percent, slots) =>
      report(
        `${name}: ${label}`,
        percent >= floors[figure],
        `${percent.toFixed(1)}% of ${slots} slots`,
        percent < AIMS[figure] ? `${AIMS[figure]}%` : "",
      );
    const files = args.slice(args.indexOf("-e") + 2);
    const [first, second] = [0, 1].map((half) =>
      args.filter((arg) => !files.includes(arg) || files.indexOf(arg) % 2 === half),
    );
    const trace = (half) => runCli(["trace", "--", "ruby", ...half], { cwd, env });
    const generate = (folder) =>
      runCli(
        [
          "rb",
          "--observed",
          "sig/.rbs-proto.observed",
          "--stats",
          "-o",
          `${folder}/lib.rbs`,
          "--stubs",
          `${folder}/stubs.rbs`,
        ],
        { cwd },
      );

    const [plain, traced] = [await ruby(first, { cwd, env }), await trace(first)];
    const isSame = outcomeOf(plain) === outcomeOf(traced) && !outcomeOf(plain).startsWith("undefined");
    report(
      `${name} passes and fails as it does untraced`,
      isSame && !traced.stderr.includes("[recorder-fault]"),
      outcomeOf(traced),
    );

    await outputOf(generate("half"));
    const observing = { ...env, OBSERVE_LIB: "lib", OBSERVE_OUT: "seen.json" };
    await ruby(["-r", join(ROOT, "conformance/tools/observer.rb"), ...second], { cwd, env: observing });
    dropStandIns(cwd);
    const verdicts = await outputOf(
      ruby([join(ROOT, "conformance/tools/contradicted"), "seen.json", "half/lib.rbs"], { cwd }),
    );
    const [holding, wrong] = [/^holds /gm, /^wrong /gm].map(
      (verdict) => verdicts.match(verdict)?.length ?? 0,
    );
    const share = (100 * holding) / (holding + wrong);
    judge("types from half of the tests hold in the other half", "holding", share, holding + wrong);

    await trace(second);
    const [untyped, total] = /^all .* (\d+) +(\d+) +\d+%$/m.exec((await generate("whole")).stderr).slice(1);
    judge("slots typed", "typed", 100 - (100 * untyped) / total, total);
    const complaints = await complaintsAbout([join(cwd, "whole")]);
    report(`${name}: the signatures load`, complaints === "", complaints);
  }
}
