import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { makeProject } from "../support/cli";

const read = (name) => readFileSync(join(__dirname, name), "utf8");
const RUBY = `"${process.execPath}" "${join(__dirname, "stand-in.cjs")}"`;
const RECORDED = JSON.parse(read("shop-report.json"));
const UPDATING = !process.env.CI && ["all", "runtime"].includes(process.env.UPDATE_SNAPSHOTS);

function runtime(args, { report = RECORDED, files = {}, ruby = RUBY } = {}) {
  const project = makeProject({
    "shop.rb": read("app/shop.rb"),
    ...(report && { "report.json": JSON.stringify(report) }),
    ...files,
  });
  return { project, ...project.run(["runtime", "--ruby", ruby, ...args]) };
}

const only = (name) => ({ ...RECORDED, modules: RECORDED.modules.filter((module) => module.name === name) });
const failure = (problem) => ({ modules: [], kinds: [], unmatched: [], problems: [problem] });

const CART_SIGNATURES = {
  "sig/shop.rbs": `
    class Record
      def total: (?Float fallback) -> Float
      def initialize: () -> void
    end
    module Shop
      LIMIT: Integer
      class Cart < Record
        def limit: () -> 10
      end
    end`,
};

test("declares what Ruby reported, with the source's comments and types", () => {
  const { status, stdout, stderr } = runtime(["Shop", "Shop::*"]);
  if (UPDATING) writeFileSync(join(__dirname, "shop.rbs"), stdout);
  expect(stdout).toBe(read("shop.rbs"));
  expect([status, stderr]).toEqual([0, "printed while loading\n"]);
});

test("declares from reflection alone where the source is gone or does not parse", () => {
  const { status, stdout, stderr } = runtime(["Shop::Cart"], {
    report: only("Shop::Cart"),
    files: { "shop.rb": "def (" },
  });
  expect(stdout).toContain("def initialize: (untyped owner) -> void");
  expect(stdout).toContain("alias tabel label");
  expect(stderr).toContain("[runtime-source-unused]");
  expect(status).toBe(0);
});

test("declares modules outside the patterns empty, or leaves them to --stubs", () => {
  const report = only("Shop::Cart");
  const { stdout } = runtime(["Shop::Cart"], { report });
  expect(stdout).toContain("class Record\nend");
  expect(stdout).toContain("module Priced\n  end");
  expect(stdout).not.toMatch(/Gift|def id|LIMIT/);

  const stubbed = runtime(["Shop::Cart", "--stubs", "stubs.rbs"], { report });
  expect(stubbed.stdout).not.toContain("class Record");
  expect(stubbed.project.read("stubs.rbs")).toContain("class Record");
});

test("declares a Data class from its members", () => {
  const coord = {
    name: "Coord",
    kind: "class",
    superclass: "Data",
    mixins: [],
    ancestors: [],
    constants: [],
  };
  const methods = [{ name: "lat", side: "instance", visibility: "public", parameters: [] }];
  const report = {
    ...RECORDED,
    kinds: [["Coord", "class"]],
    modules: [{ ...coord, methods, fields: { readOnly: true, names: ["lat"] } }],
  };
  const { stdout } = runtime(["Coord"], { report });
  expect(stdout).toContain("class Coord < Data\n  attr_reader lat: untyped");
  expect(stdout).toContain("def self.new: (untyped lat) -> instance");
});

test("--outline keeps modules, mixins and constants", () => {
  const { stdout } = runtime(["--outline", "Shop*"]);
  expect(stdout).toMatch(/LIMIT: Integer[^]*include Priced/);
  expect(stdout).not.toMatch(/^ *(def|attr_\w+|alias|@\w+:) /m);
});

test("--todo leaves out what the signatures declare, and lists an override", () => {
  const { stdout } = runtime(["--todo", "-I", "sig", "Shop*"], { files: CART_SIGNATURES });
  expect(stdout).toContain("def tax");
  expect(stdout).toContain("def total");
  expect(stdout).not.toMatch(/def limit|LIMIT/);
});

test("--merge takes inherited types only where the parameters agree", () => {
  const { stdout } = runtime(["--merge", "-I", "sig", "Shop*"], { files: CART_SIGNATURES });
  expect(stdout).toContain("def limit: () -> 10");
  expect(stdout).toContain("def total: (?Float fallback) -> Float");
  expect(stdout).toContain("def initialize: (String owner) -> void");
});

test("hands each argument over as one word", () => {
  const args = ["-r", "a b; c", "-R", "$(x)", "--method-owner", "::B", "--autoload", "::A::*", "-q"];
  const { project, stderr } = runtime(args, { ruby: `${RUBY} 'two words' one\\ more` });
  const [first, second, , , ...rest] = JSON.parse(project.read("arguments.json"));
  expect([first, second]).toEqual(["two words", "one more"]);
  expect(rest).toEqual(["pattern=A::*", "require=a b; c", "relative=$(x)", "owner=B", "autoload=yes"]);
  expect(stderr).toBe("");
});

test.each([
  ["no Ruby", { ruby: "no-such-ruby" }, /cannot run `no-such-ruby`.*\[ruby-not-found\]/],
  ["an open quote", { ruby: "'ruby" }, /\[ruby-command-invalid\]/],
  ["no report", { report: null }, /exited with status 7.*\[ruby-failed\]/],
  ["something else than a report", { report: { modules: 1 } }, /\[ruby-failed\]/],
  [
    "a failing require",
    {
      report: failure({ kind: "require", subject: "a", detail: "boom", location: { path: "a.rb", line: 3 } }),
    },
    /a\.rb:3: error: cannot load a: boom \[require-failed\]/,
  ],
  [
    "an unmatched pattern",
    { report: { ...RECORDED, modules: [], unmatched: ["A"] } },
    /matches A;.*\[pattern-unmatched\]/,
  ],
])("%s is an error", (_, setting, message) => {
  const { status, stdout, stderr } = runtime(["A"], setting);
  expect(stderr).toMatch(message);
  expect([status, stdout]).toEqual([2, ""]);
});
