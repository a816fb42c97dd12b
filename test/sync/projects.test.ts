/** Subfolders, monorepos, git's index and a gem's manifest. */
import { spawnSync } from "node:child_process";
import { renameSync, rmSync } from "node:fs";
import { parse } from "yaml";
import { CLI, makeProject } from "../support/cli";
import { readDoc } from "../support/markdown";

const runIn = (cwd, command, ...args) => spawnSync(command, args, { cwd, encoding: "utf8" });

test("from a subfolder, it finds the root by the lock, and takes paths from where it is", () => {
  const project = makeProject({ "lib/a.rb": "class A; end" });
  project.run(["sync"]);
  project.write("lib/b/b.rb", "class B; end");
  project.write("lib/c.rb", "class C; end");
  expect(runIn(project.path("lib/b"), process.execPath, CLI, "sync", ".").status).toBe(0);
  expect(project.list().filter((name) => name.endsWith(".rbs"))).toEqual(["sig/a.rbs", "sig/b/b.rbs"]);
});

test("gem/sig mirrors gem/lib, and its lock reads the same from the gem", () => {
  const project = makeProject({ "gem/lib/a.rb": "class A; end" });
  expect(project.run(["sync", "--sig", "gem/sig"]).status).toBe(0);
  expect(project.list("gem/sig")).toEqual([".rbs-proto.lock", "a.rbs"]);
  expect(runIn(project.path("gem"), process.execPath, CLI, "sync", "--check").status).toBe(0);
});

test("so does the lock of a gem whose Ruby file was renamed", () => {
  const project = makeProject({ "gem/lib/a.rb": "class A; end" });
  project.run(["sync"], { from: "gem" });
  renameSync(project.path("gem/lib/a.rb"), project.path("gem/lib/b.rb"));
  project.run(["sync"], { from: "gem" });
  expect(project.run(["sync", "--sig", "gem/sig", "--check"])).toMatchObject({ status: 0, stderr: "" });
});

test("--tracked takes in what git has staged, and leaves in what a plain sync has taken in", () => {
  const project = makeProject({ "lib/a.rb": "class A; end", "lib/scratch.rb": "class Scratch; end" });
  const env = { GIT_CEILING_DIRECTORIES: project.path("..") };
  expect(project.run(["sync", "--tracked"], { env })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("[git-failed]"),
  });
  runIn(project.root, "git", "init");
  runIn(project.root, "git", "add", "lib/a.rb");
  project.run(["sync", "--tracked"]);
  expect(project.list("sig")).toEqual([".rbs-proto.lock", "a.rbs"]);
  project.write("lib/script.rb", "require 'zlib'");
  project.run(["sync"]);
  expect(project.run(["sync", "--tracked", "--prune"])).toMatchObject({ status: 0, stderr: "" });
});

test("--tracked works below the top of the tree with the GIT_DIR that a linked worktree's hook gets", () => {
  const project = makeProject({ "gem/lib/a.rb": "class A; end" });
  runIn(project.root, "git", "init");
  runIn(project.root, "git", "add", ".");
  project.run(["sync", "--tracked"], { from: "gem", env: { GIT_DIR: project.path(".git") } });
  expect(project.read("gem/sig/a.rbs")).toBe("class A\nend\n");
});

test("--inline is a path from the subfolder too", () => {
  const project = makeProject({
    ".rbs-proto.yml": "",
    "lib/a.rb": "class A; end",
    "lib/b.rb": "class B; end",
  });
  project.run(["sync", "--inline", "b.rb"], { from: "lib" });
  expect(project.list("sig")).toEqual([".rbs-proto.lock", "a.rbs"]);
});

test("each hook reads only tracked Ruby, and does not run at a checkout", () => {
  const hooks = parse(readDoc(".pre-commit-hooks.yaml"));
  expect(hooks.map(({ id }) => id)).toEqual(["rbs-proto", "rbs-proto-check", "rbs-proto-drift"]);
  for (const { entry, stages } of hooks) {
    expect(entry).toContain("--tracked");
    expect(stages).toContain("pre-commit");
    // Also none of the names that pre-commit has deprecated, such as `commit`.
    expect(stages.filter((stage) => !/^(pre-|manual$)/.test(stage))).toEqual([]);
  }
});

test("a manifest follows the code, and keeps what the user wrote", () => {
  const manifest = (...names) =>
    `# Mine.\ndependencies:\n${names.map((name) => `  - name: ${name}\n`).join("")}`;
  const project = makeProject({
    "lib/a.rb": "require 'zlib'\nclass A; end",
    "sig/manifest.yaml": manifest("erb"),
  });
  project.run(["sync"]);
  expect(project.read("sig/manifest.yaml")).toBe(manifest("erb", "zlib"));
  project.write("lib/a.rb", "require 'date'\nclass A; end");
  project.run(["sync"]);
  expect(project.read("sig/manifest.yaml")).toBe(manifest("date", "erb"));

  const conflicted = (theirs) =>
    `${manifest()}<<<<<<< HEAD\n  - name: date\n=======\n  - name: ${theirs}\n>>>>>>> topic\n`;
  project.write("lib/b.rb", "require 'zlib'");
  project.write("sig/manifest.yaml", conflicted("mine"));
  expect(project.run(["sync"]).stderr).toContain("[manifest-unreadable]");
  project.write("sig/manifest.yaml", conflicted("zlib"));
  project.run(["sync"]);
  expect(project.read("sig/manifest.yaml")).toBe(manifest("date", "zlib"));
});

test("a deleted file is followed in a project that lies in an ignored folder", () => {
  const project = makeProject({
    ".gitignore": "scratch\n",
    "scratch/lib/a.rb": "class A; end",
    "scratch/lib/b.rb": "class B; end",
  });
  runIn(project.root, "git", "init");
  project.run(["sync"], { from: "scratch" });
  rmSync(project.path("scratch/lib/b.rb"));
  project.run(["sync"], { from: "scratch" });
  expect(project.list("scratch/sig")).toEqual([".rbs-proto.lock", "a.rbs"]);
});
