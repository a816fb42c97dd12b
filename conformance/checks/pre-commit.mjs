/** The real `pre-commit` installs the hooks from this repository's last commit, and runs them in a new project. */
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { outputOf, ROOT, run, scratch } from "../support/index.mjs";
import { needPreCommit } from "../support/programs.mjs";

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
