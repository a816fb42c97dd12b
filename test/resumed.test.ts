/** An analysis that is resumed after an edit of a body gives what a new one gives, and evaluates far less. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { emit } from "../src/emit";
import { DEFAULT_ANALYSIS, DEFAULT_OUTPUT } from "../src/options";
import { analyze, collect } from "../src/workspace/analyze";
import { ResidentAnalysis } from "../src/workspace/resident-analysis";
import { afterBodyEdits } from "./support/body-edits";
import { afterResidentSyncs } from "./support/resident-syncs";

const EDITS = 20;
const SYNCS = 50;

function sourcesIn(area) {
  const folder = join(__dirname, "../fixtures", area);
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".rb"))
    .sort()
    .map((path) => ({ path, content: readFileSync(join(folder, path)) }));
}

const projectFilesIn = (sources) =>
  sources.filter(({ path }) => /^(?:db|config)\//.test(path)).map((each) => ({ ...each, name: each.path }));

test.each([
  ["infer", "safe", 1],
  ["infer", "calls", 2],
  ["yard", "safe", 3],
  ["inline", "safe", 4],
  ["rails/application", "safe", 5],
])("random edits of fixtures/%s at %s", (area, infer, seed) => {
  const all = sourcesIn(area);
  const projectFiles = projectFilesIn(all);
  const sources = all.map((source, index) => ({
    ...source,
    isEvidence: infer === "calls" && index % 8 === 0,
  }));
  let resumed = 0;
  for (const { step, content, warm, cold, wasResumed } of afterBodyEdits(
    sources,
    { infer, projectFiles },
    seed,
    EDITS,
  )) {
    expect({ step, content, result: warm }).toEqual({ step, content, result: cold });
    resumed += wasResumed;
  }
  // An edit that is analysed anew is compared with itself, and shows nothing.
  expect(resumed).toBeGreaterThanOrEqual(EDITS / 4);
});

test.each([
  ["infer", { infer: "calls" }, 1],
  ["infer", { stubsPath: "sig/stubs.rbs" }, 2],
  ["rails/application", {}, 3],
])("a resident sync of fixtures/%s with %j plans what a new one does", (area, options, seed) => {
  const all = sourcesIn(area);
  const sources = area === "infer" ? all.slice(0, 8) : all;
  const analysis = { ...options, projectFiles: projectFilesIn(all) };
  let shortOnesThatWrite = 0;
  for (const { step, warm, cold, wasShort } of afterResidentSyncs(sources, analysis, seed, SYNCS)) {
    expect({ step, ...warm }).toEqual({ step, ...cold });
    shortOnesThatWrite += wasShort && warm.changes.length > 0;
  }
  expect(shortOnesThatWrite).toBeGreaterThan(SYNCS / 10);
});

const OTHERS = Array.from({ length: 20 }, (_, index) => `def other${index} = ${index}`).join("\n");
const SHOP = `class Shop
  def initialize = prepare
  def prepare = @stock = 1
  def stock = @stock
  def price = 1
  def label = price
  def self.flag(name) = define_method(name) { true }
  flag :open?
  def started = Time.now
  ${OTHERS}
end
`;

function afterEdit(from, to) {
  const files = (content) => [collect({ path: "shop.rb", content })];
  const textOf = (project) => emit(project, DEFAULT_OUTPUT).single();
  const resident = new ResidentAnalysis();
  resident.analyze(files(SHOP), DEFAULT_ANALYSIS);
  const edited = SHOP.replace(from, to);
  const text = textOf(resident.analyze(files(edited), DEFAULT_ANALYSIS));
  expect(text).toBe(textOf(analyze(files(edited), DEFAULT_ANALYSIS)));
  return { text, evaluated: resident.evaluated };
}

test("only the edited body and what depends on it are evaluated", () => {
  const { text, evaluated } = afterEdit("price = 1", "price = :free");
  expect(text).toContain("def label: () -> Symbol");
  expect(evaluated).toBeLessThan(5);
});

test("a warning below an edited body moves with its line", () => {
  const files = (body) => [
    collect({
      path: "shop.rb",
      content: `class Shop\n  def a; ${body} end\n  # @param b [String]\n  def c = 1\nend\n`,
    }),
  ];
  const resident = new ResidentAnalysis();
  const first = resident.analyze(files("1;"), DEFAULT_ANALYSIS);
  for (const [body, line] of [
    [":a\n\n", 5],
    ["2\n", 4],
  ]) {
    expect(resident.analyze(files(body), DEFAULT_ANALYSIS)).toBe(first);
    expect(first.diagnostics).toMatchObject([{ code: "unknown-parameter", line }]);
  }
});

test.each([
  ["a constructor relies on", "@stock = 1", "(@stock = 1 if rand)", "@stock: Integer?"],
  ["is a macro's", "define_method(name)", 'define_method("is_#{name}")', "def is_open?"],
  ["comes to take a block", "price = 1", "price = yield", "def price: [T] () { () -> T } -> T"],
  ["comes to need a library", "Time.now", "Date.today", "# rbs libraries: date"],
])("an edit of a body that %s is analysed anew", (_, from, to, expected) => {
  const { text, evaluated } = afterEdit(from, to);
  expect(text).toContain(expected);
  expect(evaluated).toBeGreaterThan(20);
});
