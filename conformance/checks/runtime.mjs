/** `runtime` declares every method that `rbs prototype runtime` does on real libraries, and its output loads. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { declaredIn, realRuntime } from "../support/runtime.mjs";
import { complaintsAbout, judgesEnv, mapInPairs, outputOf, runCli, scratch } from "../support/index.mjs";

const LIBRARIES = {
  faraday: ["-r", "faraday", "Faraday", "Faraday::*"],
  rack: ["-r", "rack", "--autoload", "Rack", "Rack::*"],
  redis: ["-r", "redis", "Redis", "Redis::*"],
  thor: ["-r", "thor", "--autoload", "Thor", "Thor::*"],
  tzinfo: ["-r", "tzinfo", "TZInfo", "TZInfo::*"],
  sinatra: ["-r", "sinatra/base", "Sinatra", "Sinatra::*"],
  // Its Set wraps each method that Ruby's has by then, and rbs has loaded these two, which add some.
  "concurrent-ruby": ["-r", "yaml", "-r", "pp", "-r", "concurrent", "Concurrent", "Concurrent::*"],
  mail: ["-r", "mail", "Mail", "Mail::*"],
};

/** rbs repeats a method that a class only turns from protected to public. To RBS it was public already. */
const MADE_PUBLIC = /^Concurrent::Synchronization::Lock#(synchronize|ns_(wait|wait_until|signal|broadcast))$/;

export default async function check(report) {
  const env = await judgesEnv();
  await mapInPairs(Object.entries(LIBRARIES), async ([name, args]) => {
    const cwd = scratch("runtime", name);
    const ours = await outputOf(runCli(["runtime", ...args], { cwd, env }));
    const path = join(cwd, `${name}.rbs`);
    writeFileSync(path, ours);
    const declared = declaredIn(ours).methods;
    const expected = [...declaredIn(await realRuntime(args, { cwd })).methods];
    const absent = expected.filter((method) => !declared.has(method));
    const missing = absent.filter((method) => !MADE_PUBLIC.test(method));
    const figures = `${expected.length - absent.length} of ${expected.length}, and ${declared.size} in all`;
    report(
      `${name}: methods of rbs prototype runtime`,
      expected.length > 0 && missing.length === 0,
      `${figures} ${missing.slice(0, 20).join(" ")}`,
    );
    const complaints = await complaintsAbout([path]);
    report(`${name}: loads with no stubs`, complaints === "", complaints);
  });
}
