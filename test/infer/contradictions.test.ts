import { formatStats } from "../../src/emit/stats";
import { describeContradiction } from "../../src/model/contradictions";
import { DEFAULT_ANALYSIS } from "../../src/options";
import { parseRbs } from "../../src/rbs/parser";
import { printType } from "../../src/rbs/printer";
import { analyze, collect } from "../../src/workspace/analyze";

function projectOf(ruby, rbs) {
  const signatures = rbs
    ? [{ path: "a.rbs", file: parseRbs(`class A\n${rbs}\nend`), source: "signatures" }]
    : [];
  return analyze([collect({ path: "a.rb", content: `class A\n${ruby}\nend` })], {
    ...DEFAULT_ANALYSIS,
    signatures,
  });
}

test.each([
  [
    "def a(x) = (1 if x)",
    "def a: (bool) -> Integer",
    "the result of `A#a` is said to be `Integer`, but the code also gives `nil`",
  ],
  [
    "def a = 1.to_s",
    "def a: () -> Integer",
    "the result of `A#a` is said to be `Integer`, but the code only gives `String`",
  ],
  [
    "def a(x = :b) = x",
    "def a: (?String) -> void",
    "`x` of `A#a` is said to be `String`, but its default is `Symbol`",
  ],
  ["def a = (@b = 1)", "@b: String", "`A @b` is said to be `String`, but the code also gives `Integer`"],
])("%s contradicts the signature %s, which stays", (ruby, rbs, sentence) => {
  const { contradictions } = projectOf(ruby, rbs);
  expect(contradictions.map(describeContradiction)).toEqual([sentence]);
  const [{ origin, slot, stated }] = contradictions;
  expect([origin, printType(slot.type)]).toEqual(["signature", printType(stated)]);
});

test.each([
  ["a nil that is only possible", "def a(x) = x.first", "def a: (Array[String]) -> String"],
  ["a defensive test", "def a(x) = x.nil?", "def a: (String) -> bool"],
  ["an attribute that starts unset", "attr_accessor :a", "attr_accessor a: String"],
  ["an alias", "def a = 1", "type t = Integer\ndef a: () -> t"],
  ["an interface", "def a = 1", "def a: () -> _ToS"],
  ["a module that an object may be extended with", "def a = A.new", "def a: () -> Comparable"],
  ["a class of which nothing is known", 'def a = ""', "def a: () -> ::Other::Buffer"],
  ["one of several overloads", "def a(x) = (1 if x)", "def a: (true) -> Integer | (false) -> nil"],
])("%s is no contradiction", (_, ruby, rbs) => {
  expect(projectOf(ruby, rbs).contradictions).toEqual([]);
});

test("the statistics list the corrections of YARD, and no others", () => {
  const ruby = "# @return [String]\ndef a = nil\n#: () -> String\ndef b = nil";
  expect(formatStats(projectOf(ruby)).split("\n\n").at(-1)).toBe(
    "YARD types that the code corrected (1):\n  a.rb:3:1: the result of `A#a` is said to be `String`, but the code also gives `nil`\n",
  );
});
