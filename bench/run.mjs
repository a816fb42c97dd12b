/**
 * Usage: npm run bench -- [--rounds N] [ROW...]
 *
 * Times whole processes, ours in turn with `rbs prototype rb` or with a first sync, and prints a table of medians.
 * Needs Ruby 4.0, and fetches the corpus as the conformance suite does. Exits 1 if a target is missed.
 */
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { exitWithoutCurrentRuby } from "../conformance/support/programs.mjs";
import { compare } from "./measure.mjs";
import { ROWS } from "./rows.mjs";

const { values, positionals } = parseArgs({
  options: { rounds: { type: "string", default: "5" } },
  allowPositionals: true,
});
const names = positionals.length > 0 ? positionals : Object.keys(ROWS);
const rounds = Number(values.rounds);
if (!names.every((name) => Object.hasOwn(ROWS, name)) || !(rounds >= 1)) {
  console.error(`Usage: npm run bench -- [--rounds N] [${Object.keys(ROWS).join("|")}]...`);
  process.exit(2);
}

await exitWithoutCurrentRuby();

const cost = (sample) => (sample ? `${sample.seconds.toFixed(2)} s, ${Math.round(sample.megabytes)} MB` : "");

console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}\n`);
console.log("| Work | rbs-proto | Against | Prism's bare parse | Median ratio | Target |");
console.log("| --- | --- | --- | --- | --- | --- |");
for (const name of names) {
  const { work, ours, other, floor, measure, judge, extraRounds = 0 } = await ROWS[name]();
  const result = await (measure?.(rounds) ?? compare({ ours, other, floor }, rounds + extraRounds));
  const { ratio, target, met } = judge(result);
  const cells = [work, cost(result.ours), cost(result.other), cost(result.floor), ratio];
  console.log(`| ${cells.join(" | ")} | ${target}: ${met ? "met" : "MISSED"} |`);
  if (!met) process.exitCode = 1;
}
