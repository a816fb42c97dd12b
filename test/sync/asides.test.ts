/** What the user wrote or deleted outlasts the absence of its Ruby, and the signatures load meanwhile. */
import { faultsOf } from "./loading";
import { classA, LIBRARIES, synced, Workspace } from "./workspace";

const typed = (ruby, type) =>
  synced(ruby)
    .write("sig/a.rbs", classA(`def m: ${type}`))
    .sync();

describe.each([
  ["a parameter", "(x, y) = foo", "(untyped x, Array[Symbol] y) -> untyped", ["(x) = foo"]],
  ["a parameter with a name of its own", "(x, y) = foo", "(String x, Symbol mine) -> void", ["(x) = foo"]],
  [
    "two parameters, one by one",
    "(x, y) = foo",
    "(String x, Symbol y) -> void",
    ["(y) = foo", "() = foo", "(x) = foo"],
  ],
  ["a parameter that another replaces", "(email) = @a = email", "(String email) -> bool", ["(at) = @b = at"]],
  ["an `untyped` in place of a type", "(x = 1) = foo", "(?untyped x) -> void", ["() = foo"]],
  ["a type that the code comes to give too", "(x = 1) = foo", "(?Numeric x) -> void", ["() = foo"]],
  ["a generic parameter", "(x, y) = foo", "[T] (T x, Array[T] y) -> T", ["(x) = foo"]],
  ["rests and keywords", "(*r, k:, **o) = foo", "(*String r, k: Symbol, **Integer o) -> void", ["() = foo"]],
  ["keywords that spell out a rest", "(**o) = foo", "(?a: String, ?b: Symbol) -> void", ["() = foo"]],
  ["a keyword that was left out", "(a, k: 1) = foo", "(String a) -> void", ["(a) = foo"]],
  ["a block", "() = yield(foo)", "() { (Float) -> void } -> void", ["() = foo"]],
  ["a block that was left out", "() = yield(foo)", "() -> void", ["() = foo"]],
  ["a block's parameter", "() = yield(a, b)", "() { (Float, Symbol) -> void } -> void", ["() = yield(a)"]],
  [
    "a block's parameter, and then the block",
    "() = yield(a, b)",
    "() { (Float, Symbol) -> void } -> void",
    ["() = yield(a)", "() = a"],
  ],
])("%s", (_, ruby, type, meanwhile) => {
  const absent = () => {
    const project = typed(`def m${ruby}`, type);
    for (const each of meanwhile) project.write("lib/a.rb", classA(`def m${each}`)).sync();
    return project;
  };
  const restore = (project) => project.write("lib/a.rb", classA(`def m${ruby}`)).sync();

  test("comes back with its Ruby, and stays the user's", () => {
    const project = absent();
    expect(restore(project).read()).toBe(classA(`def m: ${type}`));
    expect(project.lock).not.toContain("(aside)");
    expect(project.sync().named).toEqual([]);
  });

  test("comes back after the whole method was away", () => {
    expect(restore(absent().write("lib/a.rb", classA()).sync()).read()).toBe(classA(`def m: ${type}`));
  });

  test.each([{ prune: true }, { regenerate: ["A#m"] }])("is discarded by %j", (options) => {
    const project = absent();
    expect(project.lock).toContain("A#m (aside)");
    expect(project.sync(options).lock).not.toContain("(aside)");
  });
});

test("a generated type is not set aside", () => {
  const project = synced("def m(a, b = 1) = foo").edit("sig/a.rbs", "untyped a", "String a");
  expect(project.edit("lib/a.rb", ", b = 1", "").sync().codes).toEqual([]);
});

test("a type that comes back stays the user's, though the code gives the same", () => {
  const project = typed("def m(a) = foo", "(Integer a) -> void").edit("lib/a.rb", "(a)", "()").sync();
  project.edit("lib/a.rb", "()", "(a = 1)").sync().edit("lib/a.rb", "1", "''").sync();
  expect(project.read()).toBe(classA("def m: (?Integer a) -> void"));
});

test("what is set aside follows a renamed method, and the renamed class that it names", () => {
  const project = typed("def m(a, b) = a.foo", "(untyped a, B b) -> void");
  project.write("lib/b.rb", "class B; def b = 1; end").sync().edit("lib/a.rb", "a, b", "a").sync();
  project.edit("lib/a.rb", "def m", "def n").edit("lib/b.rb", "B", "C").sync();
  expect(project.edit("lib/a.rb", "(a)", "(a, b)").sync().read()).toBe(
    classA("def n: (untyped a, C b) -> void"),
  );
});

test("a class that only a set-aside type names stays declared", () => {
  const project = typed("def m(b) = foo", "(B b) -> void").write("lib/b.rb", "class B; end").sync();
  project.edit("lib/a.rb", "(b)", "()").sync().write("lib/b.rb", "").sync();
  expect(faultsOf(project.edit("lib/a.rb", "()", "(b)").sync().signatures)).toEqual([]);
});

