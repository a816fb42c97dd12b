import fc from "fast-check";
import { parseObservations, printObservations } from "../../src/trace/observations";

function reprinted(text: string) {
  const parsed = parseObservations(text);
  return parsed.state === "sound" ? printObservations(parsed.observations).split("\n").slice(2, -1) : parsed;
}

const joined = (...classes: string[]) =>
  reprinted(`version 1\n${classes.map((each) => `A#b\tresult\t${each}\n`).join("")}`)[0].split("\t")[2];

test.each([
  [["String", "nil", "Integer", "String"], "Integer | String | nil"],
  [
    ["Hash[Symbol, bot]", "Hash[bot, Array[Integer]]", "Hash[bot, Array[bot]]"],
    "Hash[Symbol, Array[Integer]]",
  ],
  [["[String, bot]", "[bot, Integer]"], "[String, Integer]"],
  [["[String, Integer]", "[nil, bot, bot]"], "Array[Integer | String | nil]"],
  [["Array[bot]", "[A, singleton(B)]"], "Array[A | singleton(B)]"],
])("%j join as %s", (classes, expected) => {
  expect(joined(...classes)).toBe(expected);
});

test("the order of the lines changes nothing", () => {
  const { type } = fc.letrec<{ type: string }>((tie) => ({
    type: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("A", "B", "nil", "Array", "Array[bot]"),
      tie("type").map((element) => `Array[${element}]`),
      fc.array(tie("type"), { minLength: 2, maxLength: 3 }).map((items) => `[${items.join(", ")}]`),
    ),
  }));
  fc.assert(
    fc.property(fc.array(type, { minLength: 2, maxLength: 5 }), (types) => {
      expect(joined(...types.toReversed())).toBe(joined(...types));
      expect(joined(joined(...types.slice(1)), types[0])).toBe(joined(...types));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("both sides of a conflict are read, with any line ends", () => {
  const lines = [
    "version 1",
    "<<<<<<< ours",
    "B\t@a\tString",
    "||||||| base",
    "=======",
    "B\t@a\tnil",
    "A.[]=\tparameter é\tA",
    ">>>>>>> theirs",
  ];
  expect(reprinted(lines.join("\r\n"))).toEqual(["A.[]=\tparameter é\tA", "B\t@a\tString | nil"]);
});

test.each([
  ["", 1, 1],
  ["A#b\tresult\tString\n", 1, 1],
  ["version 1\nA#b result String\n", 2, 1],
  ["version 1\nA#b\tresult\tArray[String\n", 2, 24],
  ["version 1\nA#b\tresult\t[]\n", 2, 13],
  [`version 1\nA#b\tresult\t${"[".repeat(100_000)}\n`, 2, 21],
])("damage %# is found at its place", (text, line, column) => {
  expect(reprinted(text)).toMatchObject({ state: "damaged", line, column });
});

test("a newer version is told from damage", () => {
  expect(reprinted("version 2\nanything at all\n")).toEqual({ state: "newer", version: 2 });
});
