/** The real `pre-commit` installs the hooks from this repository's last commit, and runs them in a new project. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { outputOf, ROOT, run, scratch } from "../support/index.mjs";
import { needPreCommit } from "../support/programs.mjs";

const WATCH_MS = 3000;

export default async function check(report) {
  await needPreCommit();
  const cwd = scratch("pre-commit", "project");
  const env = { PRE_COMMIT_HOME: scratch("pre-commit", "cache") };
  const identity = [
    "-c",
    "user.name=Test",
    "-c",
    "user.email=test@example.com",
    "-c",
    "commit.gpgsign=false",
  ];
  const git = (...args) => run("git", [...identity, ...args], { cwd, env });
  const revision = (await outputOf(run("git", ["rev-parse", "HEAD"]))).trim();
  const useHook = (id) => {
    const repos = [{ repo: ROOT, rev: revision, hooks: [{ id, language_version: "system" }] }];
    writeFileSync(join(cwd, ".pre-commit-config.yaml"), JSON.stringify({ repos }));
  };
  const commit = async () => {
    await outputOf(git("add", "--all"));
    return git("commit", "--message", "A change");
  };
  const write = (name, text) => writeFileSync(join(cwd, "lib", name), text);
  const signature = (name) =>
    existsSync(join(cwd, "sig", name)) ? readFileSync(join(cwd, "sig", name), "utf8") : undefined;

  /** pre-commit takes the unstaged changes away while the hook runs, and the watch sees that too. */
  const besideWatch = async () => {
    write("b.rb", "class B; def b(x) = 1; end\n");
    await commit();
    await commit();
    const watch = spawn(process.execPath, [join(ROOT, "dist/cli.js"), "sync", "--watch"], { cwd });
    const refreshed = async (path, text) => {
      writeFileSync(join(cwd, path), text);
      await setTimeout(WATCH_MS);
    };
    await refreshed("lib/scratch.rb", "class Scratch; end\n");
    await refreshed("lib/b.rb", "class B; def b(x, y) = ''; end\n");
    await refreshed("sig/b.rbs", signature("b.rbs").replace("untyped y", "Symbol y"));
    await refreshed("lib/a.rb", "class A; def a = :a; end\n");
    await git("add", "lib/a.rb", "sig/a.rbs", "sig/.rbs-proto.lock");
    const { status, stderr } = await git("commit", "--message", "One of two changes");
    await setTimeout(WATCH_MS);
    watch.kill();
    await once(watch, "close");
    const isRight = status === 0 && signature("b.rbs").includes("Symbol y");
    report(
      "beside a watch, a part of the changes is committed at the first try",
      isRight,
      isRight ? "" : stderr,
    );
    for (const path of ["lib/scratch.rb", "sig/scratch.rbs"]) rmSync(join(cwd, path));
    write("a.rb", "class A; def a = 1; end\n");
    await commit();
    await commit();
  };

  mkdirSync(join(cwd, "lib"));
  await outputOf(git("init"));
  useHook("rbs-proto");
  await outputOf(run("pre-commit", ["install"], { cwd, env }));

  const changes = [
    ["adds the first Ruby file", () => write("a.rb", "class A; end\n"), () => signature("a.rbs")],
    ["adds a Ruby file", () => write("b.rb", "class B; end\n"), () => signature("b.rbs")],
    [
      "changes one",
      () => write("a.rb", "class A; def a = 1; end\n"),
      () => signature("a.rbs")?.includes("def a:"),
    ],
    ["deletes one", () => rmSync(join(cwd, "lib/b.rb")), () => !signature("b.rbs")],
  ];
  for (const [label, change, isRefreshed] of changes) {
    change();
    const stopped = await commit();
    const refreshed = Boolean(isRefreshed());
    const passed = await commit();
    // pre-commit warns of a deprecated stage name when it first installs a hook.
    const isWarnedOf = stopped.stderr.includes("[WARNING]");
    const isRight = stopped.status === 1 && refreshed && passed.status === 0 && !isWarnedOf;
    report(
      `a commit that ${label} is stopped, and passes with the signatures staged`,
      isRight,
      isRight ? "" : stopped.stderr + passed.stderr,
    );
  }

  write("scratch.rb", "class Scratch; end\n");
  const passedOver = await git("commit", "--allow-empty", "--message", "Nothing");
  report(
    "an untracked Ruby file stops no commit",
    passedOver.status === 0 && !signature("scratch.rbs"),
    passedOver.status === 0 ? "" : passedOver.stderr,
  );
  rmSync(join(cwd, "lib/scratch.rb"));

  await besideWatch();

  useHook("rbs-proto-drift");
  report("rbs-proto-drift passes when all fits", (await commit()).status === 0);
  write("a.rb", "class A; def a(b) = 1; end\n");
  report("rbs-proto-drift stops a commit that leaves a signature stale", (await commit()).status === 1);
  write("a.rb", "class A; def a = 1; end\n");

  useHook("rbs-proto-check");
  report("rbs-proto-check passes when all is up to date", (await commit()).status === 0);
  write("c.rb", "class C; end\n");
  report(
    "rbs-proto-check stops a commit and writes nothing",
    (await commit()).status === 1 && !signature("c.rbs"),
  );
}
