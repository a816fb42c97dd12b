import { DEFAULT_ANALYSIS } from "../../src/options";
import { parseRbs } from "../../src/rbs/parser";
import { classA, synced, Workspace } from "../sync/workspace";

const drift = (ruby: string, rbs: string, surroundings = {}) =>
  new Workspace({ "lib/a.rb": ruby, "sig/a.rbs": rbs }).drift(surroundings);

describe("parameters and blocks", () => {
  const fits = (ruby, type) => drift(classA(`def m${ruby}`), classA(`def m: ${type} -> untyped`));

  test.each([
    ["(a, b) = x", "(untyped)"],
    ["(a) = x", "(untyped, untyped)"],
    ["(a) = x", "(?untyped)"],
    ["(a) = x", "(*untyped)"],
    ["(a, b = x) = x", "(untyped)"],
    ["(k:) = x", "()"],
    ["(k:) = x", "(?k: untyped)"],
    ["(k: x) = x", "()"],
    ["(k: x) = x", "(?j: untyped, ?k: untyped)"],
    ["(k: x) = x", "(?untyped)"],
    ["() = x", "(?k: untyped)"],
    ["() = yield", "()"],
    ["(&b) = x(&b)", "()"],
    ["() = x", "() { () -> void }"],
    ["(a) = x", "(untyped) -> void | ()"],
  ])("def m%s does not fit %s", (ruby, type) => {
    expect(fits(ruby, type)).toEqual(["parameters A#m"]);
  });

  test.each([
    ["(a, b = x) = x", "(untyped) -> void | (untyped, untyped)"],
    ["(a = x) = x", "(untyped other)"],
    ["(*a) = x", "(untyped, k: untyped)"],
    ["(options = x) = x", "(?k: untyped)"],
    ["(options) = x", "(k: untyped)"],
    ["(**o) = x", "(?k: untyped)"],
    ["(k:, j: x) = x", "(**untyped)"],
    ["(...) = x(...)", "(untyped)"],
    ["(a) = x", "(?)"],
    ["() = block_given? ? yield : x", "() { () -> void } -> void | ()"],
    ["() = super", "() { () -> void }"],
    ["() = raise(NotImplementedError)", "() { () -> void }"],
  ])("def m%s fits %s", (ruby, type) => {
    expect(fits(ruby, type)).toEqual([]);
  });
});

test("an alias is held to the signature of its target", () => {
  const rbs = classA("def a: () -> untyped", "alias b a");
  expect(drift(classA("def a = x", "def b(y) = x"), rbs)).toEqual(["parameters A#b"]);
});

test("another visibility, but for `protected`", () => {
  const rbs = classA("def a: () -> untyped", "private def b: () -> untyped");
  expect(drift(classA("private def a = x", "def b = x"), rbs)).toEqual(["visibility A#a", "visibility A#b"]);
  expect(drift(classA("def a = x", "protected", "def b = x"), rbs)).toEqual([]);
});

test.each([
  ["class A < IOError; end", "class A < TypeError end", 1],
  ["class A < IOError; end", "class A end", 1],
  ["class A; end", "class A < IOError end", 1],
  ["module A; end", "class A end", 1],
  ["class A < IOError; end", "class A < ::IOError end", 0],
  ["class A < Other::Base; end", "class A end", 0],
  ["class A < make; end", "class A < IOError end", 0],
])("%s against %s", (ruby, rbs, count) => {
  expect(drift(ruby, rbs)).toEqual(Array(count).fill("superclass A (header)"));
});

describe("what Ruby lacks", () => {
  const ghost = classA("def ghost: () -> void");

  test("a method, a half of an attribute, a constant and a class", () => {
    const rbs = classA(
      "attr_accessor a: untyped",
      "def self.a: () -> void",
      "X: Integer",
      "class B",
      "  def b: () -> void",
      "end",
      "module Types",
      "  type t = 1",
      "end",
    );
    expect(drift(classA("attr_reader :a"), rbs)).toEqual(
      ["A#a=", "A.a", "A::X", "A::B (header)"].map((key) => `not-in-ruby ${key}`),
    );
  });

  test.each([
    ["method_missing", "class A; def method_missing(*) = 1; end"],
    ["an unknown macro", "class A; haunted_by :x; end"],
    ["a computed name", "class A; define_method(ENV['X']) { 1 }; end"],
    ["an unknown superclass", "class A < Other::Base; end"],
    ["an unknown mixin", "class A; include Other::Aid; end"],
    ["an heir", "class A; end; class B < A; def ghost = 1; end"],
    ["a compiled extension", "require 'a/a.so'; class A; end"],
    ["the gem that it patches", "require 'a'; class A; end"],
  ])("but not where %s may define it", (_, ruby) => {
    const project = new Workspace({ "lib/patch.rb": ruby, "sig/a.rbs": ghost });
    expect(project.drift().filter((each) => each.startsWith("not-in-ruby"))).toEqual([]);
  });

  test("and where an extension's source is at hand, only if that does not name it", () => {
    const naming = (word) => drift(classA(), ghost, { nativeWords: () => new Set([word]) });
    expect([naming("ghost"), naming("other")]).toEqual([[], ["not-in-ruby A#ghost"]]);
  });

  test("but not what a module asks of its includer", () => {
    const rbs = "module M\n  def a: () -> untyped\n  def host: () -> void\n  def ghost: () -> void\nend";
    expect(drift("module M; def a = host; end", rbs)).toEqual(["not-in-ruby M#ghost"]);
  });

  test("but not a shim for a class that the code uses", () => {
    expect(drift("Other.new", "class Other\n  def a: () -> void\nend")).toEqual([]);
  });
});

