import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { parse, stringify } from "yaml";
import { hookStep } from "../../src/init/hook";
import { makeProject } from "../support/cli";

const PRE_COMMIT = ".pre-commit-config.yaml";
const LEFTHOOK = "lefthook.yml";
const HUSKY = ".husky/pre-commit";
const run = "rbs-proto sync --fail-on-change --tracked";
const HOOK = {
  id: "rbs-proto",
  name: "rbs-proto sync",
  entry: run,
  language: "system",
  pass_filenames: false,
  always_run: true,
  stages: ["pre-commit"],
};
const REPO = { repo: "local", hooks: [HOOK] };
const COMMANDS = { "rbs-proto": { run } };

/** Texts have a character for each byte, as in a survey. */
function stepsFor(path, text, found = {}) {
  const textOf = (asked) => (asked === path ? text : undefined);
  return hookStep({ textOf, launcher: "rbs-proto", huskyFolder: ".husky", ...found });
}

/** The new text, which must be the old one with one piece put in, and must need no second hook. */
function added(path, old, found) {
  const steps = stepsFor(path, old, found);
  expect(steps).toMatchObject([{ path }]);
  const [{ text }] = steps;
  let same = 0;
  while (same < old.length && old[same] === text[same]) same++;
  expect(text.slice(text.length - (old.length - same))).toBe(old.slice(same));
  expect(stepsFor(path, text, found)).toEqual([]);
  return text;
}

test.each([
  ["# ours\nrepos:\n- repo: a\nfail_fast: true", { repos: [REPO, { repo: "a" }], fail_fast: true }],
  ['"repos" : # all\r\n     -   repo: a\n', { repos: [REPO, { repo: "a" }] }],
  ["repos: &all\n  - &a {repo: a}\n  - *a\n", { repos: [REPO, { repo: "a" }, { repo: "a" }] }],
  ["repos: []", { repos: [REPO] }],
  ["repos:", { repos: [REPO] }],
  ["repos: # none\nfail_fast: true\n", { repos: [REPO], fail_fast: true }],
  ["exclude: |\n  repos:\n", { exclude: "repos:\n", repos: [REPO] }],
  ["---\n", { repos: [REPO] }],
  ["", { repos: [REPO] }],
])("adds to pre-commit's %j", (text, expected) => {
  expect(parse(added(PRE_COMMIT, text))).toEqual(expected);
});

test.each([
  ["# none yet", { "pre-commit": { commands: COMMANDS } }],
  ["'pre-commit':\n   parallel: true\n", { "pre-commit": { parallel: true, commands: COMMANDS } }],
  ["pre-commit:\n  commands:\n", { "pre-commit": { commands: COMMANDS } }],
  [
    "pre-commit:\n  jobs:\n  - run: x\n",
    { "pre-commit": { jobs: [{ name: "rbs-proto", run }, { run: "x" }] } },
  ],
  ["---\n  colors: false\n...\n", { colors: false, "pre-commit": { commands: COMMANDS } }],
  ["pre-commit:\n  <<: {piped: true}\n", { "pre-commit": { piped: true, commands: COMMANDS } }],
])("adds to lefthook's %j", (text, expected) => {
  expect(parse(added(LEFTHOOK, text), { merge: true })).toEqual(expected);
});

test("the entry has the file's indentation and line ends, and parts no comment from its subject", () => {
  const rest = "      # Lints.\r\n      lint: {run: x}\r\n";
  expect(added(LEFTHOOK, `pre-commit:\r\n   commands:\r\n${rest}`)).toBe(
    `pre-commit:\r\n   commands:\r\n      rbs-proto:\r\n        run: ${run}\r\n${rest}`,
  );
});

test("a last block scalar gains no newline", () => {
  expect(added(LEFTHOOK, "rc: |\n  x")).toMatch(/^pre-commit:[^]*\nrc: \|\n {2}x$/);
});

test("JSON stays JSON", () => {
  expect(JSON.parse(added(PRE_COMMIT, '{"repos": [{"repo": "a"}]}'))).toEqual({
    repos: [REPO, { repo: "a" }],
  });
});

test.each([
  ["\uFEFF", "utf8"],
  ["\uFEFF", "utf16le"],
  ["", "latin1"],
])("keeps the mark %j and the encoding %s", (mark, encoding) => {
  const text = added(PRE_COMMIT, Buffer.from(`${mark}repos: # café\n`, encoding).toString("latin1"));
  expect(parse(Buffer.from(text, "latin1").toString(encoding).slice(mark.length))).toEqual({ repos: [REPO] });
});

test("quotes a command where YAML needs it", () => {
  const launcher = "'a: b/rbs-proto'";
  expect(parse(added(PRE_COMMIT, "repos:\n", { launcher })).repos[0].hooks[0].entry).toContain(launcher);
});

test.each([
  [PRE_COMMIT, "repos: [\n"],
  [PRE_COMMIT, "repos: *nothing\n"],
  [PRE_COMMIT, "repos:\n  a: b\n"],
  [PRE_COMMIT, "repos: []\n---\nrepos: []\n"],
  [PRE_COMMIT, "# old line ends\rrepos:\r- repo: a\r"],
  [LEFTHOOK, "pre-commit: &both\n  commands: {a: {run: x}}\npre-push: *both\n"],
  [LEFTHOOK, "pre-push: &both\n  commands: {a: {run: x}}\npre-commit: *both\n"],
  [LEFTHOOK, "pre-push: &both\n  commands: {a: {run: x}}\npre-commit:\n  <<: *both\n"],
  [LEFTHOOK, "pre-commit:\n  commands:\n    rbs-proto: {run: rbs-proto drift}\n"],
])("gives advice for %s holding %j", (path, text) => {
  expect(stepsFor(path, text)).toEqual([{ advice: `Make ${path} run: ${run}` }]);
});

