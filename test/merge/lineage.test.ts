import fc from "fast-check";
import { PLUGINS } from "../../src/plugins";
import { collect } from "../../src/workspace/analyze";
import { linearize } from "../../src/environment/ancestors";
import { merge } from "../../src/merge";
import { DEFAULT_ANALYSIS } from "../../src/options";

const CLASSES = ["A", "B", "C", "D", "E"];
const MODULES = ["M", "N", "O"];

const mixins = fc.array(
  fc
    .tuple(fc.constantFrom("include", "extend", "prepend"), fc.constantFrom(...MODULES, "Enumerable"))
    .map((words) => `${words.join(" ")}\n`),
  { maxLength: 2 },
);
const superclass = fc.constantFrom(
  "",
  ...[...CLASSES, "Array", "Class", "Unknown"].map((name) => `< ${name}`),
);
const opening = (header) => fc.tuple(header, mixins).map(([line, body]) => `${line}\n${body.join("")}end\n`);
const programs = fc
  .tuple(
    ...CLASSES.map((name) => opening(superclass.map((parent) => `class ${name} ${parent}`))),
    ...MODULES.map((name) => opening(fc.constant(`module ${name}`))),
  )
  .map((openings) => openings.join(""));

function expectPlainAncestors(content, names) {
  const project = merge([collect({ path: "a.rb", content })], DEFAULT_ANALYSIS, PLUGINS);
  for (const name of names) {
    for (const side of ["instance", "singleton"] as const) {
      const expected = linearize(`::${name}`, side, (each) => project.shapeOf(each));
      expect(project.ancestors(`::${name}`, side)).toEqual(expected);
    }
  }
}

test("a class that shares its parent's list of ancestors has those it would have alone, in cycles too", () => {
  fc.assert(
    fc.property(programs, (content) => expectPlainAncestors(content, [...CLASSES, ...MODULES])),
    { seed: 1, numRuns: 150 },
  );
});

test("so has one at the end of a long chain", () => {
  const chain = Array.from({ length: 80 }, (_, index) => `class C${index + 1} < C${index}; end\n`);
  expectPlainAncestors(`class C0; end\n${chain.join("")}`, ["C80", "C48", "C1"]);
});
