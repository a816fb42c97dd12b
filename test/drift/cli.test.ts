import { makeProject } from "../support/cli";

const FILES = {
  "lib/till.rb": "class Till\n  def pay(sum, tip) = sum\n\n  private\n\n  def key = 1\nend\n",
  "sig/till.rbs":
    "class Till\n  def pay: (Integer sum) -> Integer\n  def key: () -> Numeric\n  def refund: () -> void\nend\n",
};

test("placeholders are no drift, even without --stubs", () => {
  const project = makeProject({ "lib/a.rb": "module Other; class A < Other::Base; end; end" });
  project.run(["sync", "--stubs", "sig/stubs.rbs"]);
  expect(project.read("sig/stubs.rbs")).toContain("Base");
  expect(project.run(["drift"])).toMatchObject({ status: 0, stdout: "" });
});

test("names both places in each format, writes nothing, and exits 1", () => {
  const project = makeProject(FILES);
  const { status, stdout } = project.run(["drift"]);
  expect([status, project.list()]).toEqual([1, Object.keys(FILES)]);
  expect(stdout.split("\n")).toEqual([
    "sig/till.rbs:2:3: warning: `Till#pay` takes 1 argument here and 2 arguments in Ruby (lib/till.rb:2); edit the signature, or run `rbs-proto sync --regenerate Till#pay` [drift-parameters]",
    "sig/till.rbs:3:3: warning: `Till#key` is public here and private in Ruby (lib/till.rb:6); make the signature private [drift-visibility]",
    "sig/till.rbs:4:3: warning: `Till#refund` is not defined in Ruby (lib/till.rb:1); delete or rename the signature [drift-not-in-ruby]",
    "",
  ]);
  expect(JSON.parse(project.run(["drift", "--format", "json"]).stdout).findings[0]).toMatchObject({
    code: "drift-parameters",
    name: "Till#pay",
    signature: { path: "sig/till.rbs", line: 2, column: 3 },
    ruby: { path: "lib/till.rb", line: 2, column: 3 },
  });
  expect(project.run(["drift", "--format", "github"]).stdout).toMatch(
    /^::error file=sig\/till.rbs,line=2,col=3,title=drift-parameters::`Till#pay`/,
  );
});

test.each([
  ["the top of the repository", { ".git/HEAD": "" }, "", "backend/sig/cart.rbs"],
  ["a checkout below the workspace", { "backend/.git": "" }, ".", "sig/cart.rbs"],
  ["a workspace with no repository", {}, ".", "backend/sig/cart.rbs"],
  ["the project, where there is neither", {}, "", "sig/cart.rbs"],
])("an annotation's path starts at %s", (_, files, workspace, expected) => {
  const project = makeProject({
    ...files,
    "backend/.rbs-proto.yml": "",
    "backend/lib/cart.rb": "class Cart; end",
    "backend/sig/cart.rbs": "class Cart\n  def gone: () -> void\nend\n",
  });
  const env = { GITHUB_WORKSPACE: workspace && project.path(workspace) };
  for (const from of ["backend", "backend/lib"])
    expect(project.run(["drift", "--format", "github"], { from, env }).stdout).toContain(`file=${expected},`);
});

test("sync names findings without failing, until they are accepted; a changed one is new", () => {
  const project = makeProject(FILES);
  const { status, stderr } = project.run(["sync", "--adopt"]);
  expect([status, stderr.match(/Till#\w+(?=` [it])/g)]).toEqual([0, ["Till#pay", "Till#key", "Till#refund"]]);
  expect(project.run(["drift", "--accept"]).status).toBe(0);
  project.write("sig/till.rbs", `\n${FILES["sig/till.rbs"]}`);
  expect(project.run(["sync", "--check"])).toEqual({ status: 0, stdout: "", stderr: "" });
  project.write("lib/till.rb", FILES["lib/till.rb"].replace("tip", "tip, note"));
  expect(project.run(["drift"])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^.*Till#pay.*\n$/),
  });
});

test("refuses a damaged or newer file of accepted findings", () => {
  for (const [text, said] of [
    ["version 1\nnonsense\n", /accepted:2:1: error.*\[accepted-damaged\]/],
    ["version 2\n", /\[accepted-version\]/],
  ]) {
    const project = makeProject({ ...FILES, "sig/.rbs-proto.accepted": text });
    expect(project.run(["drift"])).toMatchObject({ status: 2, stderr: expect.stringMatching(said) });
  }
});

test("conflict markers are an error, even those that a sync would resolve", () => {
  const project = makeProject({ "lib/a.rb": "class A; def a = 1; end" });
  project.run(["sync"]);
  project.write(
    "sig/a.rbs",
    project.read("sig/a.rbs").replace(/ +def.*\n/, "<<<<<<< a\n$&=======\n>>>>>>> b\n"),
  );
  expect(project.run(["drift"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("merge conflict"),
  });
});

test("advises a plain sync for just what a plain sync mends", () => {
  const project = makeProject({
    "lib/a.rb": "class A; def a(x) = 1; def b(x) = 1; def c = 1; def d = 1; end",
  });
  project.run(["sync"]);
  project.write(
    "sig/a.rbs",
    "class A\n  def a: (String x) -> Integer\n  def b: () -> Integer\n  def d: () -> Integer\nend\n",
  );
  project.write(
    "lib/a.rb",
    "class A; def a(x, y) = 1; def b(x) = 1; def c = 1; private def d = 1; def e(z) = z; end; class B; end",
  );
  const advised = () =>
    JSON.parse(project.run(["drift", "--format", "json"]).stdout)
      .findings.map(({ name, message }) => (message.endsWith("`rbs-proto sync`") ? `${name} sync` : name))
      .sort();
  expect(advised()).toEqual(["A#a sync", "A#b", "A#c", "A#d sync", "A#e sync", "B sync"]);
  project.run(["sync"]);
  expect(advised()).toEqual(["A#b", "A#c"]);
});

test("reads the accepted findings as an editor saves them", () => {
  const project = makeProject(FILES);
  project.run(["drift", "--accept"]);
  const path = "sig/.rbs-proto.accepted";
  project.write(path, `\uFEFF${project.read(path).replaceAll("\n", " \r\n")}\t\r\n`);
  expect(project.run(["drift"])).toEqual({ status: 0, stdout: "", stderr: "" });
});