test.each([
  [PRE_COMMIT, "repos:\n- hooks: [{id: rbs-proto-check}]\n"],
  [PRE_COMMIT, "repos:\n- hooks: [{id: types, entry: npx rbs-proto, args: [sync]}]\n"],
  [LEFTHOOK, "pre-commit:\n  jobs:\n  - group: {jobs: [{run: npx rbs-proto@1 sync}]}\n"],
  [HUSKY, '(cd web && npm test)\ncd "$(git rev-parse --show-toplevel)"\nrbs-proto sync --check\n'],
])("finds its hook in %s holding %j", (path, text) => {
  expect(stepsFor(path, text)).toEqual([]);
});

test.each([
  [PRE_COMMIT, "exclude: .rbs-proto.lock\nrepos:\n- hooks: [{id: rbs-proto-drift}]\n"],
  [LEFTHOOK, "pre-push:\n  commands: {a: {run: rbs-proto sync}}\n"],
  [LEFTHOOK, "pre-commit:\n  commands: {a: {root: other/, run: rbs-proto sync}}\n"],
  [HUSKY, "npm test # then rbs-proto sync\necho 'Run rbs-proto sync'\n"],
])("a mention in %s holding %j is not its hook", (path, text) => {
  expect(added(path, text)).toContain(run);
});

test("in any layout, every old byte and every old value stays", () => {
  const word = fc.constantFrom("a", "é", "repos:\n- x\n", "commands:\n  y: z", "x\n\n", "# no", "", "[");
  const jobs = fc.dictionary(fc.constantFrom("lint", "test"), fc.record({ run: word }), {
    noNullPrototype: true,
  });
  const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
  const hook = some({ parallel: fc.boolean(), commands: jobs, files: word });
  const config = some({
    rc: word,
    repos: fc.array(some({ repo: word })),
    "pre-commit": hook,
    "pre-push": hook,
  });
  const style = fc.record({
    indent: fc.integer({ min: 2, max: 5 }),
    indentSeq: fc.boolean(),
    collectionStyle: fc.constantFrom("any", "any", "flow"),
    defaultKeyType: fc.constantFrom("PLAIN", "QUOTE_DOUBLE", "QUOTE_SINGLE"),
    directives: fc.boolean(),
  });
  const lineEnds = fc.array(fc.constantFrom("\n", "\r\n"), { minLength: 1 });
  const ending = fc.constantFrom("", "\n", "\n# end", "\n...\n");
  const property = fc.property(config, style, lineEnds, ending, (value, options, ends, last) => {
    let line = 0;
    const text = (stringify(value, options).trimEnd() + last).replace(
      /\n/g,
      () => ends[line++ % ends.length],
    );
    const old = parse(text);
    const after = (path) =>
      parse(Buffer.from(added(path, Buffer.from(text).toString("latin1")), "latin1").toString());
    expect(after(PRE_COMMIT)).toEqual({ ...old, repos: [REPO, ...(old.repos ?? [])] });
    const commands = { ...old["pre-commit"]?.commands, ...COMMANDS };
    expect(after(LEFTHOOK)).toEqual({ ...old, "pre-commit": { ...old["pre-commit"], commands } });
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

function repositoryWith(files) {
  const project = makeProject(files);
  spawnSync("git", ["init"], { cwd: project.root });
  return project;
}

test.each([
  [PRE_COMMIT, "repos:\r\n", '- repo: local\n  hooks:\n  - {id: secrets, entry: "true"}\n'],
  [LEFTHOOK, '# hooks\r\npre-push:\n  commands:\n    secrets:\n      run: "true"\n', ""],
])("%s with mixed line ends keeps all its lines", (path, head, tail) => {
  const project = repositoryWith({ "lib/a.rb": "class A; end", [path]: head + tail });
  expect(project.run(["init", "--hook"]).status).toBe(0);
  const text = project.read(path);
  expect([text.slice(0, head.length), text.slice(text.length - tail.length)]).toEqual([head, tail]);
  expect(text).toContain(run);
});

test.each([
  [PRE_COMMIT, (text) => parse(text).repos.map(({ hooks }) => hooks[0].entry)],
  [LEFTHOOK, (text) => Object.values(parse(text)["pre-commit"].commands).map((job) => job.run)],
  [HUSKY, (text) => [text]],
])("each project in a subfolder gets one hook in the repository's %s", (path, scriptsIn) => {
  const folders = ["gems/a", "gems/it's #é"];
  const project = repositoryWith({ [path]: "" });
  for (const from of [...folders, ...folders]) {
    project.write(`${from}/lib/a.rb`, "class A; end");
    expect(project.run(["init", "--hook"], { from }).status).toBe(0);
  }
  project.write("bin/rbs-proto", "#!/bin/sh\npwd -P\n");
  const script = [
    "chmod +x bin/*; PATH=$PWD/bin:$PATH",
    ...scriptsIn(project.read(path)).map((each) => `(\n${each}\n)`),
  ];
  const { stdout } = spawnSync("sh", ["-c", script.join("\n")], { cwd: project.root, encoding: "utf8" });
  expect(stdout.trim().split("\n").sort()).toEqual(folders.map(project.path));
  expect(project.list(".git/hooks")).not.toContain("pre-commit");
});

test("finds husky where git says that it is", () => {
  const project = repositoryWith({ "api/lib/a.rb": "class A; end", "web/.husky/_/pre-commit": "" });
  spawnSync("git", ["config", "core.hooksPath", "web/.husky/_"], { cwd: project.root });
  project.run(["init", "--hook"], { from: "api" });
  expect(project.read("web/.husky/pre-commit")).toBe(`(cd api/ && ${run})\n`);
});
