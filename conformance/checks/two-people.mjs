/**
 * Two people edit Ruby and signatures, stage, stash, merge and kill syncs for thousands of steps. No hand-written type
 * may be lost or misplaced, and the signatures must load. The environment can choose other games:
 *
 *     TWO_PEOPLE_SEEDS=3,7 TWO_PEOPLE_STEPS=80 TWO_PEOPLE_CLI=other/dist/cli.js node conformance/run.mjs two-people
 */
import { join, resolve } from "node:path";
import { mapInPairs, outputOf, rbsEnv, ROOT, run, scratch } from "../support/index.mjs";
import { EVENTS, play } from "../support/two-people/game.mjs";

const { TWO_PEOPLE_CLI, TWO_PEOPLE_SEEDS, TWO_PEOPLE_STEPS } = process.env;

async function judge(trees) {
  const options = { env: await rbsEnv(4), input: JSON.stringify(trees) };
  return JSON.parse(await outputOf(run("ruby", ["conformance/tools/load_trees.rb"], options)));
}

export default async function check(report) {
  const cli = resolve(TWO_PEOPLE_CLI ?? join(ROOT, "dist/cli.js"));
  const seeds =
    TWO_PEOPLE_SEEDS?.split(",").map(Number) ?? Array.from({ length: 12 }, (_, index) => index + 1);
  const steps = Number(TWO_PEOPLE_STEPS ?? 250);

  const unloadable = [
    "class A < B\nend",
    "class A::B\nend",
    "class A\n  def a: () -> Logger\nend",
    "class A\n  def a: () -> 1\n  def a: () -> 2\nend",
  ];
  const verdicts = await judge(unloadable.map((text) => ({ "a.rbs": text })));
  report("rbs refuses signatures that cannot load", verdicts.every(Boolean));

  const games = await mapInPairs(seeds, (seed) =>
    play({ cli, seed, steps, judge, folder: scratch("two-people", String(seed)) }),
  );
  const total = (count) => games.reduce((sum, game) => sum + (count(game) ?? 0), 0);
  const faults = games.flatMap((game) => game.faults);
  const played = `${seeds.length * steps} steps, ${total((game) => game.trees)} trees of signatures`;
  report("every step keeps the rules", faults.length === 0, played);
  for (const kind of new Set(faults.map((fault) => fault.kind))) {
    const alike = faults.filter((fault) => fault.kind === kind);
    const others = alike.slice(1).map((fault) => fault.report.split(":")[0]);
    report(
      `${alike.length} of ${seeds.length} games`,
      false,
      [alike[0].report, ...(others.length > 0 ? [`also ${others.join("; ")}`] : [])]
        .join("\n")
        .replaceAll("\n", "\n           "),
    );
  }
  // A replay of a few games need not meet everything.
  const isReplay = Boolean(TWO_PEOPLE_SEEDS ?? TWO_PEOPLE_STEPS);
  for (const event of EVENTS) {
    const count = total((game) => game.counts[event]);
    report(event, count > 0 || isReplay, String(count));
  }
}