test("what has no signature, unless an inherited one fits", () => {
  const ruby = `${classA("X = 1", "def initialize(a) = @a = a", "def to_s = ''", "def b = 1")}class B; def b = 1; end`;
  expect(drift(ruby, classA()).sort()).toEqual(
    ["A#b", "A#initialize", "A::X", "B (header)"].map((key) => `no-signature ${key}`),
  );
});

test("a type or a YARD tag that the body contradicts", () => {
  const ruby = classA("def a = 'a'", "# @return [Integer]", "def b = 'b'", "def c = x");
  const rbs = classA("def a: () -> Integer", "def b: () -> untyped", "def c: () -> Integer");
  expect(drift(ruby, rbs).sort()).toEqual(["tag A#b", "type A#a"]);
});

test("but not a tag that leaves out the nil of a variable that is not set yet", () => {
  const ruby = classA("def open = @name = 'a'", "# @return [String]", "def name = @name");
  const project = new Workspace({ "lib/a.rb": ruby }).sync();
  expect(project.read()).toContain("def name: () -> String?");
  expect(project.drift()).toEqual([]);
});

test("generated signatures have none, until Ruby changes", () => {
  const project = synced(
    "X = 1",
    "Point = Data.define(:x)",
    "attr_accessor :a",
    "def b(c, d: 1) = yield(c)",
    "alias e b",
    "def strip(*args, &block) = 'a'.strip(*args, &block)",
    "# @overload g(a)",
    "def g(a, internal = nil) = 1",
    "private def f = 1",
  );
  expect(project.drift()).toEqual([]);
  expect(project.edit("lib/a.rb", "f = 1", "f(x) = 1").drift()).toEqual(["parameters A#f"]);
});

test("a generated patch of a gem's method is not blamed for the gem's type", () => {
  const gem = { path: "gem.rbs", file: parseRbs(classA("def v: () -> String")), source: "collection" };
  const options = { analysis: { ...DEFAULT_ANALYSIS, signatures: [gem] } };
  const project = new Workspace({ "lib/a.rb": classA("def v = :a") }).sync(options);
  expect(project.read()).toContain("def v:");
  expect(project.drift({}, options)).toEqual([]);
});

test.each([
  ["Cart", ["not-in-ruby A#m"]],
  ["Array[A::Cart]", ["not-in-ruby A#m"]],
  ["A", []],
  ["Logger", []],
  ["Other::Cart", []],
  ["Used", []],
])("a hand-written type that names %s", (type, findings) => {
  expect(drift(classA("def m(a) = Used.call(a)"), classA(`def m: (${type}) -> untyped`))).toEqual(findings);
});

test.each([
  ["", "def initialize: (String) -> void", ["parameters A#initialize"]],
  ["", "def initialize: () -> void", []],
  ["def initialize(a, b) = x", "def self.new: (String) -> A", ["parameters A.new"]],
  ["def initialize(a) = x", "def self.new: (String) -> A", []],
  ["unknown_macro :a", "def initialize: (String) -> void", []],
  ["def a(x) = 1; alias b a", "def a: (String) -> Integer\ndef b: () -> Integer", ["parameters A#b"]],
  ["LIMIT = 10", "LIMIT: String", ["type A::LIMIT"]],
  ["LIMIT = 10", "LIMIT: Numeric", []],
  ["LIMIT = other", "LIMIT: String", []],
  ["", "@gone: String", ["not-in-ruby A#@gone"]],
  ["def a = @read", "@read: String\ndef a: () -> untyped", []],
  ["def a(n) = instance_variable_set(n, 1)", "@set: Integer\ndef a: (Symbol) -> untyped", []],
])("a class with %j and the signature %j gives %j", (ruby, rbs, findings) => {
  expect(drift(classA(ruby), classA(rbs))).toEqual(findings);
});

test.each([
  ["class A; end", ["not-in-ruby A include M"]],
  ["class A; include M; end", []],
  ["class A; end; A.include(M)", []],
  ["class A; end; hosts.each { |host| host.send(:include, M) }", []],
  ["class A; unknown_macro; end", []],
])("a mixin that only the signature has, with %j, gives %j", (ruby, findings) => {
  expect(drift(`module M; end\n${ruby}`, "module M\nend\nclass A\n  include M\nend\n")).toEqual(findings);
});

test.each(["SimpleDelegator", "OpenStruct"])("a %s may have any method", (parent) => {
  const found = drift(
    `require "json"\nclass A < ${parent}; end`,
    `class A < ${parent}\n  def any: () -> void\nend\n`,
  );
  expect(found).toEqual([]);
});
