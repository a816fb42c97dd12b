import fc from "fast-check";
import { parseLock, printLock } from "../../src/sync/lock-file";
import { mutationsOf } from "../rbs/arbitraries";
import { classA, parseAnew, synced } from "./workspace";

test("has a version, a sorted line for each member with code of its own, and one for those that a macro has made", () => {
  const { lock } = synced(
    "def b(a, *c, d: 1) = yield(a)",
    "private attr_reader :a",
    "include Comparable",
    "extend Enumerable",
  );
  const lines = lock.trimEnd().split("\n").slice(1);
  expect(lines.map((line) => line.replace(/(?<=[=~]|[\]d&>]:|able)[\w-]{4,5}/g, "…"))).toEqual([
    "version 3",
    "A\t+\t:-\t/\t0 extend Enumerable…\t1include Comparable…",
    "A (header)\t=…\t:class\t@lib/a.rb",
    "A#a\t=…\t:() private\t/\t~…",
    "A#b\t=…\t:(a,*,?d:) {1-1}\t/[]:…,d:…,&:…,>:…\t~…",
  ]);
});

test("reads back any names, paths and text", () => {
  const name = fc.string({ unit: fc.constantFrom(..."ab_=? é😀"), minLength: 1, maxLength: 45 });
  const entry = fc.record(
    {
      fingerprint: fc.constantFrom("-", "Ab_-9"),
      shape: fc.constantFrom("-", "()", "(a) private"),
      source: fc.constantFrom("a.rb", "b\t%09\r\n é.rb"),
      slots: fc.constantFrom("", ">:Ab-_"),
      body: fc.constant("x0Pq"),
      text: fc.string({ unit: "binary" }),
      deleted: fc.constant(true),
    },
    { requiredKeys: ["fingerprint", "shape", "source", "slots"] },
  );
  const isPlain = fc.boolean();
  fc.assert(
    fc.property(fc.array(fc.tuple(name, entry, isPlain)), (members) => {
      const lock = new Map(
        members.map(([name, { text, body, deleted, ...rest }, isPlain]) => [
          `A#${name}`,
          [isPlain ? rest : { ...rest, text, body, deleted }],
        ]),
      ).set("A (header)", [{ fingerprint: "-", shape: "class", source: "a.rb" }]);
      expect(parseAnew(printLock(lock))).toEqual({ lock, version: 3, damaged: [] });
    }),
    { seed: 4 },
  );
});

test("is the same with spaces at the ends of its lines", () => {
  const { lock } = synced("def a = 1", "attr_reader :b", "include Comparable");
  expect(lock).not.toMatch(/[ \t]$/m);
  expect(parseLock(lock.replaceAll("\n", " \t\r\n"))).toEqual(parseAnew(lock));
});

test("reads both sides of a merge conflict", () => {
  const [ours, theirs] = [synced("def a = 1"), synced("def a = ''")];
  const conflicted = `<<<<<<< HEAD\n${ours.lock}=======\n${theirs.lock}>>>>>>> other\n`;
  expect(parseLock(conflicted)).toMatchObject({ conflict: 1, damaged: [] });
  for (const project of [ours, theirs]) {
    project.lock = conflicted;
    expect(project.write("lib/a.rb", classA("def a = 1.5")).sync().read()).toBe(classA("def a: () -> Float"));
  }
});

test.each([
  ["", { lock: undefined, damaged: [{ line: 1 }] }],
  ["version 1\nA#a\t12", { lock: undefined, damaged: [{ line: 2 }] }],
  ["version 4\nanything", { lock: undefined, version: 4 }],
  [
    "version 3\n???\nA#a\t=-\t@a.rb\tdeleted",
    { lock: new Map([["A#a", [{ deleted: true }]]]), damaged: [{ line: 2 }] },
  ],
  ["version 1\r\nA#a\t-\t()\ta.rb\r\n", { version: 1, damaged: [] }],
  [
    "version 2\nversion 3\nA#a (removed)\t-\t-\ta.rb\tdeleted\nA#b\t=-\t@a.rb",
    {
      version: 2,
      lock: new Map([
        ["A#a", [{ deleted: true }]],
        ["A#b", [{}]],
      ]),
    },
  ],
])("judges %j", (text, verdict) => {
  expect(parseLock(text)).toMatchObject(verdict);
});

test("whatever happens to the lock, a sync ends and keeps the user's types", () => {
  const project = synced("attr_accessor :a", "def b(c, d: 1) = yield(c)", "def e = 1").edit(
    "sig/a.rbs",
    "-> Integer",
    "-> Numeric",
  );
  fc.assert(
    fc.property(
      mutationsOf(fc.constant(project.lock), [
        ..."\t\n\r\0-!.(),|?*:{}%a0é=/~@+",
        "\tpending",
        "\tdeleted",
        '\t"',
        "=======\n",
        "version 1\n",
      ]),
      (lock) => {
        const copy = Object.assign(project.clone(), { lock });
        expect(copy.plan().texts.get("sig/a.rbs") ?? copy.read()).toContain("-> Numeric");
      },
    ),
    { seed: 5, numRuns: 150 },
  );
});
