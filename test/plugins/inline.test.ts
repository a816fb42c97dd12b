import { withoutAnnotations } from "../../src/plugins/inline/doc";
import { paragraphsOf } from "../../src/plugins/inline/paragraphs";
import { linesOf, rbsFor } from "../support/annotations";

test.each([
  ":nodoc:",
  ":nodoc: all",
  ": :nodoc:",
  ":nodoc",
  ":yields: a",
  ":call-seq:",
  ":key => 1,",
  ":",
  " @rbsx",
])("#%s is no annotation", (text) => {
  expect(paragraphsOf(linesOf(text))).toEqual([]);
});

test.each([
  ["#:String", "String"],
  ["#:bool", "bool"],
  ["#: :name", ":name"],
  ["#: ::String -- a note", "String"],
  ['#: "a -- b"', '"a -- b"'],
])("%s types an attribute", (comment, type) => {
  expect(rbsFor(`class A\n  attr_reader :a ${comment}\nend`).text).toContain(`attr_reader a: ${type}\n`);
});

test.each([
  ["#: (Integer,\n#    String) -> void", "(Integer a, String b) -> void"],
  ["#: (untyped, untyped) -> String | nil", "(untyped a, untyped b) -> String?"],
  ["# @rbs return String", "(untyped a, untyped b) -> String"],
  ["# @rbs a: String the first", "(String a, untyped b) -> untyped"],
  ["#: (String first, String) -> void", "(String first, String) -> void"],
])("%j types a method", (comment, type) => {
  const { text, codes } = rbsFor(`class A\n${comment}\ndef m(a, b); work; end\nend`);
  expect(text).toContain(`def m: ${type}\n`);
  expect(codes).toEqual([]);
});

test("the magic comment turns annotations off", () => {
  const { text } = rbsFor(
    "# rbs_inline: disabled\n\nclass A\n# @rbs skip\n#: -> String\ndef m; work; end\nend",
  );
  expect(text).toContain("def m: () -> untyped");
});

test("an existing signature wins slot by slot", () => {
  const signatures = [{ path: "a.rbs", content: "class A\n  def m: (Symbol, untyped) -> untyped\nend" }];
  const { text } = rbsFor("class A\n#: [T] (String, T) -> T\ndef m(a, b); work; end\nend", { signatures });
  expect(text).toContain("def m: [T] (Symbol a, T b) -> T");
});

test("a type that nests without end costs its slot only", () => {
  const { text, codes } = rbsFor(`# @rbs a: ${"[".repeat(50_000)}\n# @rbs b: String\ndef m(a, b); work; end`);
  expect(text).toContain("(untyped a, String b)");
  expect(codes).toEqual(["unreadable-annotation"]);
});

test("prose stays in the doc comment", () => {
  const doc = [
    " Adds.",
    "",
    ": -> void",
    "   Indented prose.",
    "",
    " @rbs a: A -- one",
    "   and more",
    " @rbs!",
    "   type t = A",
  ];
  expect(withoutAnnotations(doc)).toEqual([" Adds.", "", "   Indented prose.", "", " a: one", "   and more"]);
});
