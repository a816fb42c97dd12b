/** `--infer off` evaluates nothing, so it must hold back wherever the text alone could mislead. */
import { generate } from "../../src";

const off = (ruby) => generate([{ path: "a.rb", content: ruby }], { infer: "off" }).text;

test.each([
  ["an earlier return", "def a(x)\n  return if x\n  1\nend", "(untyped x) -> Integer?"],
  ["an override", "def a = 1\nclass B < A\n  def a = other\nend", "def a: () -> untyped"],
  ["a list that may grow", "L = [1]\ndef a = L << :a", "L: Array[untyped]"],
  ["a frozen list", "L = [1].freeze\ndef a = L", "L: Array[Integer]"],
  ["another argument", 'def a(x = 1) = x\ndef b = a("s")', "?Integer | String x"],
  ["a test of the class", "def a(x = 1) = x.is_a?(String) ? x : 0", "?untyped x"],
  ["a writer", "attr_writer :v\ndef initialize = @v = 1", "attr_writer v: untyped"],
  ["a write from outside", "def initialize = @v = 1\ndef a(o) = o.instance_eval { @v = :v }", "@v: untyped"],
  ["a computed name", "def initialize = @v = 1\ndef a(n) = instance_variable_set(n, n)", "@v: untyped"],
  ["a late assignment", "def a = @v = 1\ndef b = @v", "@v: Integer?"],
])("it allows for %s", (_, members, expected) => {
  expect(off(`class A\n${members}\nend\n`)).toContain(expected);
});

test.each([
  ['["a"]', "A[0]", "Array[String]"],
  ['["a"]', "Ractor.make_shareable(A)", "Array[String]"],
  ['[["a"]]', "A[0] << 1", "Array[Array[untyped]]"],
  ['["a"]', "A[1] ||= 1", "Array[untyped]"],
  ['["a"]', "A[1] = 1", "Array[untyped]"],
])("a constant %s, used as %s, is %s", (value, use, type) => {
  const { text } = generate([{ path: "a.rb", content: `A = ${value}\n${use}` }], { infer: "off" });
  expect(text).toBe(`A: ${type}\n`);
});
