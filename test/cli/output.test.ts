import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, statSync, symlinkSync } from "node:fs";
import { CLI, makeProject } from "../support/cli";

const A = "class A\nend\n";
const B = "class B\nend\n";
const CLEAN = { status: 0, stdout: "", stderr: "" };

test("-o writes a file, and keeps an existing one unless --force", () => {
  const project = makeProject({ "lib/a.rb": A });
  expect(project.run(["rb", "-o", "sig/new/app.rbs"])).toEqual(CLEAN);
  project.write("lib/a.rb", B);
  chmodSync(project.path("sig/new/app.rbs"), 0o640);

  const refused = project.run(["rb", "-o", "sig/new/app.rbs"]);
  expect(refused).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^sig\/new\/app.rbs: error: .*--force/),
  });
  expect(project.read("sig/new/app.rbs")).toBe(A);

  expect(project.run(["rb", "-o", "sig/new/app.rbs", "--force"])).toEqual(CLEAN);
  expect(project.read("sig/new/app.rbs")).toBe(B);
  expect(statSync(project.path("sig/new/app.rbs")).mode & 0o777).toBe(0o640);
  expect(project.list("sig")).toEqual(["new/app.rbs"]);
});

test("a file that cannot be written is an error", () => {
  const { status, stderr } = makeProject({ "lib/a.rb": A }).run(["rb", "-o", "lib/a.rb/app.rbs"]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^lib\/a.rb\/app.rbs: error: cannot be written: .* \[unwritable\]\n$/);
});

describe("--out-dir", () => {
  test("mirrors paths without a leading lib or app, or below --base-dir", () => {
    const project = makeProject({ "lib/x/a.rb": A, "app/b.rb": B, "tools/lib/c.rb": "class C; end" });
    expect(project.run(["rb", "lib", "app", "tools", "--out-dir", "sig"])).toEqual(CLEAN);
    expect(project.list("sig")).toEqual(["b.rbs", "tools/lib/c.rbs", "x/a.rbs"]);
    expect(project.run(["rb", "lib", "--out-dir", "based", "--base-dir", "lib/x"])).toEqual(CLEAN);
    expect(project.list("based")).toEqual(["a.rbs"]);
  });

  test("two sources with one target lose nothing", () => {
    const project = makeProject({ "lib/a.rb": A, "app/a.rb": B });
    expect(project.run(["rb", "--out-dir", "sig"])).toEqual(CLEAN);
    expect(project.read("sig/a.rbs")).toBe(`${B}\n${A}`);
  });

  test("skips existing files unless --force, which spares that of a broken source", () => {
    const project = makeProject({ "lib/a.rb": A, "lib/b.rb": B, "sig/a.rbs": "# mine\n" });
    const skipping = project.run(["rb", "--out-dir", "sig"]);
    expect(skipping).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^sig\/a.rbs: warning: .*--force/),
    });
    expect([project.read("sig/a.rbs"), project.read("sig/b.rbs")]).toEqual(["# mine\n", B]);
    expect(project.run(["rb", "--out-dir", "sig", "--quiet"])).toEqual(CLEAN);

    project.write("lib/b.rb", "class B");
    expect(project.run(["rb", "--out-dir", "sig", "--force"]).status).toBe(2);
    expect([project.read("sig/a.rbs"), project.read("sig/b.rbs")]).toEqual([A, B]);
  });

  test("never writes outside, by a path or by a link", () => {
    const outside = makeProject({ "o.rb": A, "kept.rbs": "# kept\n" });
    const project = makeProject({
      "lib/folder/a.rb": "class F; end",
      "lib/file.rb": "class G; end",
      "lib/b.rb": B,
    });
    mkdirSync(project.path("sig"));
    symlinkSync(outside.root, project.path("sig/folder"));
    symlinkSync(outside.path("kept.rbs"), project.path("sig/file.rbs"));

    const { status, stderr } = project.run([
      "rb",
      "lib",
      outside.path("o.rb"),
      "--out-dir",
      "sig",
      "--force",
    ]);
    expect(status).toBe(2);
    expect(stderr.match(/\[outside-output\]/g)).toHaveLength(3);
    expect(outside.list()).toEqual(["kept.rbs", "o.rb"]);
    expect([outside.read("kept.rbs"), project.read("sig/b.rbs")]).toEqual(["# kept\n", B]);
  });
});

test("--stubs can be repeated with -I, and does not overwrite an edit", () => {
  const project = makeProject({ "lib/a.rb": "class A < Gem1::Base; end" });
  const args = ["rb", "-I", "sig", "--stubs", "sig/stubs.rbs"];
  mkdirSync(project.path("sig"));
  expect(project.run(args)).toMatchObject({ status: 0, stderr: "" });
  expect(project.run(args)).toMatchObject({ status: 0, stderr: "" });
  expect(project.read("sig/stubs.rbs")).toContain("Base");

  project.write("sig/stubs.rbs", "# mine\n");
  expect(project.run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining("[output-exists]") });
  expect(project.read("sig/stubs.rbs")).toBe("# mine\n");
});

test("--stats goes to standard error", () => {
  const { stdout, stderr } = makeProject({ "lib/a.rb": "class A\n  def a(b) = 1\nend\n" }).run([
    "rb",
    "--stats",
  ]);
  expect(stdout).toMatch(/^class A\n.*\nend\n$/);
  expect(stderr).toMatch(/untyped/i);
});

test("a closed pipe ends quietly", () => {
  const methods = Array.from({ length: 20_000 }, (_, index) => `def m${index}; end\n`).join("");
  const { root } = makeProject({ "lib/a.rb": `class A\n${methods}end\n` });
  const script = 'set -o pipefail; "$0" "$1" rb | head -n 1';
  const { status, stdout, stderr } = spawnSync("bash", ["-c", script, process.execPath, CLI], {
    cwd: root,
    encoding: "utf8",
  });
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: "class A\n", stderr: "" });
});

test("rb leaves the stubs that sync keeps, even with --force, and writes the config's where nothing is synced", () => {
  const project = makeProject({
    ".rbs-proto.yml": "stubs: sig/stubs.rbs\n",
    "lib/a.rb": "class A < Far::Base; end\n",
    "lib/b.rb": B,
  });
  expect(project.run(["rb", "-q"]).status).toBe(0);
  expect(project.read("sig/stubs.rbs")).toContain("Base");
  expect(project.run(["sync", "-q"]).status).toBe(0);
  const stubs = project.read("sig/stubs.rbs");
  for (const flags of [[], ["--force"]])
    expect(project.run(["rb", "lib/b.rb", ...flags])).toEqual({ ...CLEAN, stdout: B });
  expect(project.read("sig/stubs.rbs")).toBe(stubs);
});
