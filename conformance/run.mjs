/**
 * Usage: node conformance/run.mjs [CHECK...]
 *
 * Runs the files in checks/, or those named, two at a time, against the built CLI and the real Ruby tools. A check's
 * default export is given `report(label, passed, detail, missedAim)` to call once for each thing that it measures.
 * A figure that holds its floor and is short of its aim names that aim. It is shown as missed, and fails no run.
 */
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { mapInPairs } from "./support/process.mjs";
import { exitWithoutCurrentRuby, MissingProgram } from "./support/programs.mjs";

const folder = new URL("checks/", import.meta.url);
const all = readdirSync(folder)
  .filter((file) => file.endsWith(".mjs"))
  .map((file) => basename(file, ".mjs"))
  .sort();
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = chosen.find((name) => !all.includes(name));
if (unknown) {
  console.error(`no check named ${unknown}; there are: ${all.join(" ")}`);
  process.exit(2);
}

await exitWithoutCurrentRuby();

const count = { ok: 0, missed: 0, FAIL: 0 };

async function runCheck(name) {
  const lines = [name];
  const report = (label, passed, detail = "", missedAim = "") => {
    const verdict = passed ? (missedAim ? "missed" : "ok") : "FAIL";
    count[verdict]++;
    const aim = missedAim && ` (the aim is ${missedAim})`;
    lines.push(`  ${verdict.padEnd(6)} ${label}${detail && `: ${detail.trim()}`}${aim}`);
  };
  const start = Date.now();
  try {
    const { default: check } = await import(new URL(`${name}.mjs`, folder));
    await check(report);
  } catch (error) {
    report(`${name} ran to its end`, false, error instanceof MissingProgram ? error.message : error.stack);
  }
  console.log(`${lines.join("\n")}\n  (${Math.round((Date.now() - start) / 1000)} s)`);
}

await mapInPairs(chosen, runCheck);
if (count.missed > 0) console.log(`${count.missed} more held their floor and missed their aim`);
console.log(`conformance: ${count.ok} passed, ${count.FAIL} failed`);
process.exitCode = count.FAIL > 0 ? 1 : 0;