describe("a deletion", () => {
  const ruby = classA("def a = 1", "def b = 2");
  const deleted = () =>
    new Workspace({ "lib/a.rb": ruby }).sync().write("sig/a.rbs", classA("def a: () -> Integer")).sync();

  test.each([classA("def a = 1"), ""])("outlasts %j", (meanwhile) => {
    expect(deleted().write("lib/a.rb", meanwhile).sync().write("lib/a.rb", ruby).sync().read()).not.toContain(
      "def b",
    );
  });

  test("of a file outlasts its Ruby file", () => {
    const project = deleted().write("lib/b.rb", "class B; end").sync();
    project.files.delete("sig/a.rbs");
    project.sync().files.delete("lib/a.rb");
    expect(project.sync().write("lib/a.rb", ruby).sync().read()).toBeUndefined();
  });

  test("is forgotten by --prune", () => {
    const project = deleted().write("lib/a.rb", classA("def a = 1")).sync({ prune: true });
    expect(project.write("lib/a.rb", ruby).sync().read()).toContain("def b");
  });

  test("from both the Ruby and the signatures is no word on a later method of that name", () => {
    const project = synced("def a = 1").write("lib/a.rb", classA()).write("sig/a.rbs", classA()).sync();
    expect(project.write("lib/a.rb", ruby).sync().read()).toContain("def a");
  });
});

describe.each([
  [
    "a constant that becomes a class",
    classA("X = 1"),
    ["Integer", "Numeric # mine"],
    classA("class X; end"),
    "X: Numeric",
  ],
  [
    "a mixin that becomes a class",
    `${classA("def a = 1")}module M; end`,
    ["  def a", "  include M\n\n  def a"],
    `${classA("def a = 1")}class M; end`,
    "include M",
  ],
  [
    "a superclass that becomes a module",
    "class A < B; end; class B; end",
    ["A < B", "A[T] < B"],
    "class A; end; module B; end",
    "< B",
  ],
])("%s", (_, ruby, edit, meanwhile, text) => {
  test("is set aside, and comes back", () => {
    const project = new Workspace({ "lib/a.rb": ruby })
      .sync()
      .edit("sig/a.rbs", ...edit)
      .sync();
    const mine = project.read();
    expect(project.write("lib/a.rb", meanwhile).sync().read()).not.toContain(text);
    expect(project.codes).toContain("set-aside");
    expect(project.write("lib/a.rb", ruby).sync().read()).toBe(mine);
  });
});

describe("a class that is kept after its Ruby has gone keeps", () => {
  const options = { stubsPath: "sig/stubs.rbs" };

  test.each([
    ["the library of its superclass", "require 'logger'\nclass Kid < Logger", "x.g"],
    ["the library of a generated type", "require 'date'\nclass Kid", "Date.today"],
    ["the library of its namespace", "require 'net/http'\nclass Net::Kid", "x.g"],
    ["the placeholder of its superclass", "class Kid < Far::Base", "x.g"],
    ["the placeholder of its namespace", "class Far::Away::Kid", "x.g"],
  ])("%s, until it is pruned", (_, header, body) => {
    const project = new Workspace({
      "lib/a.rb": `${header}\n  def k(x) = ${body}\nend`,
      "lib/z.rb": "class Z; end",
    });
    project.sync(options).edit("sig/a.rbs", "untyped x", "Integer x").files.delete("lib/a.rb");
    expect(faultsOf(project.sync(options).signatures)).toEqual([]);
    expect(Object.keys(project.signatures)).toContain(header.includes("Far") ? "sig/stubs.rbs" : LIBRARIES);
    expect(Object.keys(project.sync({ ...options, prune: true }).signatures)).toEqual(["sig/z.rbs"]);
  });
});

describe("while a Ruby file does not parse", () => {
  const start = () =>
    new Workspace({
      "lib/a.rb": classA("extend Macros", "flag :on", "def a = @a", "def b = 1", "def c = 1"),
      "lib/b.rb":
        "module Macros\n  def flag(name) = define_method(name) { true }\nend\nclass A\n  def initialize = @a = 1\nend\n",
    }).sync();

  test("nothing that came from it changes in another file", () => {
    const project = start();
    const { signatures, lock } = project;
    expect(project.read()).toContain("def on:");
    project.edit("lib/b.rb", /$/, "def (").sync({ prune: true });
    expect([project.signatures, project.lock]).toEqual([signatures, lock]);
  });

  test("the code that was edited is followed", () => {
    const project = start().edit("lib/b.rb", /$/, "def (");
    project.edit("lib/a.rb", "b = 1", "b = ''").edit("lib/a.rb", "def c", "def d").sync();
    expect(project.read().match(/def [b-d].*/g)).toEqual(["def b: () -> String", "def d: () -> Integer"]);
  });
});

