import { collect } from "../../src/workspace/analyze";
import { Inflector } from "../../src/plugins/rails/config/inflections";

const factsIn = (content, path = "a.rb") => collect({ path, content });

test("a file that does not parse has an error and no facts", () => {
  const { facts, diagnostics } = factsIn("class A\n def (\n");
  expect(facts).toEqual([]);
  expect(diagnostics.map(({ severity }) => severity)).toEqual(["error"]);
});

test("finds requires and the constants that are read, in methods too", () => {
  const { requires, constantsUsed } = factsIn(`
    require "set"
    class A < B
      C = D::E
      def f = (require "json"; ::F.new(D::E))
    end`);
  expect(requires).toEqual(["set", "json"]);
  expect(constantsUsed).toEqual(["B", "D::E", "::F"]);
});

test("facts are plain data, so that workers can send them", () => {
  const { facts } = factsIn("class A\n x = [:a]\n x.each { |n| attr n }\n define_method(:b) { @c = 1 }\nend");
  expect(facts.map(({ kind }) => kind)).toEqual(expect.arrayContaining(["deferred", "method", "variable"]));
  expect(JSON.stringify(structuredClone(facts))).toBe(JSON.stringify(facts));
});

test("the empty bodies of an RBI file say nothing", () => {
  const bodyIn = (path) => factsIn("def a; end", path).facts.find(({ kind }) => kind === "method").body;
  expect(bodyIn("a.rb")).toMatchObject({ kind: "nil" });
  expect(bodyIn("a.rbi")).toBeUndefined();
});

test.each([
  ["category", "categories"],
  ["sales_person", "sales_people"],
  ["status", "statuses"],
  ["staff", "staffs"],
  ["half", "halves"],
  ["datum", "data"],
  ["sheep", "sheep"],
])("inflects %s as Rails does", (singular, plural) => {
  expect([new Inflector().pluralize(singular), new Inflector().singularize(plural)]).toEqual([
    plural,
    singular,
  ]);
});
