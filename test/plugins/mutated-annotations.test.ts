/** However an annotation is mangled, the run goes on, its output parses, and the methods are still there. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { generate, parseRbs } from "../../src";
import { fixtureNames, FIXTURES } from "../support/fixtures";

const COMMENT_PIECES = [
  ..."[]()<>{}|&?*,:;#@!'\"\\`é ",
  "=>",
  "->",
  "--",
  "::",
  "...",
  "nil",
  "void",
  "self",
  "T",
  "_A",
  "",
];
const SORBET_PIECES = [
  "T.untyped",
  "T.proc",
  "T::Array",
  "T::Hash[String]",
  "T.self_type",
  "Elem",
  "nil",
  "1",
  "{}",
  "[]",
  "x.y",
  "T",
];

const edits = (pieces) =>
  fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...pieces)), { minLength: 1, maxLength: 6 });

function mangleComment(source, [position, length, piece]) {
  const places = [...source.matchAll(/(?<=^ *#.*)./gm)];
  const { index } = places[position % places.length];
  return source.slice(0, index) + piece + source.slice(index).replace(new RegExp(`^.{0,${length}}`), "");
}

function mangleType(source, [position, , piece]) {
  const places = [...source.matchAll(/(?<=[([ ])(?:String|Integer|Symbol|Elem|T\.untyped)(?=[,)\]]| \})/g)];
  const place = places[position % places.length];
  return place ? source.slice(0, place.index) + piece + source.slice(place.index + place[0].length) : source;
}

describe.each([
  ["yard", COMMENT_PIECES, mangleComment],
  ["inline", COMMENT_PIECES, mangleComment],
  ["sorbet/comments", COMMENT_PIECES, mangleComment],
  ["infer/casts", COMMENT_PIECES, mangleComment],
  ["sorbet", SORBET_PIECES, mangleType],
])("%s", (area, pieces, mangle) => {
  const sources = fixtureNames()
    .filter((name) => name.startsWith(area))
    .map(
      (name) => `${readFileSync(join(FIXTURES, name), "utf8")}\nclass Intact\n  def kept; work; end\nend\n`,
    );

  test("survives mutation", () => {
    const survives = fc.property(fc.constantFrom(...sources), edits(pieces), (source, changes) => {
      const content = changes.reduce(mangle, source);
      const { text, stubs, diagnostics } = generate([{ path: "a.rb", content }], { stubs: true });
      expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
      expect(() => parseRbs(text + stubs)).not.toThrow();
      expect(text).toContain("def kept:");
    });
    fc.assert(survives, { seed: 4, numRuns: 60 });
  });
});
