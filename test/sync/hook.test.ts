/** The hook, as git runs it: it judges what is staged, and undoes nothing. */
import { spawnSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { CLI, makeProject } from "../support/cli";
import { classA } from "./workspace";

const HOOK = ["sync", "--fail-on-change", "--tracked"];
const LOCK = "sig/.rbs-proto.lock";

/** With everything synced and committed. */
function repository(files = {}, folder = ".") {
  const project = makeProject({
    [`${folder}/lib/a.rb`]: classA("def a(x) = 1"),
    [`${folder}/lib/b.rb`]: "class B\n  def b = c\n  def c = 1\nend\n",
    ".gitattributes": ".rbs-proto.lock merge=union\n",
    ...files,
  });
  const git = (...args) =>
    spawnSync("git", ["-c", "user.name=t", "-c", "user.email=t@example.invalid", ...args], {
      cwd: project.root,
      encoding: "utf8",
    });
  const edit = (path, from, to) => project.write(path, project.read(path).replace(from, to));
  const sync = (...args) => project.run(["sync", ...args], { from: folder });
  /** The files that the hook asks for, or nothing if the commit was made. */
  const commit = (...args) => {
    const { status, stderr } = git("commit", "--allow-empty", "-qm", "change", ...args);
    return status === 0 ? undefined : (/git add (.*)\n$/.exec(stderr)?.[1].split(" ").sort() ?? stderr);
  };
  const checkCommitted = () => {
    const copy = makeProject();
    git("clone", "-q", ".", copy.root);
    return copy.run(["sync", "--check", "-q"], { from: folder });
  };
  git("init", "-q", "-b", "main");
  sync();
  git("add", "-A");
  commit();
  project.write(
    ".git/hooks/pre-commit",
    `#!/bin/sh\ncd ${folder} && exec '${process.execPath}' '${CLI}' ${HOOK.join(" ")}\n`,
  );
  chmodSync(project.path(".git/hooks/pre-commit"), 0o755);
  return { ...project, git, edit, sync, commit, checkCommitted };
}

const makePatch = (text) => makeProject({ "half.patch": text }).path("half.patch");

const PASSES = { status: 0, stderr: "" };

test.each([
  ["the hook", false],
  ["a plain sync", true],
])("a signature that %s has refreshed must be staged", (_, syncs) => {
  const { edit, sync, git, commit, checkCommitted } = repository();
  edit("lib/a.rb", "1", "''");
  if (syncs) sync();
  git("add", "lib/a.rb");
  expect(commit()).toEqual([LOCK, "sig/a.rbs"]);
  expect(commit()).toEqual([LOCK, "sig/a.rbs"]);
  git("add", LOCK, "sig/a.rbs");
  expect([commit(), checkCommitted()]).toMatchObject([undefined, PASSES]);
});

test.each([
  [LOCK, "sig/a.rbs"],
  ["sig/a.rbs", LOCK],
])("staging %s is not enough without %s", (staged, lacking) => {
  const { edit, sync, git, commit } = repository();
  edit("lib/a.rb", "1", "''");
  sync();
  git("add", "lib/a.rb", staged);
  expect(commit()).toEqual([lacking]);
});

test("a removal is not committed without the lock", () => {
  const { edit, sync, git, commit } = repository();
  edit("lib/a.rb", "def a(x) = 1", "");
  sync();
  git("add", "lib/a.rb", "sig/a.rbs");
  expect(commit()).toEqual([LOCK]);
});

test("a commit of named files is told to name the signatures too", () => {
  const { edit, git } = repository();
  edit("lib/a.rb", "1", "''");
  expect(git("commit", "-m", "change", "lib/a.rb").stderr).toContain("name these files in the commit too");
  expect(git("commit", "-m", "change", "lib/a.rb", "sig").status).toBe(0);
});

test("from a subfolder, the advice works there", () => {
  const { edit, git } = repository();
  edit("lib/a.rb", "1", "''");
  const paths = /git add (.*)\n$/.exec(git("-C", "lib", "commit", "-am", "change").stderr)[1].split(" ");
  expect(git("-C", "lib", "add", ...paths).status).toBe(0);
});

test("a part of a file is committed with that part of its signatures", () => {
  const { edit, sync, git, commit, checkCommitted } = repository();
  edit("lib/a.rb", "1", "''");
  sync();
  git("add", "lib");
  const half = git("diff", "sig/a.rbs").stdout;
  edit("lib/a.rb", "end", "  def later = 1\nend");
  expect(git("commit", "-m", "change").stderr).toContain("lib/a.rb has changes that are not staged");
  git("add", LOCK);
  git("apply", "--cached", makePatch(half));
  expect([commit(), checkCommitted()]).toMatchObject([undefined, PASSES]);
});

test("`commit -a` does not leave a new signature file behind", () => {
  const { write, sync, git, commit } = repository();
  write("lib/deep/c.rb", "class C; end");
  git("add", "lib");
  sync();
  expect(commit("-a")).toEqual(["sig/deep/c.rbs"]);
});

test("changes are committed one file at a time, beside a lock that has them all", () => {
  const { edit, sync, git, commit, checkCommitted, read } = repository();
  edit("lib/a.rb", "1", "''");
  edit("lib/b.rb", "b = c\n  def c = 1", "b = d\n  def d = :d");
  sync();
  git("add", "lib/a.rb", "sig/a.rbs", LOCK);
  expect([commit(), checkCommitted()]).toMatchObject([undefined, PASSES]);
  expect(read("sig/b.rbs")).toContain("def d");
  // As the pre-commit framework does, which fails if a hook then changes a file.
  git("stash");
  expect([commit(), git("status", "--porcelain").stdout]).toEqual([undefined, ""]);
  git("stash", "pop");
  git("add", "lib/b.rb");
  expect(commit()).toEqual(["sig/b.rbs"]);
});

test("a signature that is staged without its Ruby asks for that, and keeps its hand-written type", () => {
  const { edit, write, sync, git, commit, read } = repository();
  edit("lib/a.rb", "(x)", "(x, y)");
  edit("lib/b.rb", "1", "2");
  write("lib/scratch.rb", "");
  sync();
  edit("sig/a.rbs", "untyped y", "Symbol y");
  git("add", "sig");
  expect(commit()).toEqual(["lib/a.rb"]);
  expect(read("sig/a.rbs")).toContain("Symbol y");
});

test("a hand-written type outlasts a hook that sees only the staged Ruby", () => {
  const { edit, write, sync, git, commit, read } = repository();
  const committed = read("lib/a.rb");
  edit("lib/a.rb", "(x)", "(x, y)");
  sync();
  edit("sig/a.rbs", "untyped y", "Symbol y");
  git("add", "sig");
  // The pre-commit framework takes the unstaged change away meanwhile.
  write("lib/a.rb", committed);
  git("add", ...commit());
  expect([commit(), read("sig/a.rbs")]).toEqual([undefined, expect.not.stringContaining("Symbol")]);
  edit("lib/a.rb", "(x)", "(x, y)");
  sync();
  expect(read("sig/a.rbs")).toContain("Symbol y");
});

test("a method that has moved to a file that was not added keeps its type, and the file is asked for", () => {
  const { edit, write, sync, git, commit, read, list } = repository({
    "lib/a.rb": classA("def pay(x) = x.pay"),
  });
  edit("sig/a.rbs", "untyped x", "Symbol x");
  sync();
  write("lib/a.rb", classA("include Paying"));
  write("lib/paying.rb", "module Paying\n  def pay(x) = x.pay\nend\n");
  write("lib/scratch.rb", "class Scratch; end");
  git("add", "-u");
  git("add", ...commit());
  expect([commit(), git("status", "--porcelain").stdout]).toEqual([undefined, "?? lib/scratch.rb\n"]);
  expect([read("sig/paying.rbs"), list("sig").length]).toEqual([expect.stringContaining("Symbol x"), 4]);
});

test("what is not staged stops no commit: new, changed, deleted or half-typed Ruby", () => {
  const { write, edit, path, sync, git, commit, list } = repository({ "lib/c/c.rb": "class C; end" });
  write("lib/scratch.rb", "class Scratch; end");
  expect([commit(), list("sig")]).toEqual([undefined, expect.not.arrayContaining(["scratch.rbs"])]);
  edit("lib/a.rb", "1", "''");
  rmSync(path("lib/c"), { recursive: true });
  sync();
  const before = git("status", "--porcelain").stdout;
  expect([commit(), git("status", "--porcelain").stdout]).toEqual([undefined, before]);
  edit("lib/b.rb", "end", "def (");
  expect(commit()).toBeUndefined();
  git("add", "lib/b.rb");
  expect(commit()).toContain("[syntax-error]");
});

test("Ruby that git ignores counts where it is, and is not missed where it is not", () => {
  const { commit, path, read, checkCommitted } = repository({
    ".gitignore": "lib/parser.rb\n",
    "lib/parser.rb": "class Parser; def s = 1; end",
    "lib/a.rb": classA("def a = Parser.new.s"),
  });
  expect([commit(), checkCommitted()]).toMatchObject([undefined, PASSES]);
  rmSync(path("lib/parser.rb"));
  expect([commit(), read("sig/a.rbs")]).toEqual([undefined, classA("def a: () -> Integer")]);
});

test("neither a hand edit nor a changed body makes it write", () => {
  const { edit, git, commit } = repository();
  edit("sig/a.rbs", "untyped x", "String x");
  edit("lib/a.rb", "1", "2");
  expect([commit("-a"), git("status", "--porcelain").stdout]).toEqual([undefined, ""]);
});

test("below the top of the repository, it names the files from there", () => {
  const { edit, git, commit } = repository({}, "gem");
  edit("gem/lib/a.rb", "1", "''");
  edit("gem/lib/b.rb", "1", "2");
  git("add", "gem/lib/a.rb");
  git("add", ...commit());
  expect(commit()).toBeUndefined();
});

test.each([
  [["sync", "--check", "--tracked"], "(x) = ''"],
  [["drift", "--tracked"], "(x, y) = 1"],
])("%j judges what is staged too, and writes nothing", (args, code) => {
  const { edit, run, git, sync } = repository();
  edit("lib/a.rb", "(x) = 1", code);
  expect([run(args).status, git("status", "--porcelain").stdout]).toEqual([0, " M lib/a.rb\n"]);
  git("add", "lib");
  sync();
  expect(run(args).status).toBe(1);
});

test("a clean merge of two synced branches passes --check and the hook", () => {
  const { write, edit, sync, git, commit, read } = repository();
  const change = (name, from, to, path) => {
    write(`lib/${name}.rb`, `class ${name.toUpperCase()}; end`);
    edit(path, from, to);
    sync();
    git("add", "-A");
    expect(commit()).toBeUndefined();
  };
  git("checkout", "-qb", "topic");
  change("f", "  def a(x) = 1\n", "", "lib/a.rb");
  git("checkout", "-q", "main");
  change("m", "class B", "# About.\nclass B", "lib/b.rb");
  expect(git("merge", "-q", "topic", "-m", "merge").status).toBe(0);
  const merged = read(LOCK);
  expect([sync("--check"), commit()]).toMatchObject([PASSES, undefined]);
  sync();
  expect(read(LOCK)).not.toBe(merged);
});
