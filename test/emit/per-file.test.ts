import { analyze, collect } from "../../src/workspace/analyze";
import { emit } from "../../src/emit";
import { formatStats } from "../../src/emit/stats";
import { DEFAULT_ANALYSIS, DEFAULT_OUTPUT } from "../../src/options";
import { parseRbs } from "../../src/rbs/parser";

function projectOf(files, signatures = "") {
  return analyze(
    Object.entries(files).map(([path, content]) => collect({ path, content })),
    {
      ...DEFAULT_ANALYSIS,
      signatures: [{ path: "known.rbs", file: parseRbs(signatures), source: "signatures" }],
    },
  );
}

function perFile(files, options = {}, signatures = "") {
  const texts = emit(projectOf(files, signatures), { ...DEFAULT_OUTPUT, ...options }).perFile();
  return Object.fromEntries([...texts].map(([path, text]) => [path, text.replace(/\s+/g, " ").trim()]));
}

describe("one file for each source", () => {
  test("each member is declared once, and the superclass where the code gives it", () => {
    expect(
      perFile({
        "a.rb": "class Box; def put = @n = 1; def size = 0; end",
        "b.rb": "class Box < IO; def take = @n = 2; def size = 1; end",
      }),
    ).toEqual({
      "a.rb": "class Box @n: Integer def put: () -> Integer end",
      "b.rb": "class Box < IO def take: () -> Integer def size: () -> Integer end",
    });
  });

  test("a compact name stays compact, with names that resolve from there", () => {
    expect(
      perFile({
        "shop.rb": "module Shop; class Item; end; end",
        "cart.rb": "class Shop::Cart < Shop::Item; end",
      }),
    ).toEqual({
      "shop.rb": "module Shop class Item end end",
      "cart.rb": "class Shop::Cart < Shop::Item end",
    });
  });

  test("an implicit namespace is declared in one of the files that need it", () => {
    expect(perFile({ "a.rb": "class Admin::A; end", "b.rb": "class Admin::B; end" })).toEqual({
      "a.rb": "module Admin class A end end",
      "b.rb": "class Admin::B end",
    });
  });

  test("a file that fails to parse, or is subtracted away, has no text", () => {
    const files = { "a.rb": "class A; def a; end; end", "b.rb": "class B; end", "c.rb": "class" };
    expect(perFile(files, { subtract: true }, "class A def a: () -> void end")).toEqual({
      "b.rb": "class B end",
    });
  });
});

describe("other gems' constants", () => {
  const project = () => projectOf({ "a.rb": "class A < Far::Base; include Away; end" });

  test("get one note, which names them and the remedies", () => {
    const { diagnostics } = emit(project(), DEFAULT_OUTPUT);
    expect(diagnostics).toEqual([
      {
        severity: "note",
        code: "undeclared-constants",
        message: expect.stringMatching(/Away, Far::Base;.*-I.*--stubs/),
      },
    ]);
  });

  test("get no note with stubs, which leave the main output as it is", () => {
    const withStubs = emit(project(), { ...DEFAULT_OUTPUT, stubs: true });
    expect(withStubs.diagnostics).toEqual([]);
    expect(withStubs.single()).toBe(emit(project(), DEFAULT_OUTPUT).single());
  });
});

test.each([
  ["superclasses", (n) => `class C${n + 1} < C${n}; end`],
  ["mixins", (n) => `module C${n + 1}; include C${n}; end`],
])("a chain of %s is cut at the limit", (_, link) => {
  const source = Array.from({ length: 450 }, (_, n) => link(n)).join("\n");
  const { diagnostics } = emit(projectOf({ "a.rb": source }), { ...DEFAULT_OUTPUT, stubs: true });
  expect(diagnostics.map(({ code, line }) => `${code} ${line}`)).toEqual([
    "ancestry-too-deep 202",
    "ancestry-too-deep 403",
  ]);
});

test("the statistics count slots by kind and origin", () => {
  const source = `
    class Lamp
      LIMIT = 3
      attr_accessor :owner
      # @param level [Integer]
      def dim(level, rate) = level
      define_method(ENV["NAME"]) {}
    end`;
  const lines = formatStats(projectOf({ "lamp.rb": source })).split("\n");
  expect(lines.map((line) => line.trim().replace(/ +/g, " "))).toEqual([
    "slots inline Sorbet YARD inferred untyped total typed",
    "parameters 0 0 1 0 1 2 50%",
    "returns 0 0 0 1 0 1 100%",
    "attributes 0 0 0 0 1 1 0%",
    "variables 0 0 0 0 0 0 -",
    "constants 0 0 0 1 0 1 100%",
    "all 0 0 1 2 2 5 60%",
    "",
    "Most left to type:",
    "2 Lamp",
    "",
    "Definitions whose names cannot be known (1):",
    "lamp.rb:7:7",
    "",
  ]);
});
