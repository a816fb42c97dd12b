import { chmodSync, statSync, symlinkSync } from "node:fs";
import { applyPatch } from "diff";
import { makeProject } from "../support/cli";

const PLAIN = "class A\n  def a = 1\n  B = 1 # note\nend\n";
const ANNOTATED = "class A\n  #: () -> Integer\n  def a = 1\n  B = 1 # note\nend\n";

test("--diff writes nothing, and its patch is what a run does", () => {
  const project = makeProject({ "lib/a.rb": PLAIN });
  const { status, stdout, stderr } = project.run(["annotate", "--diff"]);
  expect([status, project.read("lib/a.rb"), applyPatch(PLAIN, stdout)]).toEqual([0, PLAIN, ANNOTATED]);
  expect(stdout).toMatch(/^--- a\/lib\/a\.rb\n\+\+\+ b\/lib\/a\.rb\n/);
  expect(stderr).toMatch(/^lib\/a\.rb:3:3: note: .*\nWould add 1 annotation to 1 file; skipped 1 place\n$/);
});

test("the patch of a linked file names the file that it leads to", () => {
  const project = makeProject({ "lib/b.rb": "", "shared/a.rb": PLAIN });
  symlinkSync("../shared/a.rb", project.path("lib/a.rb"));
  expect(project.run(["annotate", "--diff"]).stdout).toMatch(/^--- a\/shared\/a\.rb\n/);
});

test("the patch quotes a name with a control code as git does", () => {
  expect(makeProject({ "lib/a\tb.rb": PLAIN }).run(["annotate", "--diff"]).stdout).toMatch(
    /^--- "a\/lib\/a\\011b\.rb"\n/,
  );
});

test("a read-only file and a syntax error cost those files alone", () => {
  const locked = PLAIN.replace("A", "C");
  const project = makeProject({ "lib/a.rb": PLAIN, "lib/b.rb": "class B; def", "lib/c.rb": locked });
  chmodSync(project.path("lib/a.rb"), 0o750);
  chmodSync(project.path("lib/c.rb"), 0o444);
  const { status, stderr } = project.run(["annotate"]);
  expect(status).toBe(2);
  expect(project.list().map(project.read)).toEqual([ANNOTATED, "class B; def", locked]);
  expect(statSync(project.path("lib/a.rb")).mode & 0o777).toBe(0o750);
  // The note has the line that its place has now.
  for (const line of [
    /^lib\/a\.rb:4:3: note/m,
    /^lib\/b\.rb:1:.*\[syntax-error\]/m,
    /^lib\/c\.rb: .*\[unwritable\]/m,
    /^Added 1 annotation to 1 file/m,
  ])
    expect(stderr).toMatch(line);
});

test("nothing is written while a signature file is broken", () => {
  const project = makeProject({ "lib/a.rb": PLAIN, "sig/a.rbs": "class A" });
  expect(project.run(["annotate", "-I", "sig"]).status).toBe(2);
  expect(project.read("lib/a.rb")).toBe(PLAIN);
});

test("--observed types what the tests passed, and the types stay without it", () => {
  const project = makeProject({
    "lib/a.rb": "class A\n  def a(x) = x.size\nend\n",
    seen: "version 1\nA#a\tparameter x\tString\n",
  });
  const before = project.run(["rb", "lib", "--observed", "seen"]).stdout;
  expect(project.run(["annotate", "--observed", "seen"]).status).toBe(0);
  expect(project.read("lib/a.rb")).toContain("#: (String x) -> Integer");
  expect(project.run(["rb", "lib"]).stdout).toBe(before);
});

test("--with lends its call sites, and is not annotated", () => {
  const caller = "class T\n  def t = A.new.a(1)\nend\n";
  const project = makeProject({ "lib/a.rb": "class A\n  def a(x) = x\nend\n", "test/t.rb": caller });
  expect(project.run(["annotate", "--infer", "calls", "--with", "test"]).status).toBe(0);
  expect([project.read("lib/a.rb"), project.read("test/t.rb")]).toEqual([
    expect.stringContaining("#: (Integer x)"),
    caller,
  ]);
});
