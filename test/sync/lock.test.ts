import fc from "fast-check";
import { parseLock, printLock } from "../../src/sync/lock";
import { mutationsOf } from "../rbs/arbitraries";
import { classA, synced } from "./workspace";

test("has a version, and one sorted line a member", () => {
  const lines = synced("def b(a, *c, d: 1) = yield(a)", "private attr_reader :a").lock.trimEnd().split("\n");
  expect(lines.slice(1).map((line) => line.replace(/\b[\da-f][\da-f.]{5,}/g, "…"))).toEqual([
    "version 2",
    "A (header)\t…\tclass\tlib/a.rb\tseen=…",
    "A#a\t…\t() private\tlib/a.rb\tslots=",
    "A#b\t…\t(a,*,?d:) {1-1}\tlib/a.rb\tslots=[]:…,d:…,&:…,>:…\tbody=…",
  ]);
});

test("holds any path", () => {
  const lock = new Map([["A#a", [{ fingerprint: "-", shape: "()", source: "a\t%09\r\n é.rb" }]]]);
  expect(parseLock(printLock(lock))).toEqual({ state: "sound", lock, version: 2 });
});

test("reads both sides of a merge conflict", () => {
  const [ours, theirs] = [synced("def a = 1"), synced("def a = ''")];
  const conflicted = `<<<<<<< HEAD\n${ours.lock}=======\n${theirs.lock}>>>>>>> other\n`;
  expect(parseLock(conflicted)).toMatchObject({ state: "conflicted", line: 1 });
  for (const project of [ours, theirs]) {
    project.lock = conflicted;
    expect(project.write("lib/a.rb", classA("def a = 1.5")).sync().read()).toBe(classA("def a: () -> Float"));
  }
});

test.each([
  ["", { state: "damaged", line: 1 }],
  ["version 1\nA#a\t12", { state: "damaged", line: 2 }],
  ["version 3\nanything", { state: "newer", version: 3 }],
  ["version 2\nA#a\t-\t()\ta.rb\tother=1", { state: "damaged", line: 2 }],
  ["version 1\r\nA#a\t-\t()\ta.rb\r\n", { state: "sound" }],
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
        ..."\t\n\r\0-!.(),|?*:{}%a0é",
        "\tpending",
        "\tdeleted",
        "\twas=>:-",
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
