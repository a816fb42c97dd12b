import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";
import { instantiatePrism } from "../../wasm/instance";
import * as layout from "../../wasm/layout.generated";
import { parseWithPrism } from "../../wasm/parse";
import { readSerialization } from "../../wasm/serialization";
import { disagreements } from "../support/prism-agreement";

const FIXTURES = join(__dirname, "../../fixtures");

let parseWithStock: (text: string) => unknown;

beforeAll(async () => {
  // The stock reader knows invalid text by `instanceof TypeError`, and under jest Node throws that of another realm.
  globalThis.TypeError = runInThisContext("TypeError");
  const { parsePrism } = await import(pathToFileURL(require.resolve("@ruby/prism/src/parsePrism.js")).href);
  const { prism } = instantiatePrism();
  parseWithStock = (text) => parsePrism(prism, Buffer.from(text), { encoding: false });
});

test("agrees with the stock reader on every type of node", () => {
  const text = readFileSync(join(__dirname, "every-node.rb"), "utf8");
  const seen = new Set<string>(["ErrorRecovery"]);
  expect(disagreements(text, parseWithStock(text), seen)).toEqual([]);
  const types = Object.values(layout.NodeType).filter((value) => typeof value === "string");
  expect(types.filter((type) => !seen.has(type))).toEqual([]);
});

test("agrees with the stock reader on errors", () => {
  const text = "# é\nclass A\n  def b(\n  1 +\n";
  expect(disagreements(text, parseWithStock(text))).toEqual([]);
});

test("agrees with the stock reader on the fixtures", () => {
  const files = readdirSync(FIXTURES, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".rb"),
  );
  expect(files).not.toEqual([]);
  for (const file of files) {
    const text = readFileSync(join(FIXTURES, file), "utf8");
    expect([file, disagreements(text, parseWithStock(text))]).toEqual([file, []]);
  }
});

test("the comparison notices a difference", () => {
  expect(disagreements("a.b", parseWithStock("a.c"))).toEqual(['CallName: "b" against "c"']);
});

test("refuses a version of Prism that it does not know", () => {
  const { bytes } = parseWithPrism("a", "latest").data;
  bytes["PRISM".length] = 7;
  expect(() => readSerialization(bytes)).toThrow(/@ruby\/prism 7\.\d+\.\d+ is installed/);
});

test("the layout is that of the pinned version", () => {
  const { dependencies } = JSON.parse(readFileSync(join(__dirname, "../../package.json"), "utf8"));
  expect(dependencies["@ruby/prism"]).toBe(layout.PRISM_VERSION);
});
