import iconv from "iconv-lite";
import { MAX_NESTING, MAX_SOURCE_BYTES } from "../../src/ruby/limits";
import { parseRuby } from "../../src/ruby/parse";
import { decodeText, encodeText } from "../../src/text/decode";

const parse = (content: string | Uint8Array) => parseRuby({ path: "a.rb", content });
const bytes = (text: string) => Buffer.from(text, "latin1");
const problems = (content: string | Uint8Array) =>
  parse(content).diagnostics.map(({ code, line, column }) => `${code} ${line}:${column}`);

/** `Encoding.name_list` of Ruby 3.4, less those that are not ASCII-compatible and so cannot be source. */
const SOURCE_ENCODINGS =
  `ASCII-8BIT BINARY UTF-8 CP65001 US-ASCII ASCII ANSI_X3.4-1968 646 UTF8-MAC UTF-8-MAC UTF-8-HFS
  EUC-JP eucJP Windows-31J CP932 csWindows31J SJIS PCK Big5 Big5-HKSCS Big5-HKSCS:2008 Big5-UAO CESU-8 CP949 Emacs-Mule
  EUC-KR eucKR EUC-TW eucTW GB18030 GBK CP936 KOI8-R CP878 KOI8-U Shift_JIS CP950 CP951 stateless-ISO-2022-JP eucJP-ms
  euc-jp-ms CP51932 EUC-JIS-2004 EUC-JISX0213 GB2312 EUC-CN eucCN GB12345 GB1988 TIS-620 Windows-874 CP874 MacJapanese
  MacJapan macCentEuro macCroatian macCyrillic macGreek macIceland macRoman macRomania macThai macTurkish macUkraine
  UTF8-DoCoMo SJIS-DoCoMo UTF8-KDDI SJIS-KDDI stateless-ISO-2022-JP-KDDI UTF8-SoftBank SJIS-SoftBank`
    .split(/\s+/)
    .concat(
      [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 16].flatMap((n) => [`ISO-8859-${n}`, `ISO8859-${n}`]),
      [0, 1, 2, 3, 4, 5, 6, 7, 8].flatMap((n) => [`Windows-125${n}`, `CP125${n}`]),
      [437, 720, 737, 775, 850, 852, 855, 857, 860, 861, 862, 863, 864, 865, 866, 869].flatMap((n) => [
        `IBM${n}`,
        `CP${n}`,
      ]),
    );

describe("encodings", () => {
  test("accepts every one that Ruby does", () => {
    const refused = SOURCE_ENCODINGS.filter(
      (name) => problems(bytes(`# encoding: ${name}\n# \xB0\xA1\nA = 1\n`)).length > 0,
    );
    expect(refused).toEqual([]);
  });

  test.each([
    // The second byte of each of these is a backslash.
    ["Shift_JIS", "表ソ"],
    ["Big5", "功"],
    ["EUC-JP", "日本語"],
    ["ISO-8859-1", "café"],
    ["IBM437", "çà░"],
    ["CP949", "한글"],
    ["Windows-1251", "привет"],
  ])("reads the text of %s", (encoding, word) => {
    expect(parse(iconv.encode(`# encoding: ${encoding}\n"${word}"`, encoding)).body).toMatchObject({
      value: word,
    });
  });

  test.each([
    "# -*- coding: iso-8859-1 -*-",
    "# -*- mode: ruby; coding: iso-8859-1-unix; -*-",
    "# -*-coding:iso-8859-1-*-",
    "# vim: set fileencoding=iso-8859-1 :",
    "#!/usr/bin/env ruby\r\n#Encoding: ISO-8859-1\r",
  ])("finds the magic comment in %j", (comment) => {
    expect(parse(bytes(`${comment}\n"\xE9"`)).body).toMatchObject({ value: "é" });
  });

  test.each(["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"])(
    "reads %s with a byte order mark",
    (encoding) => {
      expect(parse(iconv.encode('"é😀"', encoding, { addBOM: true })).body).toMatchObject({
        value: "é😀",
        at: 1,
      });
    },
  );

  test.each([
    ["# encoding: binary\n/\\xFF/; :\"\\xFF\"; '\xFF'"],
    ["# encoding: euc-jp\n/\\xA4\\xA2/; /\xA4\xA2/e"],
    ["# stray \xFF\xFE\nA = 1 # \xE9\n=begin\n\xC3\n=end\n__END__\n\xFF\0\x01"],
    ["'\xEF\xBF\xBD' # \xFF"],
    ["A = 1\n# encoding: not the first line"],
    ["# Transcoding: helpers\n"],
    ["a[key: 1] = 2"],
    ["A = '\0'\n\0\0"],
    ["A = <<B\n\0 b\nB"],
    ["A = 1 # \0 b"],
    ["A = 1\n\x1a\xFF\0 b"],
    // Only Ruby 4.0 takes both the leading operator and the void value.
    ["def a\n  b = begin; return; 1; end\n  b\n  && c\nend"],
  ])("accepts %j, as Ruby does", (source) => {
    expect(problems(bytes(source))).toEqual([]);
  });

  test.each([
    [Buffer.from("é\r\n")],
    [bytes("\xE9\xFF")],
    [bytes("\xEF\xBB\xBFa")],
    [bytes("\xEF\xBB\xBF\xE9")],
    [iconv.encode("é😀", "utf-16be", { addBOM: true })],
    [iconv.encode("# encoding: Shift_JIS\n表", "shift_jis")],
  ])("text files get their bytes back: %j", (content) => {
    expect(Buffer.from(encodeText(decodeText(content)))).toEqual(content);
  });
});

