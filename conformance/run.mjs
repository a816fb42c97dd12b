/**
 * Usage: node conformance/run.mjs [CHECK...]
 *
 * Runs the files in checks/, or those named, two at a time, against the built CLI and the real Ruby tools. A check's
 * default export is given `report(label, passed, detail)` to call once for each thing that it measures.
 */
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { mapInPairs } from "./support/process.mjs";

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

const count = { passed: 0, failed: 0 };

async function runCheck(name) {
  const lines = [name];
  const report = (label, passed, detail = "") => {
    count[passed ? "passed" : "failed"]++;
    lines.push(`  ${passed ? "ok  " : "FAIL"} ${label}${detail && `: ${detail.trim()}`}`);
  };
  const start = Date.now();
  try {
    const { default: check } = await import(new URL(`${name}.mjs`, folder));
    await check(report);
  } catch (error) {
    report(`${name} ran to its end`, false, error.stack);
  }
  console.log(`${lines.join("\n")}\n  (${Math.round((Date.now() - start) / 1000)} s)`);
}

await mapInPairs(chosen, runCheck);
console.log(`conformance: ${count.passed} passed, ${count.failed} failed`);
process.exitCode = count.failed > 0 ? 1 : 0;
