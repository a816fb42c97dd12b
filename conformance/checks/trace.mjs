/** The recorder sees what ../traced is written to show, under each test runner, and changes no test's outcome. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createPatch } from "diff";
import { complaintsAbout, outputOf, ROOT, run, runCli, scratch } from "../support/index.mjs";
import { runnersEnv } from "../support/suites.mjs";

const COMMANDS = {
  minitest: ["ruby", "-w", "-Ilib", "test/shop_test.rb", "--seed=1"],
  RSpec: ["ruby", "-Ilib", "-rrspec/autorun", "spec/shop_spec.rb"],
  "Rails's parallel workers": ["ruby", "-Ilib", "test/parallel_test.rb", "--seed=1"],
  "overridden core methods": ["ruby", "-W0", "test/patched_core.rb"],
};

const withoutTimes = ({ status, stdout, stderr }) =>
  `${status}\n${stdout}${stderr}`.replace(/^Finished in .*/gm, "");

export default async function check(report) {
  const cwd = scratch("trace", "my project");
  cpSync(join(ROOT, "conformance/traced"), cwd, { recursive: true });
  const options = { cwd, env: await runnersEnv() };
  for (const [name, [program, ...args]] of Object.entries(COMMANDS)) {
    const plain = withoutTimes(await run(program, args, options));
    const traced = withoutTimes(await runCli(["trace", "-q", "--", program, ...args], options));
    const ran = /^\d+ (runs|examples), /m.test(plain) || plain === "0\n";
    report(
      `${name}: the same output and exit code`,
      ran && traced === plain,
      ran && traced === plain ? "" : `${plain}\n${traced}`,
    );
  }

  for (const [signal, value] of [
    ["SIGINT", "1"],
    ["SIGTERM", ":a"],
  ]) {
    const script = `require "shop"; Shop::Ways.interrupted(${value}); puts; $stdout.flush; sleep 60`;
    const args = [join(ROOT, "dist/cli.js"), "trace", "--", "ruby", "-Ilib", "-e", script];
    const child = spawn(process.execPath, args, { cwd, stdio: ["ignore", "pipe", "ignore"] });
    child.stdout.once("data", () => child.kill(signal));
    const [, ending] = await once(child, "exit");
    report(`${signal} ends the command, and then the trace`, ending === signal);
  }

  const read = (name) => readFileSync(join(cwd, name), "utf8");
  const [expected, observed] = [read("expected.observed"), read("sig/.rbs-proto.observed")];
  report(
    "the observations are as expected",
    observed === expected,
    observed === expected ? "" : createPatch("observed", expected, observed),
  );

  await outputOf(runCli(["sync", "--stubs", "sig/stubs.rbs"], { cwd }));
  report("sync uses them", read("sig/shop.rbs").includes("def parse: (String text) -> Integer"));
  const complaints = await complaintsAbout([join(cwd, "sig")]);
  report("the signatures load", complaints === "", complaints);
}
