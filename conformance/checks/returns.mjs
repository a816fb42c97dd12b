/** While a library's own tests run, its methods must return what we inferred. None of these has type annotations. */
import { join } from "node:path";
import {
  filesUnder,
  judgesEnv,
  outputOf,
  ROOT,
  ruby,
  runCli,
  scratch,
  unpackGem,
} from "../support/index.mjs";

const MAX_WRONG_PERCENT = 1;

const LIBRARIES = [
  {
    name: "kramdown",
    version: "2.4.0",
    load: "kramdown kramdown/parser/html kramdown/parser/markdown kramdown/converter/html kramdown/converter/latex kramdown/converter/kramdown kramdown/converter/man",
  },
  { name: "minitest", version: "5.15.0", load: "minitest minitest/spec minitest/mock minitest/benchmark" },
  { name: "rss", version: "0.2.9", load: "rss rss/maker" },
];

export default async function (report) {
  await judgesEnv();
  for (const { name, version, load } of LIBRARIES) {
    const root = await unpackGem(name, version);
    const signatures = join(scratch("returns", name), "signatures.rbs");
    await outputOf(runCli(["rb", join(root, "lib"), "-o", signatures]));
    const tests = filesUnder(join(root, "test")).filter((file) => /\/test_\w+\.rb$/.test(file));
    const script = `
      ${JSON.stringify(load.split(" "))}.each { require _1 }
      Returns.watch(ARGV.shift)
      ARGV.slice!(0..).each { require _1 }`;
    const tool = join(ROOT, "conformance/tools/returns.rb");
    const { stdout, stderr } = await ruby(
      ["-W0", "-Ilib", "-Itest", "-r", tool, "-e", script, signatures, ...tests],
      { cwd: root, env: { SEED: "1" } },
    );
    const [, seen = 0, wrong = 0] = /^methods seen=(\d+) wrong=(\d+)/m.exec(stdout)?.map(Number) ?? [];
    const ran = /^\d+ (runs|tests), .*/m.exec(stdout)?.[0];
    const details = [
      `${wrong} of ${seen} methods returned something else`,
      ran ?? stderr.slice(-1000),
      ...(stdout.match(/^wrong .*/gm) ?? []),
    ];
    report(name, ran !== undefined && (100 * wrong) / seen < MAX_WRONG_PERCENT, details.join("\n    "));
  }
}
