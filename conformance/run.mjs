/**
 * Usage: node conformance/run.mjs [CHECK...]
 *
 * Runs the files in checks/, or those named, against the built CLI and the real Ruby tools. A check's default
 * export is called with `report(label, passed, detail)`, which it calls once for each thing that it measures.
 */
import { readdirSync } from "node:fs";
import { basename } from "node:path";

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

function report(label, passed, detail = "") {
  count[passed ? "passed" : "failed"]++;
  console.log(`  ${passed ? "ok  " : "FAIL"} ${label}${detail && `: ${detail.trim()}`}`);
}

for (const name of chosen) {
  console.log(name);
  const start = Date.now();
  try {
    const { default: check } = await import(new URL(`${name}.mjs`, folder));
    await check(report);
  } catch (error) {
    report(`${name} ran to its end`, false, error.stack);
  }
  console.log(`  (${Math.round((Date.now() - start) / 1000)} s)`);
}
console.log(`conformance: ${count.passed} passed, ${count.failed} failed`);
process.exitCode = count.failed > 0 ? 1 : 0;