test.each([
  ["comment", "# About.\n"],
  ["superclass", " < IOError"],
])("a deleted %s of a class outlasts its Ruby", (_, text) => {
  const ruby = "# About.\nclass A < IOError\nend\n";
  const project = new Workspace({ "lib/a.rb": ruby }).sync().edit("sig/a.rbs", text, "").sync();
  expect(project.write("lib/a.rb", "").sync().write("lib/a.rb", ruby).sync().read()).toBe(
    ruby.replace(text, ""),
  );
});

test("a type that is set aside comes back where a merge has brought its parameter", () => {
  const [line] = /^.*\(aside\).*\n/m.exec(
    typed("def m(a) = foo", "(Symbol a) -> void").edit("lib/a.rb", "(a)", "").sync().lock,
  );
  const project = synced("def m(a) = foo");
  project.lock += line;
  expect(project.sync().read()).toBe(classA("def m: (Symbol a) -> untyped"));
  expect(project.lock).not.toContain("(aside)");
});

test("a deleted namespace comes back empty while a class in it stays", () => {
  const project = new Workspace({
    "lib/a.rb": "module S\n  def s = 1\nend\n",
    "lib/b.rb": "class S::B; end",
  }).sync();
  project.files.delete("sig/a.rbs");
  expect(project.sync().signatures).toEqual({ "sig/b.rbs": "class S::B\nend\n\nmodule S\nend\n" });
});

test("of two types that a merge has left aside for one parameter, neither is lost", () => {
  const [ours, theirs] = ["Symbol", "Float"].map((type) =>
    typed("def m(a) = foo", `(${type} a) -> void`).edit("lib/a.rb", "(a)", "").sync(),
  );
  ours.lock += /^.*\(aside\).*\n/m.exec(theirs.lock)[0];
  ours.sync().edit("lib/a.rb", "m =", "m(a) =").sync().edit("lib/a.rb", "(a)", "").sync();
  expect(ours.lock.match(/Symbol a|Float a/g).sort()).toEqual(["Float a", "Symbol a"]);
});

test("a type that is set aside comes back to a keyword that a merge has left out", () => {
  const project = typed("def m(k: 1) = foo", "(?k: Numeric) -> void").edit("lib/a.rb", "(k: 1)", "").sync();
  project.lock = project.lock.replace(":()", ":(?k:)");
  expect(project.edit("lib/a.rb", "m =", "m(k: 1) =").sync().read()).toBe(
    classA("def m: (?k: Numeric) -> void"),
  );
});

test.each([
  [
    "a module that needs a host",
    "module M\n  def greet(x) = name\nend\nclass U\n  include M\n  def name = ''\nend\n",
    "untyped x",
  ],
  ["a Struct", "Point = Struct.new(:x, :y)\n", "x: untyped"],
])(
  "%s, with one type of the user's, loads while it is away and is whole when it is back",
  (_, ruby, slot) => {
    const project = new Workspace({ "lib/a.rb": ruby })
      .sync()
      .edit("sig/a.rbs", slot, slot.replace("untyped", "Float"))
      .sync();
    const lines = () => project.read().split("\n").filter(Boolean).sort();
    const before = lines();
    expect(
      project
        .write("lib/a.rb", "")
        .sync()
        .codes.filter((code) => code === "gone-from-ruby"),
    ).toHaveLength(1);
    expect(project.read().includes("interface _Host")).toBe(before.join().includes("interface _Host"));
    expect(project.write("lib/a.rb", ruby).sync() && lines()).toEqual(before);
  },
);

test("a keyword that `**options` still takes stays", () => {
  const project = typed("def m(size:, **o) = foo", "(size: Integer, **untyped o) -> void");
  expect(project.edit("lib/a.rb", "size:, ", "").sync().read()).toBe(
    classA("def m: (?size: Integer, **untyped o) -> void"),
  );
});

test("a deleted class comes back empty while a type of the user's names it", () => {
  const project = typed("def m(b) = foo", "(B b) -> void")
    .write("lib/b.rb", "class B; def b = 1; end")
    .sync();
  project.files.delete("sig/b.rbs");
  expect(project.sync().signatures).toEqual({
    "sig/a.rbs": `${classA("def m: (B b) -> void")}\nclass B\nend\n`,
  });
});

test("a method and its commented alias change places", () => {
  const project = synced("def x(a) = 1", "alias y x").edit("sig/a.rbs", "alias", "# Mine.\n  alias").sync();
  project.write("lib/a.rb", classA("def y(a) = 1", "alias x y")).sync().edit("lib/a.rb", "1", "''").sync();
  expect(project.read()).toBe(classA("alias x y", "", "# Mine.", "def y: (untyped a) -> String"));
});

test("nothing inherits from a module of the user's that Ruby has made a class", () => {
  const project = new Workspace({ "lib/a.rb": "module M; end" }).sync().edit("sig/a.rbs", "M", "M[T]").sync();
  expect(project.write("lib/a.rb", "class M; end; class A < M; end").sync().read()).toMatch(/^class A$/m);
});
