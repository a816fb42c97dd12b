/** What a file declares by itself, where Steep reads it inline, stays out of the signatures. */
import { makeProject } from "../support/cli";
import { classA, Workspace } from "./workspace";

const INLINE = { isInline: (path) => path === "lib/a.rb" };

test("only what rbs does not read from the file is declared, and it may name the file's classes", () => {
  const workspace = new Workspace({
    "lib/a.rb": classA(
      "# @rbs @typed: Integer",
      "",
      "include Comparable",
      "B = 1",
      "Point = Struct.new(:x)",
      "attr_accessor :c",
      "def initialize = @c = @typed = @plain = 1",
      "def d = 1",
      "alias e d",
      "define_method(:f) { Inner.new }",
      "define_method(:g) { Point.new(1) }",
      "class Inner; end",
      "class << self",
      "  def h = 1",
      "end",
    ),
  }).sync(INLINE);
  expect(workspace.signatures).toEqual({
    "sig/a.rbs": classA(
      "@plain: Integer",
      "",
      "alias e d",
      "",
      "def f: () -> Inner",
      "",
      "def g: () -> untyped",
      "",
      "def self.h: () -> Integer",
    ),
  });
});

test("a file that becomes inline loses the tool's members, and the user's are reported", () => {
  const workspace = new Workspace({
    "lib/a.rb": classA("def a = 1", "def b = 1"),
    "lib/c.rb": "class C; end",
  }).sync();
  workspace.edit("sig/a.rbs", "b: () -> Integer", "b: () -> Numeric").sync(INLINE);
  expect([workspace.read(), workspace.codes]).toEqual([classA("def b: () -> Numeric"), ["declared-inline"]]);
  workspace.sync({ ...INLINE, prune: true });
  expect([Object.keys(workspace.signatures), workspace.codes]).toEqual([["sig/c.rbs"], []]);
  expect(workspace.sync().read()).toContain("def a: () -> Integer");
});

test.each([
  ['check "lib", inline: true\nignore "lib/b.rb", inline: true', "", ["b.rbs"], ""],
  ['group :g do\ncheck(*%w[./lib/b*.rb], inline: true)\nend\ncheck "lib"', "", ["a.rbs"], ""],
  ['check "lib", inline: true', "inline: [lib/a.rb]", ["b.rbs"], ""],
  ['check Dir["lib/*"], inline: true', "", ["a.rbs", "b.rbs"], "Steepfile:2:1: warning"],
  ['check "lib", inline: true)', "", undefined, "[syntax-error]"],
])("the Steepfile's %j, with the config %j", (target, config, files, message) => {
  const project = makeProject({
    "lib/a.rb": "class A; end",
    "lib/b.rb": "class B; end",
    Steepfile: `target :lib do\n${target}\nend\n`,
    ".rbs-proto.yml": config,
  });
  expect(project.run(["sync"]).stderr).toContain(message);
  expect(project.list().filter((path) => path.endsWith(".rbs"))).toEqual(
    (files ?? []).map((name) => `sig/${name}`),
  );
});

test("a sync of one file still reads the inline files, which the lock does not know", () => {
  const project = makeProject({
    "lib/a.rb": "class A; def a = 1; end",
    "lib/b.rb": "class B; def b = A.new.a; end",
    ".rbs-proto.yml": "inline: [lib/a.rb]",
  });
  project.run(["sync", "lib/b.rb"]);
  expect(project.read("sig/b.rbs")).toContain("def b: () -> Integer");
  expect(project.run(["drift"])).toMatchObject({ status: 0, stdout: "" });
});
