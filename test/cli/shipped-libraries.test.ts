/** The libraries that are listed beside a gem which ships the signatures of one of them. */
import { LIBRARIES_FILE } from "../../src/gems/record";
import { makeProject } from "../support/cli";

const BIG_MATH = "class BigDecimal\nend\nmodule BigMath\n  def self?.PI: (int) -> BigDecimal\nend\n";
const SOURCE = 'require "bigdecimal/math"\nrequire "kconv"\nclass Circle\n  def pi = BigMath.PI(10)\nend\n';
const GEMS = {
  "gems/gems/bigdecimal-99.0.0/sig/all.rbs": BIG_MATH,
  "gems/gems/bigdecimal-3.1.8/lib/bigdecimal.rb": "",
  "gems/gems/nkf-99.0.0/sig/kconv.rbs": "module Kconv\nend\n",
};
/** Newer than any on the machine, and with none of those signatures. */
const OTHER_GEMS = {
  "others/gems/bigdecimal-98.0.0/sig/all.rbs": "class BigDecimal\nend\n",
  "others/gems/nkf-98.0.0/lib/nkf.rb": "",
};

const lock = (...gems: string[]) =>
  `GEM\n  remote: https://gems.invalid/\n  specs:\n${gems.map((gem) => `    ${gem}\n`).join("")}`;

function setUp(files = {}) {
  const project = makeProject({ "lib/circle.rb": SOURCE, ...GEMS, ...OTHER_GEMS, ...files });
  const run = (home: string, ...args: string[]) =>
    project.run(args, { env: { GEM_PATH: project.path(home) } });
  return { project, run };
}

const lineOf = (text: string) => /^# rbs libraries: (.*)/.exec(text)?.[1];

test("a gem stands for a library only where its signatures declare that library", () => {
  const { run } = setUp();
  expect(lineOf(run("gems", "rb", "lib").stdout)).toBe("bigdecimal nkf");
  expect(run("gems", "rb", "lib").stdout).toContain("def pi: () -> BigDecimal");
  expect(lineOf(run("others", "rb", "lib").stdout)).toBe("bigdecimal bigdecimal-math kconv");
});

test.each([
  [["bigdecimal (3.1.8)", "rbs (4.2.0)"], "bigdecimal bigdecimal-math nkf"],
  [["bigdecimal (3.1.8)"], "bigdecimal nkf"],
])("the locked version counts only for an rbs in the bundle: %s", (gems, line) => {
  const { run } = setUp({ "Gemfile.lock": lock(...gems) });
  expect(lineOf(run("gems", "rb", "lib").stdout)).toBe(line);
});

test("sync mends a stored line and manifest, and keeps them on a machine without the gems", () => {
  const { project, run } = setUp({ "sig/manifest.yaml": "dependencies: []\n" });
  const listed = () => [
    lineOf(project.read("sig/rbs-proto.libraries.rbs")),
    project
      .read("sig/manifest.yaml")
      .match(/(?<=name: ).*/g)
      ?.join(" "),
  ];
  run("others", "sync", "lib");
  expect(listed()).toEqual(Array(2).fill("bigdecimal bigdecimal-math kconv"));
  run("gems", "sync", "lib");
  expect(listed()).toEqual(Array(2).fill("bigdecimal nkf"));
  expect(run("others", "sync", "lib", "--check").status).toBe(0);

  project.write("lib/circle.rb", SOURCE.replace('require "kconv"\n', ""));
  run("others", "sync", "lib");
  expect(listed()).toEqual(Array(2).fill("bigdecimal"));
});

test("the list of `gems` follows the same rule", () => {
  const { project, run } = setUp({
    "Gemfile.lock": lock("bigdecimal (99.0.0)", "shapes (1.0.0)"),
    "gems/gems/shapes-1.0.0/lib/shapes.rb": `require "random/formatter"\n${SOURCE}`,
  });
  expect(run("gems", "gems").status).toBe(0);
  const listed = project.read(LIBRARIES_FILE).trim().split("\n");
  expect(listed.filter((name) => !name.includes("shapes"))).toEqual(["bigdecimal", "nkf", "securerandom"]);
});
