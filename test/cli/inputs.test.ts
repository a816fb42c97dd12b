import { symlinkSync, truncateSync } from "node:fs";
import iconv from "iconv-lite";
import { generate } from "../../src/generate";
import { parseRbs } from "../../src/rbs/parser";
import { MAX_NESTING, MAX_SOURCE_BYTES } from "../../src/ruby/limits";
import { makeProject } from "../support/cli";

const SAVED_AS: [string, (text: string) => string | Buffer][] = [
  ["with a BOM", (text) => `\uFEFF${text}`],
  ["with CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["with no final newline", (text) => text.trimEnd()],
  ["with tabs", (text) => text.replace(/^ {2}/gm, "\t")],
  [
    "as UTF-16LE with CRLF",
    (text) => iconv.encode(text.replaceAll("\n", "\r\n"), "utf-16le", { addBOM: true }),
  ],
  ["as UTF-16BE", (text) => iconv.encode(text, "utf-16be", { addBOM: true })],
  [
    "with stray bytes in a comment",
    (text) => Buffer.concat([Buffer.from(text), Buffer.from("\n# \xFF\xC3\n", "latin1")]),
  ],
  ...["Shift_JIS", "EUC-JP", "ISO-8859-1", "IBM437", "CP949"].map((encoding) => [
    `as ${encoding}`,
    (text: string) => iconv.encode(`# encoding: ${encoding}\n\n${text}`, encoding),
  ]),
];

describe("ordinary files give the same result as clean ones", () => {
  const RUBY =
    "# At 20°.\nclass A\n  # @param x [String]\n  def a(x) = <<~TEXT\n    ±\n  TEXT\n\n  attr_reader :b #: Integer\nend\n";
  const RBI = "# At 20°.\nclass A\n  sig { returns(String) }\n  def a; end\nend\n";
  const RBS = "# At 20°.\nclass Base\nend\nclass B < Base\n  def c: () -> Integer\nend\n";
  const runAll = (save) => {
    const files = {
      "a.rb": save(RUBY),
      "a.rbi": save(RBI),
      "a.rbs": save(RBS),
      "b.rb": "class B < Base\n  def c = 1\nend\nclass C < Base; end\n",
    };
    const project = makeProject(files);
    return [project.run(["rb", "a.rb", "b.rb", "-I", "a.rbs", "--subtract"]), project.run(["rbi", "a.rbi"])];
  };
  let clean;

  beforeAll(() => {
    clean = runAll((text) => text);
    expect(clean[0]).toMatchObject({
      status: 0,
      stderr: "",
      stdout: expect.stringMatching(/20°[^]*Base\nend\n$/),
    });
  });

  test.each(SAVED_AS)("%s", (_, save) => {
    expect(runAll(save)).toEqual(clean);
  });

  test.each([
    ["a shebang", `#!/usr/bin/env ruby\n${RUBY}`],
    ["__END__", `${RUBY}__END__\nclass Data; end )(\n`],
    ["a =begin comment", `=begin\nclass Hidden; end\n=end\n\n${RUBY}`],
  ])("with %s", (_, content) => {
    expect(generate([{ path: "a.rb", content }])).toEqual(generate([{ path: "a.rb", content: RUBY }]));
  });

  test("empty files", () => {
    const project = makeProject({ "lib/a.rb": "", "lib/b.rb": "\uFEFF", "a.rbs": "" });
    expect(project.run(["rb", "-I", "a.rbs"])).toEqual({ status: 0, stdout: "", stderr: "" });
  });
});

describe("bad input costs only itself", () => {
  const GOOD = "class Good\nend\n";
  const runBeside = (prepare, ...args: string[]) => {
    const project = makeProject({ "lib/good.rb": GOOD });
    prepare(project);
    const { status, stdout, stderr } = project.run(["rb", ...args]);
    expect({ status, stdout }).toEqual({ status: 2, stdout: GOOD });
    return stderr;
  };

  test("a syntax error shows the line", () => {
    const stderr = runBeside((project) => project.write("lib/bad.rb", "class Bad\n\tx = 'é' + )\nend\n"));
    expect(stderr).toMatch(
      /^lib\/bad.rb:2:12: error: .* \[syntax-error\]\n {2}\| \tx = 'é' \+ \)\n {2}\| \t {10}\^\n$/,
    );
  });

  test("a very long line is cut", () => {
    expect(
      runBeside((project) => project.write("lib/bad.rb", `x = [${"1, ".repeat(50_000)})`)).length,
    ).toBeLessThan(500);
  });

  test.each([
    ["class <%= name %>\nend\n", /^lib\/bad.rb:1:7: error: .*ERB.*\[erb-template\]\n/],
    [Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0x1b]), /^lib\/bad.rb:1:5: error: .*\[binary-file\]\n$/],
    ["[".repeat(100_000), /^lib\/bad.rb:1:\d+: error: .*\[nesting-too-deep\]\n$/],
  ])("refused content %#", (content, expected) => {
    expect(runBeside((project) => project.write("lib/bad.rb", content))).toMatch(expected);
  });

  test("an unreadable file", () => {
    const stderr = runBeside((project) => symlinkSync("gone.rb", project.path("lib/bad.rb")));
    expect(stderr).toBe("lib/bad.rb: error: cannot be read: no such file or directory [unreadable]\n");
  });

  test("a file above the size limit is refused unread", () => {
    const stderr = runBeside((project) => {
      project.write("lib/bad.rb", "");
      truncateSync(project.path("lib/bad.rb"), 200 * MAX_SOURCE_BYTES);
    });
    expect(stderr).toBe("lib/bad.rb: error: the file is larger than the limit of 16 MiB [file-too-large]\n");
  });

  test("a broken .rbs", () => {
    const stderr = runBeside(
      (project) => project.write("sig/bad.rbs", "class A\n  def a: ->\nend\n"),
      "-I",
      "sig",
    );
    expect(stderr).toMatch(/^sig\/bad.rbs:3:1: error: .* \[rbs-syntax-error\]\n {2}\| end\n {2}\| \^\n$/);
  });

  test("a missing -I path", () => {
    expect(runBeside(() => {}, "-I", "sig")).toBe("sig: error: no such file or folder [no-match]\n");
  });

  test("--quiet still shows errors", () => {
    expect(runBeside((project) => project.write("lib/bad.rb", ")"), "--quiet")).toContain("[syntax-error]");
  });
});

