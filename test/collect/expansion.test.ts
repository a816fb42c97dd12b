import { generate } from "../../src";
import { DEFAULT_ANALYSIS } from "../../src/options";
import { analyze, collect } from "../../src/workspace/analyze";
import { positionOf } from "../../src/text/source";

const run = (content) => generate([{ path: "a.rb", content }], { infer: "off" });

function projectOf(content) {
  const files = [collect({ path: "a.rb", content })];
  return analyze(files, { ...DEFAULT_ANALYSIS, infer: "off" });
}

/** The names of the methods that a class body defines, in order. */
const methodsOf = (body) => [
  ...projectOf(`class A\n${body}\nend`).modules.get("::A").methods.instance.keys(),
];

describe("evaluation", () => {
  test.each([
    [`"a-b".tr("-", "_").upcase`, ["A_B"]],
    [`:name=.to_s.chomp("=") + "?"`, ["name?"]],
    [`"get_x".delete_prefix("get_").sub("x", "y")`, ["y"]],
    [`["%s_%d" % [:a, 1], format("%s!", :b)]`, ["a_1", "b!"]],
    [`"x"..."z"`, ["x", "y"]],
    [`"a b".split`, ["a", "b"]],
    [`["LineItem".underscore.pluralize, "people".singularize.camelize]`, ["line_items", "Person"]],
    [`[[:b, [:a]], nil, :b].flatten.compact.uniq.sort`, ["a", "b"]],
    [`%w[a b].product(%w[x]).map { |pair| pair.join("_") }`, ["a_x", "b_x"]],
    [`%w[a b].zip([1, 2]).map { |name, number| "#{name}#{number + 1}" }`, ["a2", "b3"]],
    [`{ a: 1, b: nil }.merge(c: 2).select { |_, value| value }.keys`, ["a", "c"]],
    [`{ a: :x }.invert.keys | Array(:y) | Set[:x, :z].to_a`, ["x", "y", "z"]],
    [`%i[a b?].reject { |name| name.end_with?("?") }.flat_map { [_1, :"#{_1}="] }`, ["a", "a="]],
    [`case :a when String then :text when Symbol then :symbol end`, ["symbol"]],
    [`{ a: :x }.fetch(:b, :fallback)`, ["fallback"]],
  ])("%s", (expression, expected) => {
    expect(methodsOf(`Array(${expression}).each { |name| define_method(name) {} }`)).toEqual(expected);
  });

  test("follows changes to a local", () => {
    const macro = "def self.m(*names); names << :c; names.shift; names.each { define_method(_1) {} }; end";
    expect(methodsOf(`${macro}\nm :a, :b`)).toEqual(["b", "c"]);
  });

  test("forgets a local that an unknown branch or block may change", () => {
    const macro = (change) => `def self.m(name); ${change}; define_method(name) {}; end\nm :a`;
    expect(methodsOf(macro("other = :b if ENV['X']"))).toEqual(["a"]);
    expect(methodsOf(macro("name = :b if ENV['X']"))).toEqual([]);
    expect(methodsOf(macro("elsewhere { name = :b }"))).toEqual([]);
  });

  test("stops at a certain return, raise or break", () => {
    expect(methodsOf("def self.m(a); return unless a; attr_reader :x; end\nm false")).toEqual([]);
    expect(methodsOf("def self.m(a); raise if a; attr_reader :x; end\nm true")).toEqual([]);
    expect(methodsOf("%i[a b c].each { |n| break if n == :b; attr_reader n }")).toEqual(["a"]);
  });

  test("asks what a module has", () => {
    expect(methodsOf("def a; end\n%w[a b].each { attr_writer _1 if method_defined?(_1) }")).toEqual([
      "a",
      "a=",
    ]);
    expect(methodsOf("module B; X = 1; end\nB.constants.each { attr_reader _1.downcase }")).toEqual(["x"]);
    expect(methodsOf("module B; def b; end; end\ndelegate(*B.instance_methods(false), to: :x)")).toEqual([
      "b",
    ]);
  });

  test("runs the macro that a wrapper reaches through super", () => {
    expect(methodsOf("def self.delegate(*names) = super(*names, to: :x)\ndelegate :a")).toEqual(["a"]);
  });

  test("lets an explicit def beat a generated method, wherever it stands", () => {
    const { text } = run(
      "class A\n def a(x); end\n define_method(:a) {}\n delegate :b, to: :c\n def b(y); end\nend",
    );
    expect(text.match(/def \w: \(.*?\)/g)).toEqual(["def a: (untyped x)", "def b: (untyped y)"]);
  });
});

test("counts each place whose definitions cannot be named, once", () => {
  const project = projectOf(`class A
    names.each { |name| define_method(name) {} }
    attr_reader :known, unknown
    %w[a b].each { |name| class_eval "def #{prefix}#{name}; end" }
    class_eval(File.read("x"))
  end`);
  expect(project.unnamed.map((fact) => positionOf(fact).line)).toEqual([2, 3, 4, 5]);
  expect([...project.modules.get("::A").methods.instance.keys()]).toEqual(["known"]);
});

describe("bounds", () => {
  const codesAfter = (body) => {
    const { text, diagnostics } = run(`class A\n${body}\ndef after; end\nend`);
    expect(text).toContain("def after:");
    return diagnostics.map(({ code }) => code);
  };

  test.each([
    ["nested loops", "(1..9999).each { (1..9999).each { attr :a } }"],
    ["a proc that calls itself", "def self.m; f = proc { f.call }; f.call; attr :a; end\nm"],
    ["text that evaluates itself", 'CODE = "class_eval(CODE)"\nclass_eval(CODE)'],
  ])("warns about %s", (_, body) => {
    expect(codesAfter(body)).toEqual(["expansion-limit"]);
  });

  test.each([
    ["a macro that calls itself", "def self.m(n); attr_reader :a; m(n); m(n); end\nm 1"],
    ["constants that need each other", "X = Y + [:a]\nY = X + [:b]\nattr_reader(*X)"],
    ["a string that doubles", 'def self.m(s); 99.times { s = "#{s}#{s}" }; attr s; end\nm "a"'],
    ["an array that doubles", "def self.m(a); 99.times { a = [a, a] }; attr(*a.flatten); end\nm :a"],
    ["a huge product", "X = (1..9999).to_a\nX.flat_map { X }.each { |n| attr n }"],
    ["a huge range", "(1..10_000_000_000).each { |n| attr_reader n }"],
    ["text that is no Ruby", 'class_eval "def ("'],
  ])("gives up quietly on %s", (_, body) => {
    expect(codesAfter(body)).toEqual([]);
  });

  test("ends for concerns that include each other", () => {
    const concern = (name, other) =>
      `module ${name}; included { include ${other}; attr_reader :${name.toLowerCase()} }; end`;
    const project = projectOf(`${concern("B", "C")}\n${concern("C", "B")}\nclass A; include B; end`);
    expect([...project.modules.get("::A").methods.instance.keys()].sort()).toEqual(["b", "c"]);
  });
});
