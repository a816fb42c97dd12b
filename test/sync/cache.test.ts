import { execFileSync } from "node:child_process";
import { renameSync, rmSync, statSync, symlinkSync } from "node:fs";
import { makeProject } from "../support/cli";

const CACHE = ".rbs-proto-cache";
const FILES = { "lib/a.rb": "class A\n  def a = 1\nend\n" };

const entryOf = (project) => `${CACHE}/${project.list(CACHE).find((name) => name.startsWith("sync-"))}`;

/** A sync that does the work writes its entry anew. */
function isAnsweredByCache(project, args = []) {
  const { ino, mtimeMs } = statSync(project.path(entryOf(project)));
  expect(project.run(["sync", ...args])).toMatchObject({ status: 0, stderr: "" });
  const now = statSync(project.path(entryOf(project)));
  return now.ino === ino && now.mtimeMs === mtimeMs;
}

test("the cache answers right after a first sync, keeps out of git, and sees a file being staged", () => {
  const project = makeProject({ ...FILES, "lib/b.rb": "class B\nend\n" });
  const git = (...args) => execFileSync("git", args, { cwd: project.root, encoding: "utf8" });
  git("init", "--quiet");
  git("add", "lib/a.rb");
  project.run(["sync", "--tracked"]);
  git("add", "sig");
  project.run(["sync", "--tracked"]);
  expect(isAnsweredByCache(project, ["--tracked", "--fail-on-change"])).toBe(true);
  expect(git("status", "--porcelain")).not.toContain(CACHE);
  git("add", "lib/b.rb");
  expect(project.run(["sync", "--tracked"]).stderr).toContain("created sig/b.rbs");
});

test("a damaged cache, or one that cannot be written, costs only time", () => {
  const project = makeProject(FILES);
  project.run(["sync"]);
  project.write(entryOf(project), project.read(entryOf(project)).replace('"messages":""', '"messages":"x"'));
  expect(isAnsweredByCache(project)).toBe(false);
  rmSync(project.path(CACHE), { recursive: true });
  project.write(CACHE, "a file");
  expect(project.run(["sync"])).toMatchObject({ status: 0, stderr: "" });
});

test("neither --check nor --no-cache leaves a cache, and none is written through a link", () => {
  const [project, elsewhere] = [makeProject(FILES), makeProject()];
  project.run(["sync", "--no-cache"]);
  project.run(["sync", "--check"]);
  expect(project.list().filter((path) => path.startsWith(CACHE))).toEqual([]);
  symlinkSync(elsewhere.root, project.path(CACHE));
  project.run(["sync"]);
  expect(elsewhere.list()).toEqual([]);
});

test("what a worker thread has read is an input, and so is where a link leads", () => {
  const project = makeProject({ ...FILES, "one/b.rb": "B = 1\n", "two/b.rb": "B = :b\n" });
  const link = (target) => {
    symlinkSync(target, project.path("link"));
    renameSync(project.path("link"), project.path("lib/linked"));
  };
  link("../one");
  project.run(["sync", "-j2"]);
  expect(isAnsweredByCache(project)).toBe(true);
  link("../two");
  expect(project.run(["sync", "-j2"]).stderr).toContain("changed B");
  project.write("lib/a.rb", "class A\n  def a = :a\nend\n");
  expect(project.run(["sync"]).stderr).toContain("changed A#a");
});

test("a deleted file may be named once, with the cache as without", () => {
  const project = makeProject({ ...FILES, "lib/b.rb": "B = 1\n" });
  project.run(["sync"]);
  rmSync(project.path("lib/b.rb"));
  expect([1, 2].map(() => project.run(["sync", "lib/b.rb"]).status)).toEqual([0, 2]);
});
