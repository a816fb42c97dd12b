import { symlinkSync } from "node:fs";
import { makeProject } from "../support/cli";

const FILES = {
  "lib/a.rb": "A",
  "lib/deep/er/b.rb": "B",
  "app/c.rb": "C",
  "lib/task.rake": "Task",
  "lib/vendor/v.rb": "Vendor",
  "lib/node_modules/n.rb": "Modules",
  "lib/.hidden/h.rb": "Hidden",
  "odd/with space.rb": "Space",
  "odd/[id]/(x){y}.rb": "Brackets",
  "odd/ünï 日本.rb": "Letters",
  "-dash.rb": "Dash",
  "007": "Digits",
};

const makeTree = () =>
  makeProject(
    Object.fromEntries(Object.entries(FILES).map(([path, name]) => [path, `class ${name}; end\n`])),
  );
const project = makeTree();
const classesIn = (rbs: string) => Array.from(rbs.matchAll(/^class (\w+)/gm), ([, name]) => name).join(" ");

test.each([
  [[], "C A B"],
  [["lib"], "A B"],
  [["./lib/"], "A B"],
  [["lib/task.rake"], "Task"],
  [["lib/**/*.rb"], "A B"],
  [["lib/*.rb"], "A"],
  [["lib/*"], "A B"],
  [["**/*.rake"], "Task"],
  [["{app,lib}/*.rb"], "C A"],
  [["lib/vendor", "lib/.hidden", "lib/node_modules/n.rb"], "Hidden Modules Vendor"],
  [["**/vendor/*.rb"], "Vendor"],
  [["odd"], "Brackets Space Letters"],
  [["odd/[id]/(x){y}.rb"], "Brackets"],
  [["odd/[id]/*.rb"], "Brackets"],
  [["--", "-dash.rb"], "Dash"],
  [["007"], "Digits"],
  [["lib", "--exclude", "b.rb"], "A"],
  [["lib", "--exclude", "deep/"], "A"],
  [["lib", "--exclude", "./lib/deep"], "A"],
  [["--exclude", "lib/**/b.rb", "--exclude", "app", "lib", "app"], "A"],
  [["lib/a.rb", "app/c.rb", "--exclude", "**/a.rb"], "C"],
])("rb %j reads %s", (args, expected) => {
  const { status, stdout, stderr } = project.run(["rb", ...args]);
  expect({ status, stderr, classes: classesIn(stdout) }).toEqual({
    status: 0,
    stderr: "",
    classes: expected,
  });
});

test("- reads standard input", () => {
  expect(classesIn(project.run(["rb", "app", "-"], { input: "class Piped; end" }).stdout)).toBe("Piped C");
});

test("the order and spelling of arguments change no byte", () => {
  const expected = project.run(["rb", "app", "lib", "odd"]);
  expect(project.run(["rb", "odd", project.path("lib/deep"), "lib/../lib/a.rb", "app/*.rb", "odd"])).toEqual(
    expected,
  );
});

test("a link loop ends, and a file with two names is read once", () => {
  const linked = makeProject({
    "lib/real/a.rb": "class A; end\n",
    "lib/real/bad.rb": ")",
    "other/b.rb": "class B; end\n",
  });
  symlinkSync("..", linked.path("lib/real/up"));
  symlinkSync("real", linked.path("lib/alias"));
  symlinkSync("real/bad.rb", linked.path("lib/again.rb"));
  symlinkSync("../other", linked.path("lib/out"));
  symlinkSync("self", linked.path("lib/self"));
  const { stdout, stderr } = linked.run(["rb", "lib", "lib/alias/bad.rb"]);
  expect(classesIn(stdout)).toBe("B A");
  expect(stderr.match(/^\S+(?= error)/gm)).toEqual(["lib/real/bad.rb:1:1:"]);
});

test.each([
  ["missing.rb", "no such file or folder"],
  ["lib/a.rb/b.rb", "no such file or folder"],
  ["lib/**/*.py", "no .rb file matches"],
  ["missing/*.rb", "no .rb file matches"],
])("%s is an error, and the rest is still done", (path, message) => {
  const { status, stdout, stderr } = project.run(["rb", path, "app"]);
  expect({ status, stderr }).toEqual({ status: 2, stderr: `${path}: error: ${message} [no-match]\n` });
  expect(classesIn(stdout)).toBe("C");
});

test("finding nothing is an error", () => {
  const empty = makeProject({ "lib/readme.txt": "" });
  expect(empty.run(["rb"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no .rb file is in lib or app"),
  });
  expect(empty.run(["rb", "lib"])).toMatchObject({
    status: 2,
    stderr: "lib: error: no .rb file matches [no-match]\n",
  });
});

test("rbi reads .rbi files, and takes nothing from their empty bodies", () => {
  const rbi = "class A\n  sig { returns(String) }\n  def a; end\n  def b; end\nend\n";
  const { stdout } = makeProject({ "rbi/a.rbi": rbi, "rbi/b.rb": "class B; end" }).run(["rbi", "rbi"]);
  expect(stdout).toMatch(/^class A\s+def a: \(\) -> String\s+def b: \(\) -> untyped\nend\n$/);
});

test("rbi takes standard input as an RBI file", () => {
  expect(project.run(["rbi", "-"], { input: "class A\n  def b; end\nend" }).stdout).toContain("-> untyped");
});

test("db/schema.rb is picked up", () => {
  const { stdout } = makeProject({
    "app/user.rb": "class User < ActiveRecord::Base; end\n",
    "db/schema.rb":
      'ActiveRecord::Schema.define do\n  create_table "users" do |t|\n    t.string "email"\n  end\nend\n',
  }).run(["rb"]);
  expect(stdout).toMatch(/email.*String\?/);
});
