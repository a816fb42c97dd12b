/**
 * Usage: node bench/trace.mjs [--rounds N] [SUITE...]
 *
 * Runs libraries' test suites as they are, under `trace` and under rbs-trace, and prints the medians of their CPU times.
 * Needs Ruby 4.0 and a build. Exits 1 if `trace` takes over twice a suite's time.
 */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { besideJudges, ROOT, ruby } from "../conformance/support/index.mjs";
import { exitWithoutCurrentRuby } from "../conformance/support/programs.mjs";
import { suiteOf, tallyIn } from "../conformance/support/suites.mjs";
import { median } from "./measure.mjs";

const TARGET = 2;
const TIMER = 'system(*ARGV); warn "cpu #{Process.times.then { _1.cutime + _1.cstime }}"';
const PEER = `
  require "bundler"
  def Bundler.bundle_path = "/no/bundle"
  require "rbs-trace"
  trace = RBS::Trace.new(paths: Dir[File.expand_path("lib/**/*.rb")])
  at_exit { trace.disable.then { trace.save_files(out_dir: "peer") } }
  trace.enable`;

const { values, positionals } = parseArgs({
  options: { rounds: { type: "string", default: "3" } },
  allowPositionals: true,
});
await exitWithoutCurrentRuby();
const { GEM_HOME } = await besideJudges("rbs-trace", ["rbs-trace:0.7.0"]);

console.log("| Suite | Untraced | `trace` | rbs-trace 0.7 |\n| --- | --- | --- | --- |");
for (const name of positionals.length > 0 ? positionals : ["rake", "rubyzip"]) {
  const { root: cwd, args, env } = await suiteOf(name, "bench-trace");
  writeFileSync(join(cwd, "peer.rb"), PEER);
  const commands = [
    ["ruby", ...args],
    [process.execPath, join(ROOT, "dist/cli.js"), "trace", "--reset", "--", "ruby", ...args],
    ["ruby", "-I", join(GEM_HOME, "gems/rbs-trace-0.7.0/lib"), "-r./peer", ...args],
  ];
  const times = commands.map(() => []);
  for (let round = 0; round < Number(values.rounds); round++) {
    for (const [index, command] of commands.entries()) {
      const { stdout, stderr } = await ruby(["-e", TIMER, "--", ...command], { cwd, env });
      times[index].push(tallyIn(stdout) ? Number(/cpu (\S+)\n$/.exec(stderr)[1]) : NaN);
    }
  }
  const [plain, ours, peer] = times.map(median);
  const cell = (seconds) =>
    Number.isNaN(seconds) ? "Fails" : `${seconds.toFixed(1)} s, ${(seconds / plain).toFixed(1)}x`;
  console.log(`| ${name} | ${plain.toFixed(1)} s | ${cell(ours)} | ${cell(peer)} |`);
  if (!(ours <= TARGET * plain)) process.exitCode = 1;
}
