import { spawnSync } from "node:child_process";
import { version } from "../../package.json";
import { COMMANDS } from "../../src/cli/commands";
import { CLI, makeProject } from "../support/cli";

const SOURCE = "# Doc.\nclass A\n  def b(first_parameter, second_parameter) = 1\n  private def c = 2\nend\n";
const project = makeProject({ "lib/a.rb": SOURCE });

test.each([["version"], ["--version"]])("%s prints the version", (argument) => {
  expect(project.run([argument])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
});

test("the help lists every command, with examples", () => {
  const { status, stdout } = project.run(["--help"]);
  expect(status).toBe(0);
  for (const { name } of COMMANDS) expect(stdout).toContain(`rbs-proto ${name} `);
  expect(stdout).toContain("Examples:");
});

test.each(COMMANDS)("the help of $name lists its options and examples", ({ name, options, examples }) => {
  const { status, stdout } = project.run([name, "-h"]);
  expect(status).toBe(0);
  for (const option of options) expect(stdout).toContain(`--${option.name}`);
  for (const [line] of examples) expect(stdout).toContain(`rbs-proto ${line}`.slice(0, 30));
});

test.each([
  [[], "name a command"],
  [["frob"], "unknown command `frob`"],
  [["rb", "--frob"], "unknown argument: frob"],
  [["rb", "-o"], "not enough arguments following: o"],
  [["rb", "--infer", "all"], "--infer must be one of off, safe, calls"],
  [["rb", "--rbs-version", "5"], "--rbs-version must be one of 3, 4"],
  [["rb", "--print-width", "wide"], "--print-width must be a whole number"],
  [["rb", "--jobs", "0"], "--jobs must be a whole number"],
  [["rb", "--no-exclude"], "--exclude must be"],
  [["rb", "-o", "a", "--out-dir", "b"], "cannot both be given"],
  [["rb", "--base-dir", "lib"], "--base-dir needs --out-dir"],
  [["rb", "-", "--out-dir", "sig"], "standard input has no path"],
  [["rb", "-o", "a.rbs", "--stubs", "./a.rbs"], "name the same file"],
  [["rb", "-r", "rails"], "rails is not a standard library"],
  [["version", "now"], "takes no arguments"],
])("%j is refused in one line", (args, expected) => {
  const { status, stdout, stderr } = project.run(args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(/^rbs-proto: error: .* \[[a-z-]+\]\n$/);
  expect(stderr).toContain(expected);
});

test("--no-comments and --no-private leave those out, and take no value from a path after them", () => {
  expect(project.run(["rb"]).stdout).toMatch(/# Doc\.[^]*def c/);
  expect(project.run(["rb", "--no-comments", "lib"]).stdout).toMatch(/^class A[^]*def c/);
  expect(project.run(["rb", "--no-private", "--quiet", "lib"]).stdout).not.toContain("def c");
});

test("a list option takes one value each time, attached or not", () => {
  const { stdout } = project.run(["rb", "-rjson", "-r", "erb", "lib"]);
  expect(stdout).toMatch(/^# rbs libraries: erb json\n/);
});

test("options may come before the command, and `-@` and `help` are operands", () => {
  expect(project.run(["-r", "json", "method", "Integer", "-@"]).stdout).toContain("::Integer#-@");
  expect(project.run(["rb", "help"]).stderr).toBe("help: error: no such file or folder [no-match]\n");
});

test("the cached bytecode is accepted", () => {
  const program = `process.on("exit", () => console.error(script.cachedDataRejected)); var { script } = require(${JSON.stringify(CLI)})`;
  const { stderr } = spawnSync(process.execPath, ["--eval", program, "rbs-proto", "version"], {
    encoding: "utf8",
  });
  expect(stderr).toBe("false\n");
});

test("the last of a repeated option counts", () => {
  expect(project.run(["rb", "--print-width=200", "--print-width=30"]).stdout).toContain("def b: (\n");
});

describe(".rbs-proto.yml", () => {
  const withConfig = (config: string | Uint8Array) =>
    makeProject({
      "src/a.rb": SOURCE,
      "src/skip.rb": "class Skip; end",
      "lib/l.rb": "class L; end",
      ".rbs-proto.yml": config,
    });
  const CONFIG = "# Café\npaths: [src]\nexclude: skip.rb\ncomments: false\nprint-width: 30\nstubs:\n";

  test("gives options and paths, and flags win", () => {
    const configured = withConfig(CONFIG);
    expect(configured.run(["rb"]).stdout).toMatch(/^class A\n {2}def b: \(\n[^]*def c.*\nend\n$/);
    expect(configured.run(["rb", "--comments"]).stdout).toMatch(/^# Doc/);
    expect(configured.run(["rb", "lib"]).stdout).toBe("class L\nend\n");
  });

  test("-o wins over the config's out-dir", () => {
    const configured = withConfig("out-dir: sig\nbase-dir: lib\n");
    expect(configured.run(["rb", "-o", "out/l.rbs"]).status).toBe(0);
    expect(configured.list("out")).toEqual(["l.rbs"]);
  });

  test.each([
    ["a BOM and CRLF", `\uFEFF${CONFIG.replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(`\uFEFF${CONFIG}`, "utf16le")],
    ["a stray byte in a comment", Buffer.from(CONFIG, "latin1")],
    ["no final newline", CONFIG.trimEnd()],
  ])("may have %s", (_, config) => {
    expect(withConfig(config).run(["rb"])).toEqual(withConfig(CONFIG).run(["rb"]));
  });

  test.each(["", "# Nothing yet\n", "---\n"])("may be empty: %j", (config) => {
    expect(withConfig(config).run(["rb"])).toEqual({ status: 0, stdout: "class L\nend\n", stderr: "" });
  });

  test.each([
    ["quiet: true\ninfre: off\n", "2:1: error: unknown key `infre`; the nearest is `infer` ["],
    ["print_width: 90\n", "1:1: error: unknown key `print_width`; the nearest is `print-width` ["],
    ["adopt: false\n", "1:1: error: `adopt` is a one-off action"],
    ["regenerate: [A]\n", "1:1: error: `regenerate` is a one-off action"],
    ["reset:\n", "1:1: error: `reset` is a one-off action"],
    ["infer: everything\n", "1:1: error: `infer` must be one of off, safe, calls"],
    ["exclude: [1, {}]\n", "1:1: error: `exclude` must be"],
    ["exclude: *nothing\n", "1:1: error: `exclude` must be"],
    ["- lib\n", "1:1: error: expected lines of the form"],
    ["paths: [lib\n", "2:1: error: "],
    ["quiet: true\nquiet: false\n", "2:1: error: Map keys must be unique"],
  ])("%j is refused", (config, expected) => {
    const { status, stdout, stderr } = withConfig(config).run(["rb"]);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toContain(`.rbs-proto.yml:${expected}`);
    expect(stderr).toMatch(/^.*\[invalid-config\]\n$/);
  });

  test("cannot make drift accept its findings", () => {
    const configured = withConfig("check: true\naccept: true\n");
    configured.write("sig/l.rbs", "class L\n  def gone: () -> void\nend\n");
    const { status, stderr } = configured.run(["drift"]);
    expect(status).toBe(2);
    expect(stderr).toMatch(/^.rbs-proto.yml:2:1: error: `accept` .* give --accept on the command line.*\n$/);
    expect(configured.list("sig")).toEqual(["l.rbs"]);
  });

  test("no action is offered as the nearest key", () => {
    const { stderr } = withConfig("acept: 1\nadapt: 1\nregenerat: 1\nresets: 1\n").run(["rb"]);
    expect(stderr.match(/the nearest is `(?!accept|adopt|regenerate|reset)/g)).toHaveLength(4);
  });
});
