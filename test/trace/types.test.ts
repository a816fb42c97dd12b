import { formatStats } from "../../src/emit/stats";
import { describeContradiction } from "../../src/model/contradictions";
import { DEFAULT_ANALYSIS, DEFAULT_OUTPUT } from "../../src/options";
import { parseRbs } from "../../src/rbs/parser";
import { parseObservations } from "../../src/trace/observations";
import { Workspace } from "../../src/workspace";

const CLASSES = `
class Shape; def area = 0; end
${["Circle", "Square", "Oval"].map((name) => `class ${name} < Shape; end`).join("\n")}
module Named; def name = ""; end
${[1, 2, 3, 4, 5].map((n) => `class N${n}; include Named; def own = 1; end`).join("\n")}`;
const MANY = "N1 | N2 | N3 | N4 | N5";

/** `lines` have two spaces between their fields. */
function run(body: string, lines: string[], { evidence = "", rbs = "" } = {}) {
  const { observations } = parseObservations(["version 1", ...lines].join("\n").replaceAll("  ", "\t"));
  const signatures = rbs ? [{ path: "a.rbs", file: parseRbs(rbs), source: "signatures" }] : [];
  const workspace = new Workspace({ ...DEFAULT_ANALYSIS, observations, signatures });
  workspace.set({ path: "a.rb", content: `class A\n${body}\nend\n${CLASSES}` });
  workspace.set({ path: "a_test.rb", content: evidence });
  workspace.markAsEvidence("a_test.rb");
  return workspace.output({ ...DEFAULT_OUTPUT, comments: false, printWidth: 200 }, (output, project) => {
    const members = /^class A\n(.*?)^end/ms.exec(output.single())[1].trim().split(/\n\s*/);
    return { members, project };
  });
}

test.each([
  ["feeds inference", "def f(x) = x.upcase", "String", "(String x) -> String"],
  ["nil alone says nothing", "def f(x) = 1", "nil", "(untyped x) -> Integer"],
  ["one boolean stands for both", "def f(x) = 1", "true", "(bool x) -> Integer"],
  ["a nil test adds nil", "def f(x) = x.nil?", "String", "(String? x) -> bool"],
  ["a class test adds its class", "def f(x) = x.is_a?(Symbol)", "String", "(String | Symbol x) -> bool"],
  [
    "a test for the one class seen expects others",
    "def f(x) = x.is_a?(String)",
    "String",
    "(untyped x) -> bool",
  ],
  ["a default is widened", "def f(x = 1) = 1", "Float | nil", "(?(Float | Integer)? x) -> Integer"],
  [
    "a default that is there to be replaced",
    "def f(x = Circle.new) = 1",
    "Circle",
    "(?untyped x) -> Integer",
  ],
  ["a call site adds its class", "def f(x) = 1\ndef g = f(:a)", "String", "(String | Symbol x) -> Integer"],
  ["call sites that prove win", "private def f(x) = 1\ndef g = f(:a)", "String", "(Symbol x) -> Integer"],
  ["heirs become their parent", "def f(x) = x.area", "Circle | Oval | Square", "(Shape x) -> Integer"],
  ["many become their module", "def f(x) = x.name", MANY, "(Named x) -> String"],
  ["but not one that lacks the method", "def f(x) = x.own", MANY, "(untyped x) -> untyped"],
  [
    "many that are only printed",
    'def f(x) = "#{x}"',
    "Float | Integer | N1 | Shape | String",
    "(_ToS x) -> String",
  ],
  [
    "many with nothing in common",
    "def f(x = 1) = 1",
    "Float | Integer | N1 | Shape | String",
    "(?untyped x) -> Integer",
  ],
  ["an empty collection", "def f(x) = x.first", "Array[bot]", "(Array[untyped] x) -> untyped"],
  ["options", "def f(x) = 1", "Hash[Symbol, true]", "(Hash[Symbol, untyped] x) -> Integer"],
  ["a class that is gone", "def f(x) = 1", "Gone | String", "(untyped x) -> Integer"],
  [
    "another gem's class",
    "def f(x) = 1",
    "Other::Node\nOther::Node  superclass  Object",
    "(Other::Node x) -> Integer",
  ],
  [
    "or its declared parent",
    "def f(x) = 1",
    "Other::Text\nOther::Text  superclass  String",
    "(String x) -> Integer",
  ],
])("a parameter: %s", (_, body, classes, expected) => {
  const { members } = run(body, [`A#f  parameter x  ${classes}`]);
  expect(members.find((member) => member.includes("def f:"))?.replace(/.*def f: /, "")).toBe(expected);
});

