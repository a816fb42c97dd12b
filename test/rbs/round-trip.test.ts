import fc from "fast-check";
import { parseRbs, RbsSyntaxError } from "../../src/rbs/parser";
import { printRbs } from "../../src/rbs/printer";
import { mutationsOf, rbsFiles, withoutPositions } from "./arbitraries";

test("printing and then parsing gives the same tree, at any width", () => {
  fc.assert(
    fc.property(rbsFiles, fc.constantFrom(10, 40, 80, 1000), (file, printWidth) => {
      expect(withoutPositions(parseRbs(printRbs(file, { printWidth })))).toEqual(withoutPositions(file));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a damaged text is either refused with a place, or read as a tree that survives printing", () => {
  const texts = rbsFiles.map((file) => printRbs(file, { printWidth: 80 }));
  const fragments = [
    ..."()[]{}|&^?*:,.\"'`\\#%$@<>=-\n\r\0\ufeff😀",
    "::",
    "->",
    "%a{",
    " end ",
    " private ",
    "self",
    "...",
  ];
  const outcomes = new Set();
  fc.assert(
    fc.property(mutationsOf(texts, fragments), (text) => {
      let file;
      try {
        file = parseRbs(text);
      } catch (error) {
        expect(error).toBeInstanceOf(RbsSyntaxError);
        expect(error.offset).toBeLessThanOrEqual(text.length);
        outcomes.add("refused");
        return;
      }
      expect(parseRbs(printRbs(file, { printWidth: 80 })).declarations).toHaveLength(
        file.declarations.length,
      );
      outcomes.add("read");
    }),
    { seed: 2, numRuns: 1000 },
  );
  expect(outcomes.size).toBe(2);
});
