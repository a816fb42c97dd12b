import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseRuby } from "../../src/ruby/parse";
import { forEachChild } from "../../src/ruby/walk";

function lower(content: string) {
  const { body, diagnostics } = parseRuby({ path: "a.rb", content });
  expect(diagnostics).toEqual([]);
  return body!;
}

const call = (name: string, more = {}) => ({ kind: "call", name, ...more });
const local = (name: string) => ({ kind: "local", name });
const integer = (value: number | undefined) => ({ kind: "integer", value });
const NO_CODE = { kind: "nil", implicit: true };

test.each([
  ["", NO_CODE],
  ["((1))", integer(1)],
  ["begin; 1; end", integer(1)],
  ["4294967295", integer(4294967295)],
  ["-4294967296", integer(-4294967296)],
  ["9007199254740991", integer(9007199254740991)],
  ["9007199254740993", integer(undefined)],
  ['"a" "b\\n"', { kind: "string", value: "ab\n", at: 1 }],
  ["<<~A\n  x\n   y\nA\n", { kind: "string", value: "x\n y\n" }],
  ['"\\xFF"', { kind: "string", value: "\uFFFD" }],
  [':"a#{1}"', { kind: "interpolated", of: "symbol", parts: [{ value: "a" }, integer(1)] }],
  ["1...", { kind: "range", from: integer(1), to: undefined, exclusive: true }],
  ["::A::B", { kind: "constant", path: "::A::B", base: undefined }],
  ["self::A::B", { kind: "constant", path: "A::B", base: { kind: "self" } }],
  ["$12", { kind: "global", name: "$12" }],
  ["a unless b", { kind: "if", arms: [{ condition: call("b"), body: NO_CODE }], otherwise: call("a") }],
  [
    "if a then 1 elsif b then 2 else 3 end",
    { arms: [{ body: integer(1) }, { body: integer(2) }], otherwise: integer(3) },
  ],
  ["begin a end until b", { kind: "loop", negated: true, runsFirst: true, body: call("a") }],
  ["a&.b = 1", call("b=", { safe: true, assigns: true, args: [integer(1)] })],
  ["a(k: 1)", call("a", { args: [{ kind: "hash", bare: true, entries: [{ key: { value: "k" } }] }] })],
  ["a&.b ||= 1", { kind: "assign", operator: "||", target: call("b", { safe: true }), value: integer(1) }],
  [
    "a[0] += 1",
    { kind: "assign", operator: "+", target: call("[]", { args: [integer(0)] }), value: integer(1) },
  ],
  [
    "a, (b, *), *c, d.e = 1",
    { target: { before: [local("a"), { rest: true }], rest: local("c"), after: [call("e")] } },
  ],
  ["return 1, 2", { kind: "return", value: { kind: "array", elements: [integer(1), integer(2)] } }],
  ["a { it }", { block: { locals: ["it"], parameters: { list: [{ name: "it" }] }, body: local("it") } }],
  ["a { _2 }", { block: { parameters: { list: [{ name: "_1" }, { name: "_2" }] } } }],
  ["a { |b,| }", { block: { parameters: { list: [{ name: "b" }, { kind: "rest", name: "*" }] } } }],
  [
    "def a(...) = b(...)",
    { parameters: { list: [], forwards: true }, body: { args: [{ kind: "forwardedArguments" }] } },
  ],
  ["def a(*, &) = b(*, &)", { body: { args: [{ value: local("*") }], block: { value: local("&") } } }],
  ["def a b, c\nend", { kind: "def", headerEnd: 10, body: NO_CODE }],
  ["/(?<b>.)/ =~ a", { kind: "capture", names: ["b"], call: call("=~") }],
  [
    "a in 1 | 2 | 3",
    { arms: [{ pattern: { kind: "either", options: [{}, {}, {}] } }], otherwise: { kind: "false" } },
  ],
  [
    "a => {b:, **c}",
    {
      arms: [{ pattern: { entries: [{ key: "b", pattern: { name: "b" } }], rest: "c" } }],
      otherwise: undefined,
    },
  ],
  [
    "case a; in [b, *c] unless b; end",
    { arms: [{ pattern: { elements: [{}, { kind: "rest", name: "c" }] }, guard: call("!") }] },
  ],
])("lowers %j", (source, expected) => {
  expect(lower(source)).toMatchObject(expected);
});

test.each([
  ["a", "local"],
  ["@a", "ivar"],
  ["@@a", "cvar"],
  ["$a", "global"],
  ["A", "constant"],
  ["A::B", "constant"],
])("lowers every assignment to %s", (name, kind) => {
  for (const operator of [undefined, "||", "&&", "<<"]) {
    const target = kind === "constant" ? { kind, path: name } : { kind, name };
    expect(lower(`${name} ${operator ?? ""}= 7`)).toMatchObject({
      kind: "assign",
      target,
      operator,
      value: integer(7),
    });
  }
});

test("lists every kind of parameter in order", () => {
  const { list } = lower("def m(a, (b, c), d = 1, *e, f, g:, h: 2, **i, &j) end").parameters;
  expect(list.map(({ kind, name }) => `${kind} ${name}`).join()).toBe(
    "required a,required ,optional d,rest e,trailing f,keyword g,optionalKeyword h,keywordRest i,block j",
  );
});

test("offsets count UTF-16 units, and comments come in the order of the text", () => {
  const content = "# 😀é\nm(<<A) # b\n#{1 # c\n}\nA\n=begin\nd\n=end\ndef é; end";
  const { file, body } = parseRuby({ path: "a.rb", content });
  const { at, end } = body!.statements[1];
  expect(file.text.slice(at, end)).toBe("def é; end");
  const comments = [0, 2, 4, 6].map((index) =>
    file.text.slice(file.comments[index], file.comments[index + 1]),
  );
  expect(comments).toEqual(["# 😀é", "# b", "# c", "=begin\nd\n=end"]);
});

test("forEachChild goes in order of evaluation", () => {
  const names: string[] = [];
  const visit = (node) => {
    forEachChild(node, visit);
    if (node.kind === "call") names.push(node.name);
  };
  visit(lower("a.e(b => c) { |x = d| }; begin f end while g; for i.j in h do k end"));
  expect(names.join("")).toBe("abcdefghijk");
});

test("forEachChild reaches every call of a file with every type of node", () => {
  const body = lower(readFileSync(join(__dirname, "every-node.rb"), "utf8"));
  let calls = 0;
  const visit = (node) => {
    if (node.kind === "call") calls++;
    forEachChild(node, visit);
  };
  visit(body);
  expect(calls).toBe(JSON.stringify(body).split('"kind":"call"').length - 1);
});

test("equal leaves are one object, except where one is a whole body", () => {
  const [first, second] = lower("[@a, @a]").elements;
  expect(first).toBe(second);
  for (const leaf of ["true", "self", "1", "@a"]) {
    const [method, { block }, constant, alone] = lower(
      `[def a = ${leaf}, b { ${leaf} }, C = ${leaf}, ${leaf}]`,
    ).elements;
    const uses = [method.body, block.body, constant.value, alone];
    expect(uses).toEqual([alone, alone, alone, alone]);
    expect(new Set(uses).size).toBe(4);
  }
});