describe("bad input", () => {
  test.each([
    ["class A\n  def b(\nend\n", "syntax-error 3:1"],
    ["class <%= name %>\nend\n", "erb-template 1:7"],
    ["<% if a %>\nclass A; end\n<% end %>\n", "erb-template 1:1"],
    ["A = '<%= a %>'\n)", "syntax-error 2:1"],
    ["\x7FELF\x02\0\0\0", "binary-file 1:6"],
    ["A = 1\n# a\n\0\nB = 2\n", "binary-file 3:1"],
    ["c\0l\0a\0s\0s\0", "binary-file 1:2"],
    ["# encoding: klingon\n", "unknown-encoding 1:13"],
    ["# encoding: utf-16le\n", "unknown-encoding 1:13"],
    ["# \xC3\xA9\r\ndef caf\xE9; end", "invalid-encoding 2:8"],
  ])("%j gives %s", (source, expected) => {
    expect(problems(bytes(source))).toEqual([expected]);
    expect(parse(bytes(source)).body).toBeUndefined();
  });

  test("a file above the size limit is refused", () => {
    expect(parse(Buffer.alloc(MAX_SOURCE_BYTES + 1, " ")).diagnostics).toMatchObject([
      { code: "file-too-large" },
    ]);
  });
});

describe("nesting", () => {
  const shapes: [string, (depth: number) => string][] = [
    ["modules", (n) => "module A\n".repeat(n) + "end\n".repeat(n)],
    ["hashes", (n) => `x = ${"{ a: ".repeat(n)}1${" }".repeat(n)}`],
    ["blocks", (n) => "a do\n".repeat(n) + "end\n".repeat(n)],
    ["chained calls", (n) => `a${".b".repeat(n)}`],
    ["constant paths", (n) => `A${"::B".repeat(n)}`],
    ["patterns", (n) => `a in ${"[".repeat(n)}${"]".repeat(n)}`],
    ["destructuring", (n) => `def m(${"(a, ".repeat(n).replaceAll("a", "_")}_${")".repeat(n)}) end`],
  ];

  test.each(shapes)("%s pass below the limit, are refused above it, and spoil nothing", (_, make) => {
    for (const depth of [MAX_NESTING + 5, 20_000]) {
      expect(parse(make(depth)).diagnostics).toMatchObject([{ code: "nesting-too-deep" }]);
      expect(problems(make(MAX_NESTING - 5))).toEqual([]);
    }
  });

  test("nesting that Prism itself cannot follow is named by a line within it", () => {
    const [{ line }] = parse(`${"# a\n".repeat(100)}${"a do\n".repeat(20_000)}`).diagnostics;
    expect(line).toBeGreaterThan(100 + MAX_NESTING);
    expect(line).toBeLessThan(100 + 20_000);
  });

  test("a long chain of elsif does not nest", () => {
    expect(parse(`if a then 1\n${"elsif b then 2\n".repeat(50_000)}end`).body!.arms).toHaveLength(50_001);
    expect(problems("A = 1")).toEqual([]);
  });
});
