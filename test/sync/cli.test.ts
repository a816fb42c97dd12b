import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { CLI, makeProject } from "../support/cli";
import { classA } from "./workspace";

const LOCK = "sig/.rbs-proto.lock";
const CODE = { "lib/a.rb": classA("def a = 1"), "lib/b/c.rb": "class C\n  def c(x, y) = 1\nend\n" };

const contents = (project) =>
  Object.fromEntries(project.list("sig").map((name) => [name, project.read(`sig/${name}`)]));

function synced(files = CODE) {
  const project = makeProject(files);
  expect(project.run(["sync"]).status).toBe(0);
  return project;
}

test("says what it did, and then touches nothing and says nothing", () => {
  const project = synced();
  project.write("lib/a.rb", classA("def b = 1"));
  rmSync(project.path("lib/b"), { recursive: true });
  expect(project.run(["sync", "--fail-on-change"])).toEqual({
    status: 1,
    stdout: "",
    stderr:
      "updated sig/a.rbs: added A#b; removed A#a\ndeleted sig/b/c.rbs: removed C#c, C\nupdated sig/.rbs-proto.lock\n1 added, 0 changed, 3 removed\n",
  });
  const identities = () =>
    [LOCK, "sig/a.rbs"].map((name) => statSync(project.path(name))).map(({ ino, mtimeMs }) => [ino, mtimeMs]);
  const before = identities();
  expect(project.run(["sync", "--fail-on-change", "--no-cache"])).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
  expect(identities()).toEqual(before);
});

test("--check writes nothing, and shows a capped diff and the command", () => {
  const project = synced();
  const before = contents(project);
  project.write("lib/a.rb", classA(...Array.from({ length: 500 }, (_, index) => `def m${index} = 1`)));
  const { status, stderr } = project.run(["sync", "lib", "--check"]);
  expect(status).toBe(1);
  expect(stderr).toContain("-  def a: () -> Integer\n+  def m0: () -> Integer");
  expect(stderr).toMatch(/not shown\)\n2 files are out of date. To mend that, run: rbs-proto sync lib\n$/);
  expect(stderr.split("\n").length).toBeLessThan(110);
  expect(contents(project)).toEqual(before);
});

test("keeps the one file that `rb` wrote", () => {
  const project = makeProject(CODE);
  project.write("sig/app.rbs", project.run(["rb"]).stdout);
  project.write("lib/d.rb", "class D; end");
  expect(project.run(["sync"]).status).toBe(0);
  expect(project.list("sig")).toEqual([".rbs-proto.lock", "app.rbs"]);
  expect(project.read("sig/app.rbs")).toBe(project.run(["rb"]).stdout);
});

test("takes its options from the config", () => {
  const project = makeProject({
    "src/a.rb": "class A < Gem1::Base; end",
    ".rbs-proto.yml": "paths: [src]\nsig: types\nstubs: types/stubs.rbs\n",
  });
  expect(project.run(["sync"]).status).toBe(0);
  expect(project.list("types")).toEqual([".rbs-proto.lock", "src/a.rbs", "stubs.rbs"]);
  expect(project.run(["sync", "--check", "--no-cache"]).status).toBe(0);
});

