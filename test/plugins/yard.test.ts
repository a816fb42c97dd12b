import {
  MAX_EXPANSIONS,
  MAX_MACRO_LENGTH,
  MAX_TYPE_DEPTH,
  MAX_TYPE_LENGTH,
} from "../../src/plugins/yard/limits";
import { readNamedType } from "../../src/plugins/yard/fields";
import { readSignature } from "../../src/plugins/yard/signature";
import { readTags } from "../../src/plugins/yard/tags";
import { readTypeList } from "../../src/plugins/yard/types";
import { printType } from "../../src/rbs/printer";
import { linesOf, rbsFor } from "../support/annotations";

function read(text) {
  const { type } = readTypeList(text, 0);
  return type.kind === "unreadable" ? type.reason : printType(type);
}

describe("types", () => {
  test.each([
    ["[A, B,]", "A | B"],
    ["[A, or B]", "A | B"],
    ["[::A::B?]", "::A::B?"],
    ["[Array<A>, nil]", "Array[A]?"],
    ["[Array<(A | B)>]", "Array[A | B]"],
    ["[[A, B]]", "[A, B]"],
    ["[Hash{A => B, C => D}]", "Hash[A | C, B | D]"],
    ["[Hash{A => B; C => D, E}]", "Hash[A | C, B | D | E]"],
    ["[Hash{:a=>1}]", "Hash[:a, 1]"],
    ["[Hash{#to_s=>A}]", "Hash[::_ToS, A]"],
    ["[#read(size), A]", "::_Reader | A"],
    ["[Array<...>]", "Array[untyped]"],
    ["[A>]", "A"],
    ["[]", "expected a type"],
    ["[Hash{A => }]", "expected a type"],
    ["[A", "expected `]`"],
  ])("%s is %s", (text, expected) => {
    expect(read(text)).toBe(expected);
  });

  test("nesting is limited", () => {
    const nested = (depth) => `[${"Array<".repeat(depth)}A${">".repeat(depth)}]`;
    expect(read(nested(MAX_TYPE_DEPTH - 1))).toMatch(/^Array\[Array/);
    expect(read(nested(MAX_TYPE_DEPTH))).toMatch(/nests more than/);
    expect(read(nested(100_000))).toMatch(/nests more than/);
  });

  test("length is limited", () => {
    expect(read(`[${"A,".repeat(MAX_TYPE_LENGTH)}A]`)).toMatch(/longer than/);
    expect(readSignature(`m(${"a".repeat(MAX_TYPE_LENGTH)})`)).toBeUndefined();
  });
});

describe("tags", () => {
  test.each([
    " @param a [B] c",
    " @param [B] a c",
    "@param [B] *a",
    " @param a: [B]",
    " @param a[B]",
    " @param a\n   [B]",
  ])("%j names a parameter and its type", (text) => {
    const { name, type } = readNamedType(readTags(linesOf(text))[0]);
    expect([name, printType(type)]).toEqual(["a", "B"]);
  });

  test("code in prose is no tag", () => {
    expect(readTags(linesOf(" Like this:\n     @return [A]\n mail@example.com"))).toEqual([]);
  });

  test("a tag that is indented by one more space is a sibling", () => {
    expect(readTags(linesOf(" @param a [A]\n  @return [B]")).map(({ name }) => name)).toEqual([
      "param",
      "return",
    ]);
  });
});

describe("signatures", () => {
  const kindsIn = (text) => readSignature(text)?.parameters?.list.map(({ kind, name }) => `${kind} ${name}`);

  test("every kind of parameter is read, past commas in defaults", () => {
    expect(kindsIn(`m(a, b = [1, ","], *c, d, e:, f: {g: 1}, **h, &i) # => x`)).toEqual([
      ...["required a", "optional b", "rest c", "trailing d"],
      ...["keyword e", "optionalKeyword f", "keywordRest h", "block i"],
    ]);
  });

  test.each(["m(a", "m(a, a)", "m(*a, *b)", "m(a:, b)", "m(1)"])("%s is refused", (text) => {
    expect(readSignature(text)).toBeUndefined();
  });
});

describe("references", () => {
  const chain = (length) =>
    Array.from({ length }, (_, index) => `# (see #m${index + 1})\ndef m${index}; work; end\n`).join("") +
    `# @return [String]\ndef m${length}; work; end\n`;

  test("are followed up to the limit", () => {
    expect(rbsFor(`class A\n${chain(MAX_EXPANSIONS)}end`).text).toContain("def m0: () -> String");
    expect(rbsFor(`class A\n${chain(MAX_EXPANSIONS + 1)}end`).text).toContain("def m0: () -> untyped");
  });

  test("macros that double at each step end at the limit", () => {
    const macros = Array.from(
      { length: 60 },
      (_, n) => `# @!macro m${n}\n#   @!macro m${n + 1}\n#   @!macro m${n + 1}\n\n`,
    );
    const { text } = rbsFor(`${macros.join("")}# @!macro m0\n# @return [String]\ndef a; work; end`);
    expect(text).toContain("def a: () -> String");
  });
});

describe("macros at calls", () => {
  const calling = (body, call) =>
    rbsFor(`class A\n  # @!macro\n${body.map((line) => `  #   ${line}\n`).join("")}  ${call}\nend`);

  test("an argument cannot add lines to the macro", () => {
    const { text } = calling(["@!method $1", "  About $2"], 'field :a, "x\\n@!method b"');
    expect(text.match(/^ *def .*/gm)).toEqual(["  def a: () -> untyped"]);
  });

  test("a macro that grows beyond the limit costs only its call", () => {
    const call = (length) => calling(["@!method a", "  $1$1"], `field "${"x".repeat(length)}"`);
    expect(call(MAX_MACRO_LENGTH / 2)).toMatchObject({ codes: [], text: expect.stringContaining("def a") });
    expect(call(MAX_MACRO_LENGTH / 2 + 1)).toEqual({
      codes: ["unreadable-annotation"],
      text: "class A\nend\n",
    });
  });

  test("macros that use each other are each expanded once", () => {
    const macro = (name, other) =>
      `# @!macro ${name}\n#   @!method ${name}_$1\n#     Text.\n#   @!macro ${other}\n\n`;
    const { text } = rbsFor(`${macro("a", "b")}${macro("b", "a")}class A\n  # @!macro a\n  field :x\nend`);
    expect(text.match(/def \w+/g)).toEqual(["def a_x", "def b_x"]);
  });
});
