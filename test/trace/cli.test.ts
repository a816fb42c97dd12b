import { join } from "node:path";
import { makeProject } from "../support/cli";

const FILE = "sig/.rbs-proto.observed";
const CART = "class Cart\n  def add(item) = nil\n  alias put add\nend\n";

function setUp(observations?: string) {
  const project = makeProject({ "lib/cart.rb": CART, ...(observations && { [FILE]: observations }) });
  const trace = (flags: string[], log: string, ending = "0") =>
    project.run(["trace", ...flags, "--", process.execPath, join(__dirname, "stand-in.cjs"), log, ending]);
  return { project, trace, lines: () => project.read(FILE).split("\n").slice(2, -1) };
}

test("a failing run keeps its output, its exit code and what it saw; what is gone drops out", () => {
  const { trace, lines } = setUp(
    "version 1\nCart#add\tparameter item\tSymbol | Gone\nCart#add\tparameter old\tString\nGone#a\tresult\tnil\n",
  );
  const log =
    "Cart#put\tparameter item\tGem::Thing\nGem::Thing\tsuperclass\tString\nString\tsuperclass\tObject\nCart#add\tresult\tStr";
  expect(trace([], log, "7")).toEqual({
    status: 7,
    stdout: "ran\n",
    stderr: `${FILE} has observations of 1 slot.\n`,
  });
  expect(lines()).toEqual([
    "Cart#add\tparameter item\tGem::Thing | Symbol",
    "Gem::Thing\tsuperclass\tString",
  ]);
});

test("with a source that does not parse, or --paths, lines about unknown code stay", () => {
  const { project, trace, lines } = setUp("version 1\nOther#a\tresult\tOther\n");
  const expected = ["Cart#add\tresult\tnil", "Other#a\tresult\tOther"];
  trace(["--paths", "lib/cart.rb"], "Cart#add\tresult\tnil\n");
  expect(lines()).toEqual(expected);
  project.write("lib/other.rb", "class Other; def (");
  expect(trace([], "Cart#add\tresult\tnil\n", "SIGTERM").status).toBeNull();
  expect(lines()).toEqual(expected);
});

test("a damaged file stops trace before the command, and sync; --reset replaces it", () => {
  const { project, trace, lines } = setUp("version 1\nCart#add\tresult\t?\n");
  for (const run of [trace([], ""), project.run(["sync"])]) {
    expect(run).toMatchObject({ status: 2, stdout: "" });
    expect(run.stderr).toMatch(/^sig\/.rbs-proto.observed:2:17: error: .*\[observations-damaged\]\n$/);
  }
  expect(trace(["--reset"], "Cart#add\tparameter item\tString\n").status).toBe(0);
  expect(lines()).toEqual(["Cart#add\tparameter item\tString"]);
  project.run(["sync"]);
  expect(project.read("sig/cart.rbs")).toContain("def add: (String item) -> nil");
});

test("a run that sees nothing, or does not start, leaves the file alone even with --reset", () => {
  const { project, trace } = setUp("version 9\n");
  expect(trace(["--reset"], "")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("[nothing-observed]"),
  });
  expect(trace(["--reset"], "", "1").stderr).toContain("the command failed before it called");
  const missing = project.run(["trace", "--reset", "--", "./no-such-program"]);
  expect(missing).toMatchObject({ status: 2, stderr: expect.stringContaining("[command-not-found]") });
  expect(project.run(["rb", "--observed", FILE]).stderr).toContain("[observations-version]");
});

test("drift reports a hand-written type that a run contradicts, and method names the origin", () => {
  const { project } = setUp("version 1\nCart#add\tparameter item\tSymbol\n");
  const answer = project.run(["method", "--source", "lib", "--observed", FILE, "Cart", "add"]);
  expect(answer.stdout).toContain("item: observed, return: inferred");
  project.write("sig/cart.rbs", "class Cart\n  def add: (String item) -> nil\n  alias put add\nend\n");
  const { status, stdout } = project.run(["drift"]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/said to be `String`, but a run showed `Symbol`.*\[drift-type\]/);
});

test("from a subfolder, the command runs there and the observations go to the project's root", () => {
  const { project, lines } = setUp();
  project.write("Gemfile", "");
  project.write("test/run.cjs", `require(${JSON.stringify(join(__dirname, "stand-in.cjs"))});`);
  const args = ["trace", "--", process.execPath, "run.cjs", "Cart#add\tresult\tnil\n"];
  expect(project.run(args, { from: "test" })).toMatchObject({ status: 0, stdout: "ran\n" });
  expect(lines()).toEqual(["Cart#add\tresult\tnil"]);
});

test("the command's environment starts no JIT, and keeps its other options", () => {
  const script = "console.log(process.env.RUBYOPT, process.env.RUBY_YJIT_ENABLE)";
  const env = { RUBYOPT: "--yjit -w --enable=jit --yjit-stats -I jit", RUBY_YJIT_ENABLE: "1" };
  const { stdout } = setUp().project.run(["trace", "--", process.execPath, "-e", script], { env });
  expect(stdout).toMatch(/^-r\S+ -w -I jit undefined\n$/);
});
