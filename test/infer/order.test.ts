import { generate } from "../../src";
import { Cell, Solver, Task } from "../../src/infer/values/solver";
import { STRING } from "../../src/infer/values/value";
import { fixtureNames, loadFixture } from "../support/fixtures";
import { collect, outputOf, shuffler } from "../support/orders";

const LEVELS = ["safe", "calls"];

/** Methods that read and feed each other at random, with the rules that give less for more knowledge. */
function tangledMethods(seed) {
  const shuffle = shuffler(seed);
  const any = (...choices) => shuffle(choices)[0];
  const names = ["to_i", "to_s", "size", "to_a", ...Array.from({ length: 8 }, (_, index) => `m${index}`)];
  const variable = () => any("@a", "@b", "@c");
  const leaf = () => any("nil", "1", '"a"', "[]", "x", "x", variable(), variable(), "Other.thing");
  const value = (depth) =>
    depth === 0
      ? leaf()
      : any(
          leaf,
          () => `${any(...names)}(${value(depth - 1)})`,
          () => `(${variable()} = ${value(depth - 1)})`,
          () => `(${variable()} << ${value(depth - 1)})`,
          () => `${value(depth - 1)}.${any("size", "to_s", "first", "nil?")}`,
          () => `(x.is_a?(String) ? ${value(depth - 1)} : ${value(depth - 1)})`,
          () => `(${value(depth - 1)} || raise)`,
        )();
  return names.map((name) => `${any("", "private ")}def ${name}(x = ${leaf()}) = ${value(3)}`);
}

/** Each member's line, wherever it stands. */
function membersOf(sources, infer) {
  const { text, diagnostics } = generate(sources, { infer, printWidth: 1000 });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return (text.match(/(def |@).*/g) ?? []).sort();
}

const inOneFile = (methods) => [{ path: "a.rb", content: `class A\n${methods.join("\n")}\nend` }];

test("the solver runs a wave in the order given, and no task sees another's write before the wave ends", () => {
  const solver = new Solver((tasks) => tasks.toReversed());
  const cell = new Cell();
  const log = [];
  const taskOf = (run) => Object.assign(new Task(), { rank: 0, run });
  const reader = taskOf(() => log.push(solver.read(cell).length));
  const writer = taskOf(() => {
    solver.add(cell, STRING);
    log.push("written");
  });
  solver.solve([reader, writer], () => {});
  expect(log).toEqual(["written", 0, 1]);
});

describe.each(LEVELS)("at level %s", (level) => {
  test("the order of tasks changes no byte of the fixtures, read as one project", () => {
    const files = fixtureNames()
      .filter((name) => /^(infer|cases)\//.test(name))
      .flatMap((name) => loadFixture(name).sources.map(collect));
    const usual = outputOf(files, level);
    for (const seed of [1, 2]) expect(outputOf(files, level, seed)).toBe(usual);
  });

  test("neither the order of tasks, nor that of methods, nor the names of files change a type", () => {
    for (let seed = 1; seed <= 15; seed++) {
      const methods = tangledMethods(seed);
      const files = inOneFile(methods).map(collect);
      expect(outputOf(files, level, seed)).toBe(outputOf(files, level));

      const members = membersOf(inOneFile(methods), level);
      const shuffled = shuffler(seed)(methods);
      expect(membersOf(inOneFile(shuffled), level)).toEqual(members);
      const apart = shuffled.map((method, index) => ({
        path: `${index}.rb`,
        content: `class A\n${method}\nend`,
      }));
      expect(membersOf(apart, level)).toEqual(members);
    }
  });
});

test("an answer from incomplete knowledge is taken back", () => {
  const methods = [
    "def initialize = @v = nil",
    "def to_i = @v",
    "def set = @v = later",
    "def later = Other.thing",
  ];
  expect(membersOf(inOneFile(methods), "safe")).toContain("def to_i: () -> Integer");
});

test("a library that one body brings in holds for all bodies", () => {
  // The project has a `Shellwords` of its own, so only the use in its place shows that the library is meant.
  const own = { path: "own.rb", content: "module Own; module Shellwords; end; end" };
  const methods = ['def a = "a b".shellescape', 'def b = Shellwords.escape("a")'];
  for (const order of [methods, methods.toReversed()])
    expect(membersOf([own, ...inOneFile(order)], "safe")).toContain("def a: () -> String");
});

test("methods that forward in a circle keep their own parameters", () => {
  const methods = ["def a(x, ...) = b(...)", "def b(y, z, ...) = a(...)"];
  expect(membersOf(inOneFile(methods), "safe")).toEqual(membersOf(inOneFile(methods.toReversed()), "safe"));
});
