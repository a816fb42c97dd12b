/** The README's commands for a project, and the Steepfile of docs/steep.md, with the real rbs and Steep. */
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { judgesEnv, ROOT, ruby, run, scratch } from "../support/index.mjs";

const ORDER = `require "logger"

class Order < Shop::Record
  def log = Logger.new($stderr)
  def cart = Cart.new.add(:tea)
end
`;

function blockOf(page, text) {
  const blocks = readFileSync(join(ROOT, page), "utf8").matchAll(/^ *```\w+\n(.*?)^ *```$/gms);
  return [...blocks].map(([, code]) => code).find((code) => code.includes(text));
}

export default async function check(report) {
  const cwd = scratch("first-steps");
  mkdirSync(join(cwd, "lib"));
  cpSync(join(ROOT, "fixtures/readme/cart.rb"), join(cwd, "lib/cart.rb"));
  writeFileSync(join(cwd, "lib/order.rb"), ORDER);

  const judges = await judgesEnv();
  const env = {
    ...judges,
    PATH: join(judges.GEM_HOME, "bin") + delimiter + process.env.PATH,
    CLI: join(ROOT, "dist/cli.js"),
  };
  const script = `rbs-proto() { node "$CLI" "$@"; }\nset -e\n${blockOf("README.md", "rbs-proto init")}`;
  const { status, stdout: said, stderr } = await run("bash", ["-c", script], { cwd, env });
  report("init, then steep check", status === 0, status === 0 ? "" : said + stderr);

  writeFileSync(join(cwd, "lib/misuse.rb"), "Order.new.cart.add(1, 2)\nOrder.new.log.nothing\n");
  writeFileSync(join(cwd, "Steepfile"), blockOf("docs/steep.md", "target :app"));
  const { stdout } = await ruby([join(judges.GEM_HOME, "bin/steep"), "check", "--jobs", "1"], { cwd });
  report(
    "steep check finds misuses",
    /UnexpectedPositionalArgument/.test(stdout) && /::Logger` does not have/.test(stdout),
  );
}
