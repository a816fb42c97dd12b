import { collect } from "../../src/workspace/analyze";
import { isolatingFailures } from "../../src/workspace/isolate";

const files = [..."abcdefg"].map((name) => collect({ path: `${name}.rb`, content: "class A; end" }));
const pathsWithFacts = (usable) =>
  usable.filter(({ facts }) => facts.length > 0).map(({ file }) => file.path);

test("an internal error names the Ruby file, and the others are still done", () => {
  const result = isolatingFailures(files, (usable) => {
    if (pathsWithFacts(usable).some((path) => path === "a.rb" || path === "e.rb")) throw new Error("boom");
    return usable;
  });
  expect(pathsWithFacts(result)).toEqual(["b.rb", "c.rb", "d.rb", "f.rb", "g.rb"]);
  expect(result.flatMap(({ diagnostics }) => diagnostics)).toMatchObject([
    { path: "a.rb", code: "internal-error", message: expect.stringContaining("boom") },
    { path: "e.rb", code: "internal-error" },
  ]);
});

test("an error that no file brings about is not blamed on one", () => {
  const work = () => {
    throw new Error("boom");
  };
  expect(() => isolatingFailures(files, work)).toThrow("boom");
});
