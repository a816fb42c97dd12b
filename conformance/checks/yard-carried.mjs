/** The types that the real YARD reads reach our output. Sord is measured by the same tool. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { generateFromAnnotations } from "../support/generated.mjs";
import {
  besideJudges,
  corpus,
  mapInPairs,
  outputOf,
  programOf,
  ROOT,
  ruby,
  scratch,
} from "../support/index.mjs";

const LIBRARIES = ["redis", "faraday", "octokit", "tzinfo", "concurrent-ruby", "yard"];
const LEAST_PERCENT = 98;
const SORD = ["highline:3.0.1", "commander:5.0.0", "sorbet-runtime:0.5.12443", "parlour:9.1.2", "sord:7.1.0"];

function measure(signatures, lib) {
  return ruby([join(ROOT, "conformance/tools/yard-carried"), "-v", signatures, lib]);
}

function percentIn(text) {
  return Number(/carried ([\d.]+)%/.exec(text)?.[1]);
}

async function sordsFigure(lib, env, cwd) {
  // Sord asks Bundler for the project's gems.
  writeFileSync(join(cwd, "Gemfile"), "");
  await ruby([...programOf("yard"), "doc", "--no-output", "--no-yardopts", `${lib}/**/*.rb`], { cwd });
  const flags = [
    "--rbs",
    "--no-regenerate",
    "--replace-errors-with-untyped",
    "--replace-unresolved-with-untyped",
  ];
  await ruby([...programOf("sord"), "gen", "sord.rbs", ...flags], { cwd, env });
  const { status, stdout } = await measure(join(cwd, "sord.rbs"), lib);
  return status === 0 ? `${percentIn(stdout)}%` : "no output that parses";
}

export default async function check(report) {
  const env = await besideJudges("sord", SORD);
  const libraries = (await corpus()).filter(({ name }) => LIBRARIES.includes(name));
  await mapInPairs(libraries, async ({ name, lib }) => {
    const folder = scratch("yard-carried", name);
    const ours = await outputOf(measure(await generateFromAnnotations("rb", [lib], folder), lib));
    const passed = percentIn(ours) >= LEAST_PERCENT;
    const figures = `${ours.trim().split("\n").at(-1)}; Sord: ${await sordsFigure(lib, env, folder)}`;
    report(name, passed, passed ? figures : `${figures}\n${ours}`);
  });
}
