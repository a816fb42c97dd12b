import fc from "fast-check";
import * as markdown from "prettier/plugins/markdown";
import * as prettier from "prettier/standalone";
import * as plugin from "../../src/prettier";
import { parseRbs } from "../../src/rbs/parser";
import { printRbs } from "../../src/rbs/printer";
import { Lexer } from "../../src/rbs/lexer";
import { rbsFiles, withoutPositions } from "../rbs/arbitraries";

const format = (text, options = {}) =>
  prettier.format(text, { filepath: "a.rbs", plugins: [plugin], ...options });

async function expectFormat(text, expected, options = {}) {
  expect(await format(text, options)).toBe(expected);
  expect(await format(expected, options)).toBe(expected);
}

test("keeps comments, directives, annotations and single blank lines", () =>
  expectFormat(
    "\n\n# top\n\n\nuse   A::B # why\nclass A<B   # header\n\n      # doc\n %a(x) def a:(A)->B   # after\n\n\n\n@a: B\n@b: B\n\n# last\n\nend # of A\n# bottom",
    "# top\n\nuse A::B # why\nclass A < B # header\n  # doc\n  %a{x}\n  def a: (A) -> B # after\n\n  @a: B\n  @b: B\n\n  # last\nend # of A\n# bottom\n",
  ));

test("keeps comments between overloads", () =>
  expectFormat(
    "class A\ndef a: ->A # one\n# two\n| ->B | # three\n...\nend",
    "class A\n  def a: () -> A # one\n       # two\n       | () -> B # three\n       | ...\nend\n",
  ));

test("only moves a member that has a comment inside a type", () =>
  expectFormat(
    "module A\ntype a = {\n  b: B, # why\n}\nend",
    "module A\n  type a = {\n    b: B, # why\n  }\nend\n",
  ));

test("honours prettier-ignore", () =>
  expectFormat(
    "class A\n# prettier-ignore\nB:   [1,   # one\n  2]\nC:   D\nend",
    "class A\n  # prettier-ignore\n  B:   [1,   # one\n  2]\n  C: D\nend\n",
  ));

test("honours widths, tabs and line ends", async () => {
  const text = "class A\ndef a: (First a, Second b) -> void\nend";
  const wrapped = "class A\n\tdef a: (\n\t\tFirst a,\n\t\tSecond b\n\t) -> void\nend\n";
  await expectFormat(text, wrapped.replaceAll("\t", "    "), { printWidth: 30, tabWidth: 4 });
  await expectFormat(text, wrapped, { printWidth: 30, useTabs: true });
  await expectFormat(`\ufeff${text}`, `\ufeff${wrapped.replaceAll("\n", "\r\n")}`, {
    printWidth: 30,
    useTabs: true,
    endOfLine: "crlf",
  });
});

test("keeps names outside ASCII bare where they are, and quoted where rbs 3 can read them", () =>
  expectFormat(
    'class Menü\ndef größe:(Integer maß)-> :groß\ndef `höhe`:(Integer `maß`)-> :"groß"\nend',
    'class Menü\n  def größe: (Integer maß) -> :groß\n  def `höhe`: (Integer `maß`) -> :"groß"\nend\n',
  ));

test("leaves an empty file empty", () => expectFormat("\n", ""));

test("reports a syntax error with its position", async () => {
  await expect(format("class A\n  def a: B\nend")).rejects.toMatchObject({
    message: expect.stringContaining("expected `->`, found `B` (2:10)"),
    loc: { start: { line: 2, column: 10 } },
  });
});

test("changes nothing in generated text", () =>
  fc.assert(
    fc.asyncProperty(
      rbsFiles,
      fc.constantFrom(30, 80),
      fc.constantFrom(3, 4),
      async (file, printWidth, rbsVersion) => {
        const text = printRbs({ ...file, header: [" rbs libraries: json"] }, { printWidth, rbsVersion });
        expect(await format(text, { printWidth })).toBe(text);
      },
    ),
    { seed: 3, numRuns: 100 },
  ));

test("keeps a comment put after any token", () =>
  fc.assert(
    fc.asyncProperty(
      rbsFiles,
      fc.array(fc.tuple(fc.nat(), fc.constantFrom(" # a\n", "\n# b\n", "\n\n # c\n\n")), { minLength: 1 }),
      async (file, insertions) => {
        let text = printRbs(file, { printWidth: 80 });
        for (const [place, comment] of insertions) {
          const ends = [];
          for (const lexer = new Lexer(text); !lexer.is("eof"); lexer.advance()) {
            if (/\s/.test(text[lexer.end]) && !/^(private|public)$/.test(lexer.value)) ends.push(lexer.end);
          }
          const at = ends[place % ends.length];
          text = text.slice(0, at) + comment + text.slice(at);
        }
        const formatted = await format(text);
        const [before, after] = [text, formatted].map(parseRbs);
        expect(withoutPositions(after)).toEqual(withoutPositions(before));
        expect(after.comments.map((comment) => comment.text)).toEqual(
          before.comments.map((comment) => comment.text),
        );
        expect(await format(formatted)).toBe(formatted);
      },
    ),
    { seed: 4, numRuns: 150 },
  ));

describe("the rest of Prettier's interface", () => {
  const ugly = "class A\ndef a: (Integer,String)->void\nend\n";
  const pretty = "class A\n  def a: (Integer, String) -> void\nend\n";
  const options = { filepath: "a.rbs", plugins: [plugin] };

  test.each(["lf", "crlf"])("a cursor stays with its text, with %s", async (endOfLine) => {
    for (let cursorOffset = 0; cursorOffset <= ugly.length; cursorOffset++) {
      const result = await prettier.formatWithCursor(ugly, { ...options, endOfLine, cursorOffset });
      expect(result.formatted.replaceAll("\r", "")).toBe(pretty);
      expect(result.formatted.slice(result.cursorOffset).replace(/\s/g, "")).toBe(
        ugly.slice(cursorOffset).replace(/\s/g, ""),
      );
    }
  });

  test("a range changes nothing", async () => {
    expect(await format(ugly, { rangeStart: 8, rangeEnd: 30 })).toBe(ugly);
  });

  test("a pragma counts only among the comments at the top", async () => {
    await expectFormat(`# A\n\n#  @prettier\n${ugly}`, `# A\n\n#  @prettier\n${pretty}`, {
      requirePragma: true,
    });
    for (const text of [ugly, `${ugly}# @format\n`, `# @formatted\n${ugly}`])
      expect(await format(text, { requirePragma: true })).toBe(text);
    expect(await format(`# @noformat\n${ugly}`, { checkIgnorePragma: true })).toBe(`# @noformat\n${ugly}`);
  });

  test.each(["", "# resolve-type-names: false\n\n", "# rbs libraries: json\n\n"])(
    "a pragma is inserted once, below %j",
    (first) => expectFormat(first + ugly, `${first}# @format\n\n${pretty}`, { insertPragma: true }),
  );

  test("formats a block in Markdown", async () => {
    const page = (code) => `- A\n\n${`\`\`\`rbs\n${code}\`\`\``.replace(/^/gm, "  ")}\n`;
    expect(await format(page(ugly), { filepath: "a.md", plugins: [markdown, plugin] })).toBe(page(pretty));
  });

  test("--debug-check sees meaning, and not layout", async () => {
    const meaning = async (text) => (await prettier.__debug.parse(text, options, { massage: true })).ast;
    expect(await meaning(ugly)).toEqual(await meaning(pretty));
    expect(await meaning(ugly)).not.toEqual(await meaning(pretty.replace("void", "nil")));
  });
});