test("acts only for the paths that it is given, deleted ones too", () => {
  const project = synced();
  rmSync(project.path("lib"), { recursive: true });
  expect(project.run(["sync", "lib/a.rb"]).status).toBe(0);
  expect(project.list("sig")).toEqual([".rbs-proto.lock", "b/c.rbs"]);
  expect(project.run(["sync", "lib/never.rb"]).status).toBe(2);
  expect(project.run(["sync"]).status).toBe(0);
  expect(project.list("sig")).toEqual([".rbs-proto.lock"]);
  expect(project.run(["sync", "--check", "--no-cache"])).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("names a Ruby file and a signature file that do not parse, and does the rest", () => {
  const project = synced({ ...CODE, "lib/d.rb": "class D; end" });
  project.write("lib/a.rb", "class A\n  def");
  project.write("sig/d.rbs", "class D\n  oops\nend\n");
  project.write("lib/b/c.rb", "class C; end");
  const { status, stderr } = project.run(["sync"]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^lib\/a.rb:\d+:\d+: error/m);
  expect(stderr).toMatch(/^sig\/d.rbs:2:3: error/m);
  expect(contents(project)).toMatchObject({
    "a.rbs": classA("def a: () -> Integer"),
    "b/c.rbs": "class C\nend\n",
    "d.rbs": "class D\n  oops\nend\n",
  });
});

test("says so when the lock is damaged, and refuses a newer one", () => {
  const project = synced();
  const before = contents(project);
  project.write(LOCK, "\0garbage");
  expect(project.run(["sync"])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("[lock-damaged]"),
  });
  expect(contents(project)).toEqual({
    ...before,
    ".rbs-proto.lock": before[".rbs-proto.lock"].replace(/\tseen=.*/g, ""),
  });
  project.write(LOCK, "version 99\n");
  expect(project.run(["sync"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("[lock-version]"),
  });
  expect(project.read(LOCK)).toBe("version 99\n");
});

test.each([
  ["utf8", "\ufeff"],
  ["utf16le", "\ufeff"],
  ["latin1", ""],
])("keeps a file in %s as it is encoded", (encoding, mark) => {
  const encoded = (...lines) =>
    Buffer.from(`${mark}# é\n\n${classA(...lines)}`.replaceAll("\n", "\r\n"), encoding);
  const project = makeProject({ "lib/a.rb": CODE["lib/a.rb"], "sig/a.rbs": encoded() });
  expect(project.run(["sync"]).status).toBe(0);
  expect(readFileSync(project.path("sig/a.rbs"))).toEqual(encoded("def a: () -> Integer"));
});

test("does not take a doc comment that mentions an encoding for the file's own", () => {
  const ruby = (value) => `\n\n# Reads text with encoding: ISO-8859-1\n${classA("# 表", `def a = ${value}`)}`;
  const project = makeProject({ "lib/a.rb": ruby("1") });
  project.run(["sync"]);
  expect(project.read("sig/a.rbs")).toMatch(/^# Reads text/);
  project.write("lib/a.rb", ruby(":b.to_s"));
  expect(project.run(["sync"]).status).toBe(0);
  expect(project.read("sig/a.rbs")).toContain("# 表\n  def a: () -> String");
});

test("writes through a link inside the folder, and not through one that leaves it", () => {
  const project = makeProject({ ...CODE, "sig/a.txt": classA(), "elsewhere/c.rbs": "class C\nend\n" });
  symlinkSync("a.txt", project.path("sig/a.rbs"));
  symlinkSync("../elsewhere", project.path("sig/b"));
  expect(project.run(["sync"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("[outside-output]"),
  });
  expect(lstatSync(project.path("sig/a.rbs")).isSymbolicLink()).toBe(true);
  expect(project.read("sig/a.txt")).toContain("def a:");
  expect(project.read("elsewhere/c.rbs")).toBe("class C\nend\n");
});

describe("after a run that could not finish, the next ends as an undisturbed one does", () => {
  function changed() {
    const project = synced();
    project.write("sig/b/c.rbs", "class C\n  def c: (String mine, Symbol too) -> void\nend\n");
    project.write("lib/a.rb", classA("def a = ''", "def b = 1"));
    project.write("lib/b/c.rb", "class C\n  def c(y, x) = 1\nend\n");
    project.write("lib/d.rb", "class D; end");
    return project;
  }
  let expected;
  beforeAll(() => {
    const project = changed();
    project.run(["sync"]);
    expected = contents(project);
    expect(expected["b/c.rbs"]).toContain("(Symbol too, String mine)");
  });
  const interrupted = (project, how) =>
    project.run(["sync"], {
      env: { INTERRUPT: how, NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, "interrupt.cjs"))}` },
    });
  function expectRecovery(project) {
    expect(project.run(["sync"]).status).toBe(0);
    expect(contents(project)).toEqual(expected);
  }

  test.each([1, 2, 3, 4, 5])("killed in write %i", (nth) => {
    const project = changed();
    expect(interrupted(project, `kill:${nth}`).status).toBeNull();
    expectRecovery(project);
  });

  test.each([1, 3, 5])("with the disk full from write %i", (nth) => {
    const project = changed();
    expect(interrupted(project, `full:${nth}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("no space left on device"),
    });
    expectRecovery(project);
  });

  test.each(["sig", "sig/b", "sig/a.rbs"])("with %s read-only", (name) => {
    const project = changed();
    const { mode } = statSync(project.path(name));
    chmodSync(project.path(name), 0o555);
    // Permissions bind root only once it has given up the right to override them.
    const command = [
      ...(process.getuid?.() === 0 ? ["setpriv", "--bounding-set=-dac_override"] : []),
      process.execPath,
      CLI,
      "sync",
    ];
    const { status, stderr } = spawnSync(command[0], command.slice(1), {
      cwd: project.root,
      encoding: "utf8",
    });
    chmodSync(project.path(name), mode);
    expect(stderr).toContain("permission denied");
    expect(status).toBe(2);
    expectRecovery(project);
  });
});

test("a message gives the line in the file as the sync leaves it", () => {
  const project = synced({ "lib/a.rb": classA("def first = 1", "def b(x, y) = :b", "def gone = 1.0") });
  const edited = project.read("sig/a.rbs").replace("untyped y", "String y").replace("Float", "Numeric");
  project.write("sig/a.rbs", edited.replace(/^end/m, "  def ghost: () -> void\nend"));
  project.write("lib/a.rb", classA("def first = 1", "def one = []", "def two = []", "def b(x) = :b"));
  const named = (args) => {
    const { stderr } = project.run(["sync", ...args]);
    const lines = project.read("sig/a.rbs").split("\n");
    return [...stderr.matchAll(/^sig\/a\.rbs:(\d+):.*?`A#(\w+)`/gm)].map(
      ([, line, name]) => `${name} ${/def (\w+)/.exec(lines[line - 1])?.[1]}`,
    );
  };
  expect(named(["--check"])).toEqual(["b b", "gone gone", "ghost ghost"]);
  expect(named([])).toEqual(["b b", "gone gone", "ghost ghost"]);
});