describe("code at the nesting limit passes every stage, within a cap on memory", () => {
  const depth = MAX_NESTING - 8;
  const nest = (open: string, core: string, close: string, levels = depth) =>
    open.repeat(levels) + core + close.repeat(levels);
  const inMethod = (code: string) => `class A\ndef a(x)\n${code}\nend\nend\n`;

  test.each([
    ["modules", nest("module A\n", "def a = 1\n", "end\n")],
    ["conditional definitions", `class A\n${nest("if x\n", "def a = 1\n", "end\n")}end`],
    ["arrays", `A = ${nest("[", "1", "]")}`],
    ["hashes", inMethod(nest("{ a: ", "1", " }"))],
    ["blocks", inMethod(nest("[1].map do |x|\n", "x\n", "end\n"))],
    ["lambdas", inMethod(nest("-> {\n", "x\n", "}\n"))],
    ["loops", inMethod(nest("while x\n", "x = [x]\n", "end\n"))],
    ["rescues", inMethod(nest("begin\n", "x = 1\n", "rescue\nretry\nend\n"))],
    ["a chain of calls", inMethod(`""${".upcase".repeat(depth)}`)],
    ["a chain of conditions", inMethod(`1 if x${" && x".repeat(depth)}`)],
    [
      "deep methods that call each other",
      `class A\n${Array.from({ length: 50 }, (_, n) => `def m${n} = ${nest("String(", `m${n + 1}`, ")")}\n`).join("")}end`,
    ],
    [
      "a long chain of methods",
      `class A\n${Array.from({ length: 10_000 }, (_, n) => `def m${n} = m${n + 1}\n`).join("")}end`,
    ],
    [
      "a long chain of superclasses",
      `class C0; end\n${Array.from({ length: 3000 }, (_, n) => `class C${n + 1} < C${n}; end\n`).join("")}`,
    ],
    ["a type that doubles at each step", inMethod(`x = 1\n${"x = [x, { x => x }]\n".repeat(200)}x`)],
  ])("%s", (_, source) => {
    const { status, stdout, stderr } = makeProject({ "lib/a.rb": source }).run(["rb", "--quiet"], {
      env: { NODE_OPTIONS: "--max-old-space-size=400" },
    });
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(parseRbs(stdout).declarations).not.toEqual([]);
  });
});

describe("text stays text", () => {
  const CONTROL_CODE = /[^\t\n\P{Cc}]/u;

  test("comments, strings, symbols and tags stay in their places", () => {
    const content = [
      "# one\rclass Injected\u2028end \x1b[31m\x07\x9b",
      "class A",
      "  # @deprecated } class Injected end %a{ \x1b",
      "  # @param x ['\\'\r\x1b', :'a\\'b', \"end\"]",
      '  def a(x = :"\\nend\\nclass Injected", y: "\\e\\0\\"") = :"\\e]0;\\a"',
      '  define_method(:"b`: () -> void\\nend\\nclass Injected\\n  def `c") {}',
      '  attr_reader :"d\\e[2J"',
      '  alias_method :"e\\r", :a',
      '  H = { "\\n}\\nclass Injected\\nend\\e": 1 }.freeze',
      "=begin",
      "end\rclass Injected",
      "=end",
      "  def f; end",
      "end",
    ].join("\n");
    const { stdout, stderr } = makeProject({ "lib/a.rb": content }).run(["rb"]);
    expect(parseRbs(stdout).declarations).toMatchObject([{ name: "A" }]);
    expect(stdout + stderr).not.toMatch(CONTROL_CODE);
  });

  test("paths and quoted lines put no control code on the terminal", () => {
    const { stderr } = makeProject({ "lib/\x1b[2J\n.rb": ") \x1b[31m\x9b\u202E" }).run(["rb"]);
    expect(stderr).toMatch(/^lib\/\\u001b\[2J\\u000a.rb:1:1: .*\n {2}\| \) \\u001b\[31m\\u009b\\u202e\n/);
  });
});
