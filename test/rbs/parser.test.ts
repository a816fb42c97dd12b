import {
  parseMembers,
  parseMethodType,
  parseRbs,
  parseType,
  parseTypeParams,
  parseTypePrefix,
} from "../../src/rbs/parser";
import { printMethodType, printType } from "../../src/rbs/printer";
import { MAX_NESTING } from "../../src/rbs/type-parser";

test.each([
  ["A|B&C?", "A | (B & C?)"],
  ["((A))", "A"],
  ["^->A|B", "(^() -> A) | B"],
  ["Hash[A,B,]", "Hash[A, B]"],
  ["[ ]", "[]"],
  [":a ?", "(:a)?"],
  ["+1_000", "1000"],
  [String.raw`'a\'\n'`, String.raw`"a'\\n"`],
  [String.raw`"\u00e9\101\s\xff"`, String.raw`"éA \xff"`],
  ["{:a =>A,?'b'=>B,c?: C}", '{ a: A, ?"b" => B, c?: C }'],
  ["singleton(::A)[B]", "singleton(::A)[B]"],
])("reads the type %s", (written, printed) => {
  expect(printType(parseType(written))).toBe(printed);
});

test.each([
  ["-> void", "() -> void"],
  ["?{ [self: A] -> void } -> void", "() ?{ () [self: A] -> void } -> void"],
  ["( ? ) -> A", "(?) -> A"],
  ["[T > A < B] (T, ?A, B `b`,) -> T", "[T < B > A] (T, ?A, B b) -> T"],
])("reads the method type %s", (written, printed) => {
  expect(printMethodType(parseMethodType(written))).toBe(printed);
});

test("type variables are in scope for instance members only", () => {
  const members = parseMembers("@a: T\nself.@a: T\n@@a: T\nattr_reader a: T\nattr_reader self.a: T\nB: T", [
    "T",
  ]);
  expect(members.map((member) => member.type.kind)).toEqual([
    "variable",
    "named",
    "named",
    "variable",
    "named",
    "named",
  ]);
});

test("a bound may name a later parameter", () => {
  expect(parseTypeParams("[A < B, B]")[0].upperBound).toEqual({ kind: "variable", name: "B" });
});

test("a type may be followed by prose", () => {
  expect(parseTypePrefix("A[B]? -- it's `odd")).toMatchObject({ type: { kind: "optional" }, end: 5 });
});

test("keeps positions, and attaches only the comment block directly above", () => {
  const text = "\ufeff# loose\r\n\r\n# one\r\n# two\r\n%a{x}\r\nclass A # trailing\r\n  B: C\r\nend\r\n";
  const { declarations, comments } = parseRbs(text);
  const [declaration] = declarations;
  const source = ({ start, end }) => text.slice(start, end);
  expect(comments.map(source)).toEqual(["# loose", "# one", "# two", "# trailing"]);
  expect(declaration.comment).toEqual([" one", " two"]);
  expect(source(declaration.commentSpan)).toBe("# one\r\n# two");
  expect(source(declaration.span)).toBe("%a{x}\r\nclass A # trailing\r\n  B: C\r\nend");
  expect(source(declaration.bodySpan)).toBe(" # trailing\r\n  B: C\r\n");
  expect(declaration.members[0].comment).toBeUndefined();
});

test.each([
  ["class A\n  def a: () -> \nend", "3:1: expected a type, found `end`"],
  ["class A", "1:8: expected the `end` of class A, found the end of the text"],
  ['A: "😀" | 😀', "1:10: expected a type, found `😀`"],
  ["<<<<<<< HEAD", "1:1: expected a declaration, found `<<`"],
  ["A: ^(a: A, B) -> C", "1:12: this parameter is out of order"],
  ["A: ^(a: A, ?a: B) -> C", "1:12: this keyword is repeated"],
  ["A: { a: A, :a => B }", "1:12: this record key is repeated"],
  ["class A\n  private @a: B\nend", "2:11: expected a method or an attribute after `private`, found `@a`"],
  ["class A\n  private def self?.a: -> B\nend", "2:15: a `self?` method cannot have a visibility"],
  ["interface _A\n  def self.a: -> B\nend", "2:3: an interface cannot have singleton methods"],
  ["class A[B = C, D]\nend", "1:16: a type parameter without a default cannot follow one with a default"],
])("refuses %j", (text, message) => {
  expect(() => parseRbs(text)).toThrow(message);
});

test.each(["(", "[", "A[", "{ a: ", "^() -> ", "^(", "^() { ("])(
  "refuses %s nested without end",
  (opening) => {
    expect(() => parseType(opening.repeat(100_000))).toThrow(`nested more than ${MAX_NESTING} levels deep`);
  },
);

test("refuses modules nested without end", () => {
  expect(() => parseRbs("module A\n".repeat(100_000))).toThrow("levels deep");
});
