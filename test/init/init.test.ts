import { spawnSync } from "node:child_process";
import { planInit } from "../../src/init";
import { makeProject } from "../support/cli";

/** The files after a plan, and its advice. A second plan must add nothing. */
function planned(files, found = {}) {
  const after = { ...files };
  const survey = {
    kind: "gem",
    textOf: (path) => after[path],
    sources: ["lib"],
    excluded: [],
    signatureFolder: "sig",
    otherSignatures: [],
    lockedGems: [],
    libraries: [],
    launcher: "rbs-proto",
    git: { hook: ".git/hooks/pre-commit", prefix: "", isShared: false },
    ...found,
  };
  const { steps } = planInit(survey, true);
  for (const { path, text } of steps) if (path) after[path] = text;
  expect(planInit(survey, true).steps.filter(({ path }) => path)).toEqual([]);
  return { after, advice: steps.flatMap(({ advice }) => advice ?? []).join("\n") };
}

test("only adds to the user's files", () => {
  const files = {
    ".rbs-proto.yml": "infer: off",
    Steepfile: "target :lib do end",
    "sig/manifest.yaml": "",
    ".gitignore": "tmp\r\n.gem_rbs_collection",
    ".git/hooks/pre-commit": "#!/usr/bin/env ruby",
  };
  const { after, advice } = planned(files);
  expect(after).toMatchObject({
    ...files,
    ".gitignore": "tmp\r\n.gem_rbs_collection\r\n.rbs-proto-*.tmp\r\n",
  });
  expect(advice).toMatch(
    /Steepfile:[^]*rbs libraries[^]*repo_path[^]*Make .git\/hooks\/pre-commit run: rbs-proto sync/,
  );
});

test("paths stay text in the Steepfile and the hook", () => {
  const { after } = planned({}, { sources: ['a"#{b}'], git: { hook: "hook", prefix: "it's/" } });
  expect(after.Steepfile).toContain('check "a\\"\\#{b}"');
  expect(after.hook).toContain("cd 'it'\\''s/' || exit");
});

test("leaves a hook that it cannot add to the user", () => {
  expect(planned({}, { git: { hook: "/hooks/pre-commit", isShared: true } }).advice).toContain("Make /hooks");
  const first = planned({}, { git: { hook: "hook", prefix: "gems/a/" } }).after.hook;
  expect(planned({ hook: first }, { git: { hook: "hook", prefix: "gems/b/" } }).advice).toContain(
    "Make hook run: cd gems/b/ && rbs-proto sync",
  );
});

test("sets a gem up, and can be tried first and run again", () => {
  const project = makeProject({
    "mine.gemspec": "",
    "Gemfile.lock": "PATH\n  remote: deps/near\n  specs:\n    near (1.0)\n",
    "deps/near/lib/near.rb": "class Near; def size = 1.5; end",
    "lib/mine.rb": 'require "json"\nclass Mine < Near; def double(unused) = size * 2; end',
    "spec/mine_spec.rb": "",
  });
  const contents = () =>
    project
      .list()
      .filter((path) => !path.includes("cache"))
      .map((path) => [path, project.read(path)]);
  const before = contents();
  expect(project.run(["init", "--dry-run"]).stderr).toMatch(
    /^Would write .rbs-proto.yml, Steepfile, sig\/manifest.yaml/,
  );
  expect(contents()).toEqual(before);

  const { status, stderr } = project.run(["init"]);
  expect(status).toBe(0);
  expect(stderr).toMatch(/1 generated \(near\)\n.* 50% [^]*steep check[^]*trace -- bundle exec rspec/);
  expect(project.read("sig/mine.rbs")).toContain("-> Float");
  expect(project.read("sig/manifest.yaml")).toContain("name: json");
  const after = contents();
  expect(project.run(["init"]).status).toBe(0);
  expect(project.run(["init", "--dry-run"]).stderr).toBe("Nothing to do: all is up to date\n");
  expect(contents()).toEqual(after);

  project.write("lib/mine.rb", "class Mine; end");
  expect(project.run(["init", "--dry-run"]).stderr).toMatch(/^Would sync [^\n]*\n$/);
  project.write("deps/near/lib/near.rb", "class Near; end");
  expect(project.run(["init", "--dry-run"]).stderr).toMatch(/^Would bring .gem_rbs_generated.*\nWould sync/);
  expect(project.read(".gem_rbs_generated/near/1.0/near.rbs")).toContain("def size");
});

test("init and gems find the bundle from a subfolder", () => {
  const project = makeProject({
    Gemfile: "",
    "Gemfile.lock": "PATH\n  remote: deps/near\n  specs:\n    near (1.0)\n",
    "deps/near/lib/near.rb": "class Near; end",
    "lib/mine/a.rb": "class A; end",
  });
  const from = "lib/mine";
  expect(project.run(["gems", "near"], { from }).stderr).toContain("1 generated (near)");
  expect(project.run(["init"], { from }).stderr).toContain("1 unchanged");
  expect([project.list("lib"), project.read("sig/mine/a.rbs")]).toEqual([["mine/a.rb"], "class A\nend\n"]);
});

test("adopts signatures that were written by hand", () => {
  const signatures = "class A\n  def a: () -> Numeric\nend\n";
  const project = makeProject({ "lib/a.rb": "class A; def a = 1; def b = 2; end", "sig/a.rbs": signatures });
  expect(project.run(["init"]).stderr).toContain("rbs-proto drift");
  expect(project.list("sig").filter((path) => path.endsWith(".rbs"))).toEqual(["a.rbs"]);
  expect(project.read("sig/a.rbs")).toBe(signatures);
});

test("names the libraries that adopted signatures need, in the Steepfile and the manifest", () => {
  const project = makeProject({
    "a.gemspec": "",
    "lib/a.rb": "class A; def a = x; end",
    "sig/a.rbs": "class A\n  def a: () -> Tempfile\nend\n",
  });
  project.run(["init"]);
  expect(project.read("Steepfile")).toMatch(/^ {2}library .*"tempfile"/m);
  expect(project.read("sig/manifest.yaml")).toContain("- name: tempfile");
});

test("keeps the lock from being ignored", () => {
  const project = makeProject({ ".gitignore": "*.lock\n", "lib/a.rb": "class A; end" });
  const git = (...args) => spawnSync("git", args, { cwd: project.root, encoding: "utf8" }).stdout;
  git("init");
  project.run(["init"]);
  expect(git("status", "--short", "-uall")).toContain("sig/.rbs-proto.lock");
});

test("says where to name code that is in neither lib nor app", () => {
  expect(makeProject({ "src/a.rb": "" }).run(["init"]).stderr).toContain("`paths: [src]`");
});
