/** A sync that is killed at any write, or meets another, leaves what the next one finishes. */
import { execFile } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { promisify } from "node:util";
import { CLI, makeProject } from "../support/cli";

const KILLER = `
const fs = require("fs");
let left = Number(process.env.WRITES);
for (const name of ["renameSync", "rmSync"]) {
  const real = fs[name];
  fs[name] = (...args) => {
    real(...args);
    if (/\\.(rbs|lock)$/.test(name === "rmSync" ? args[0] : args[1]) && --left === 0) process.kill(process.pid, "SIGKILL");
  };
}`;

const inClass = (name, ...lines) => `class ${name}\n${lines.join("\n")}\nend\n`;
const stored = (project) =>
  Object.fromEntries(project.list("sig").map((name) => [name, project.read(`sig/${name}`)]));

function typedByHand(files, type = "Integer") {
  const project = makeProject({ ...files, "kill.cjs": KILLER });
  project.run(["sync"]);
  for (const [name, text] of Object.entries(stored(project)))
    if (name.endsWith(".rbs")) project.write(`sig/${name}`, text.replaceAll("untyped x", `${type} x`));
  project.run(["sync"]);
  return project;
}

test.each([
  [
    "two renamed classes that name each other",
    {
      "lib/old1.rb": inClass("Old1", "def run(x) = x.one"),
      "lib/old2.rb": inClass("Old2", "def run(x) = x.two"),
    },
    {
      "lib/new1.rb": inClass("New1", "def run(x) = x.one"),
      "lib/new2.rb": inClass("New2", "def run(x) = x.two"),
    },
    "Old1 | Old2",
  ],
  [
    "a renamed class whose signatures stay in their file",
    {
      "lib/a.rb": inClass("Old", "def run(x) = x.one") + inClass("B"),
      "lib/c.rb": inClass("C", "def c(x) = 1"),
    },
    {
      "lib/a.rb": inClass("B"),
      "lib/new.rb": inClass("New", "def run(x) = x.one"),
      "lib/c.rb": inClass("C", "def c(x) = :c"),
    },
    "Integer",
  ],
  [
    "a renamed namespace",
    {
      "lib/a.rb": `module Old\n${inClass("A", "def a(x) = x.a")}end`,
      "lib/b.rb": `module Old\n${inClass("B", "def b(x) = x.b")}end`,
    },
    {
      "lib/a.rb": `module New\n${inClass("A", "def a(x) = x.a")}end`,
      "lib/b.rb": `module New\n${inClass("B", "def b(x) = x.b")}end`,
    },
    "Old::A",
  ],
  [
    "two methods that change places",
    { "lib/a.rb": inClass("A", "def a(x) = x.a"), "lib/b.rb": inClass("B", "def b(x) = x.b") },
    { "lib/a.rb": inClass("A", "def b(x) = x.b"), "lib/b.rb": inClass("B", "def a(x) = x.a") },
    "Integer",
  ],
  [
    "a parameter that goes, and one that is renamed",
    { "lib/a.rb": inClass("A", "def a(x) = 1"), "lib/b.rb": inClass("B", "def b(x) = x.b") },
    { "lib/a.rb": inClass("A", "def a = 1"), "lib/b.rb": inClass("B", "def b(y) = y.b") },
    "Integer",
  ],
])("%s", (_, before, after, type) => {
  const start = typedByHand(before, type);
  rmSync(start.path("lib"), { recursive: true });
  for (const [path, text] of Object.entries(after)) start.write(path, text);
  const results = [];
  for (let writes = 1, isKilled = true; isKilled; writes++) {
    const project = makeProject();
    cpSync(start.root, project.root, { recursive: true });
    const env = { NODE_OPTIONS: `-r ${project.path("kill.cjs")}`, WRITES: String(writes) };
    isKilled = project.run(["sync"], { env }).status !== 0;
    expect(project.run(["sync"]).status).toBe(0);
    results.push(stored(project));
  }
  const whole = results.pop();
  expect(results.length).toBeGreaterThan(3);
  expect(JSON.stringify(whole)).not.toMatch(/Old|untyped [xy]/);
  expect(results).toEqual(results.map(() => whole));
});

test("several syncs at once all end well, as one would", async () => {
  const files = Array.from({ length: 150 }, (_, index) => [
    `lib/c${index}.rb`,
    inClass(`C${index}`, "def a(x) = 1"),
  ]);
  const [crowded, alone] = [0, 1].map(() => typedByHand(Object.fromEntries(files)));
  for (const project of [crowded, alone])
    for (const [path, text] of files) project.write(path, text.replace("(x) = 1", "(y, z) = ''"));
  alone.run(["sync"]);
  await Promise.all(
    [0, 1, 2].map(() => promisify(execFile)(process.execPath, [CLI, "sync"], { cwd: crowded.root })),
  );
  expect(stored(crowded)).toEqual(stored(alone));
});
