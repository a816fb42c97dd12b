import * as names from "../../src/rbs/names";
import { parseMembers, parseRbs } from "../../src/rbs/parser";
import { printMember, printRbs } from "../../src/rbs/printer";

test("lays a file out as people do", () => {
  const text = `use A::B, C::*

class A[out T] < B[T]
  include C
  extend D

  @a: T
  @b: T

  # Documented.
  @c: T

  type choice = :the_first_choice
              | :the_second_choice

  def short: () -> void

  def overloaded: () -> void
                | (
                    String first,
                    String second
                  ) -> void
                | ...

  private

  def long: (
    String first,
    ?key: Integer
  ) { (T) -> void } -> void

  def options: () -> {
    first: String,
    second: Integer
  }
end

module Empty
end
`;
  expect(printRbs(parseRbs(text.replaceAll("\n\n", "\n")), { printWidth: 40 })).toBe(text);
});

test("puts a blank line after the header", () => {
  expect(printRbs({ ...parseRbs("A: B"), header: [" top"] }, { printWidth: 80 })).toBe("# top\n\nA: B\n");
});

test("comments, annotations and names cannot break out", () => {
  const [method] = parseMembers("def a: (A a) -> void");
  const params = [{ kind: "required", name: "a`b", type: { kind: "literal", of: "string", value: '"\n\0' } }];
  const member = {
    ...method,
    name: "a b",
    comment: [" a\nend\r\0\x1bb"],
    annotations: ["\r}", "})]>|"],
    overloads: [{ ...method.overloads[0], params }],
  };
  expect(printMember(member, { printWidth: 80, indent: "" }).split("\n")).toEqual([
    "# a",
    "#end",
    "#b",
    "%a(})",
    "%a{))]>|}",
    'def `a b`: ("\\"\\n\\u0000") -> void',
  ]);
});

test.each([
  ["isWritableConstant", ["A", "::A::B_1"], ["a", "Größe", "A::", "_A"]],
  ["isWritableMethod", ["a?", "[]=", "`", "größe", "a b"], ["", " a", ":a", "a`b", "a\n"]],
  ["isWritableKeyword", ["a", "if", "A", "a?"], ["größe", "a-b", "a="]],
  ["isWritableVariable", ["@a", "@@a", "$a", "$:", "$-w"], ["a", "@größe", "$größe", "@1", "$"]],
])("%s", (question, writable, unwritable) => {
  expect([...writable, ...unwritable].filter((name) => names[question](name, 3))).toEqual(writable);
});

test.each([
  ["isWritableConstant", ["Größe", "::A::Menü"], ["Ärger", "A::Ärger", "Ärger::A", "A\ufffd"]],
  ["isWritableType", ["::A::größe", "::_Maß"], ["::é", "::größe::A"]],
  ["isWritableKeyword", ["größe", "名?", "１", "😀"], ["é=", "1é", "\ud83d"]],
  ["isWritableVariable", ["@größe", "@@名", "$größe"], ["é", "@1é"]],
])("%s, for rbs 4", (question, writable, unwritable) => {
  expect([...writable, ...unwritable].filter((name) => names[question](name, 4))).toEqual(writable);
});