test.each([
  ["fills an unknown one", "def f = unknown", "String", "String"],
  ["keeps an exit that no run took", "def f\nreturn if unknown\nunknown\nend", "String", "String?"],
  ["keeps a call that no run made", "def f = unknown ? unknown : 'a'.index('b')", "Integer", "Integer?"],
  ["keeps a fallback that no run needed", "def f = unknown[:a] ||= 'a'.index('b')", "Integer", "Integer?"],
  ["yields to a proof", "def f = :a", "String", "Symbol"],
  ["fills the holes of a tuple", "def f = [1, unknown]", "[Integer, String]", "[Integer, String]"],
  ["takes like elements for a list", "def f = unknown", "[String, String]", "Array[String]"],
  ["may be the receiver", "def f = unknown", "self", "self"],
  ["is not a block's", "def f = unknown ? yield : unknown", "String", "untyped"],
])("a result %s", (_, body, classes, expected) => {
  expect(run(body, [`A#f  result  ${classes}`]).members[0].replace(/.* -> /, "")).toBe(expected);
});

test("variables and block arguments, with their own column in --stats", () => {
  const { members, project } = run(
    "attr_accessor :a\ndef initialize = @a = nil\ndef size = @a&.size\ndef each = unknown { yield unknown, 1 }",
    ["A  @a  String", "A#each  block 1 of 2  Symbol", "A#each  block 1 of 3  Float"],
  );
  expect(members).toEqual([
    "@a: String?",
    "attr_accessor a: String?",
    "def initialize: () -> void",
    "def size: () -> Integer?",
    "def each: () ?{ (Symbol, Integer) -> untyped } -> untyped",
  ]);
  expect(formatStats(project)).toMatch(/ inferred +observed +untyped .*\nvariables +0 +0 +0 +0 +1 +0 /s);
});

test("a YARD tag is widened, and a signature is kept and noted", () => {
  const { members, project } = run(
    "# @param x [String]\ndef f(x) = 1\ndef g(x) = 1",
    ["A#f  parameter x  Array[bot] | String", "A#g  parameter x  Circle | nil"],
    { rbs: "class A\n  def g: (Shape x) -> Integer\nend" },
  );
  expect(members).toEqual(["def f: (String | Array[untyped] x) -> Integer", "def g: (Shape x) -> Integer"]);
  expect(project.contradictions.map(describeContradiction)).toContain(
    "`x` of `A#g` is said to be `Shape`, but a run showed `nil`",
  );
});

test("at `safe`, calls in evidence type a public method, and the code's own calls only widen that", () => {
  const { members } = run("def f(x) = 1\ndef g(x) = f(:a)\ndef h(x) = g(1)", [], {
    evidence: 'A.new.f("a")\nA.new.h(unknown)',
  });
  expect(members).toEqual([
    "def f: (String | Symbol x) -> Integer",
    "def g: (untyped x) -> Integer",
    "def h: (untyped x) -> Integer",
  ]);
});

test("a test's call on an unknown receiver widens a sample, and an unknown argument of the code's own voids it", () => {
  const { members } = run("def f(x) = 1\ndef g(x) = 1\ndef h(x) = g(x.name)", [], {
    evidence: 'A.new.f("a")\nproxy.f(:a)\nA.new.g("a")\nproxy.h(1)',
  });
  expect(members).toEqual([
    "def f: (String | Symbol x) -> Integer",
    "def g: (untyped x) -> Integer",
    "def h: (untyped x) -> Integer",
  ]);
});

test("names outside ASCII are read, and a class that RBS cannot name is untyped", () => {
  const { members } = run("class Ärger; end\ndef größe(maß, x) = 1", [
    "A#größe  parameter maß  String",
    "A#größe  parameter x  A::Ärger | String",
  ]);
  expect(members).toEqual(["def `größe`: (String `maß`, untyped x) -> Integer"]);
});
