/** What git does to the signatures is no hand edit. */
import { classA, LIBRARIES, merged, synced, Workspace } from "./workspace";

const ruby = (...names) => classA(...names.map((name) => `def ${name} = ${name.length}`));

describe("a restored file", () => {
  test("is brought up to date again, with a note", () => {
    const project = synced("def kept = 1", "def changed = 1", "def removed(x) = 1")
      .edit("sig/a.rbs", "Integer", "Numeric")
      .sync();
    const old = project.read();
    project.write("lib/a.rb", classA("def kept = 1", "def changed = ''")).sync();
    project
      .write(
        "lib/a.rb",
        `# Doc.\n${classA("def kept = 1", "def changed = 1.5", "def added = 1")}`.replace("A", "A < IOError"),
      )
      .sync();
    const current = project.read();
    expect(project.write("sig/a.rbs", old).sync().read()).toBe(current);
    expect(new Set(project.codes)).toEqual(new Set(["restored-text"]));
  });

  test("has the tool's slots of the user's member brought up to date", () => {
    const project = synced("def m(a) = 1").edit("sig/a.rbs", "untyped a", "String a").sync();
    const old = project.read();
    project.edit("lib/a.rb", "1", "a").sync();
    expect(project.write("sig/a.rbs", old).sync().read()).toBe(classA("def m: (String a) -> String"));
  });

  test("goes again with a class that is gone", () => {
    const project = synced("def a = 1");
    const old = project.read();
    expect(project.write("lib/a.rb", "").sync().write("sig/a.rbs", old).sync().signatures).toEqual({});
  });

  test.each([
    ["changed", classA("def a = ''")],
    ["added", classA("def a = 1", "def b = 1")],
    ["removed", classA()],
  ])("is the user's the second time, after a member was %s", (_, code) => {
    const project = synced("def a = 1");
    const old = project.read();
    project.write("lib/a.rb", code).sync().write("sig/a.rbs", old).sync();
    expect(project.write("sig/a.rbs", old).sync().read()).toBe(old);
    expect(project.codes).toEqual([]);
  });

  test("does not bring back what was deleted by hand before", () => {
    const project = synced("def a = 1", "def b = 1").edit("sig/a.rbs", /\n.*def b.*\n/, "");
    const old = project.read();
    project.edit("lib/a.rb", /^end/m, "def c = 1\nend").sync().write("sig/a.rbs", old).sync();
    expect(project.read().match(/def \w/g)).toEqual(["def a", "def c"]);
  });
});

test("an earlier type that is put back in a file with other hand edits is the user's", () => {
  const project = synced("def a = 1", "def b = 1").edit("lib/a.rb", "1", "x.y").sync();
  const mine = classA("def a: () -> Integer", "", "def b: () -> Numeric");
  expect(project.write("sig/a.rbs", mine).sync().read()).toBe(mine);
});

test("earlier text that is put back stays the user's when a sync writes its file for another reason", () => {
  const project = synced("def a = 1", "def b(x) = 1", "def c = 1");
  const old = project.read();
  project
    .write("lib/a.rb", classA("def a = :a", "def b(x) = :b", "def c = 1").replace("A", "A < IOError"))
    .sync();
  const mine = old.replace("untyped x", "String x");
  project.write("sig/a.rbs", mine).edit("lib/a.rb", "c = 1", "c = 1.5");
  expect(project.sync().sync().read()).toBe(mine.replace("c: () -> Integer", "c: () -> Float"));
});

describe("two branches that each added a member", () => {
  function branches(left = "left", right = "right") {
    const base = synced("def id = 2");
    const [ours, theirs] = [left, right].map((name) =>
      base.clone().write("lib/a.rb", ruby("id", name)).sync(),
    );
    return { base, ours, theirs };
  }

  test.each(["ours", "theirs", "markers"])("end with both, when the conflict is left as %s", (side) => {
    const { base, ours, theirs } = branches();
    const project = merged(base, ours, theirs, side)
      .write("lib/a.rb", ruby("id", "left", "right"))
      .sync();
    expect(project.read()).toBe(project.fresh().single());
  });

  test.each(["ours", "theirs"])(
    "end with both, when %s is taken and was edited after its last sync",
    (side) => {
      const { base, ours, theirs } = branches();
      ({ ours, theirs })[side].edit("sig/a.rbs", "id: () -> Integer", "id: () -> Numeric");
      const project = merged(base, ours, theirs, side)
        .write("lib/a.rb", ruby("id", "left", "right"))
        .sync();
      expect(project.read()).toBe(project.fresh().single().replace("Integer", "Numeric"));
      const other = side === "ours" ? /\n.*def right.*\n/ : /\n.*def left.*\n/;
      const deleted = project.edit("sig/a.rbs", other, "").read();
      expect(project.sync().read()).toBe(deleted);
    },
  );

  test("have it once, when it is the same", () => {
    const { ours } = branches();
    ours.edit("sig/a.rbs", "  def id", "  def left: () -> Integer\n\n  def id");
    expect(ours.sync().read().match(/left/g)).toHaveLength(1);
  });

  test("keep a conflict that holds a hand edit", () => {
    const { base, ours, theirs } = branches();
    theirs.edit("sig/a.rbs", "right: () -> Integer", "right: () -> Numeric");
    const project = merged(base, ours, theirs, "markers");
    const text = project.read();
    expect([project.sync().read(), project.codes]).toEqual([text, ["rbs-syntax-error"]]);
  });
});

test("deleting the latest member along with another edit is no merge", () => {
  const project = synced("def a = 1")
    .write("lib/a.rb", ruby("a", "b"))
    .sync()
    .write("lib/a.rb", ruby("a", "b", "c"))
    .sync();
  const mine = classA("def a: () -> Numeric", "", "def b: () -> Integer");
  expect(project.write("sig/a.rbs", mine).sync().read()).toBe(mine);
});

describe("placeholders and libraries", () => {
  const options = { stubsPath: "sig/stubs.rbs" };
  const start = () => new Workspace({ "lib/a.rb": "require 'erb'\nclass A < Base; end" }).sync(options);

  test.each(["ours", "theirs", "markers"])(
    "of both branches are there after a merge that leaves %s",
    (side) => {
      const base = start();
      const ours = base.clone().write("lib/l.rb", "require 'date'\nclass L < Left; end").sync(options);
      const theirs = base.clone().write("lib/r.rb", "require 'zlib'\nclass R < Right; end").sync(options);
      const project = merged(base, ours, theirs, side).sync(options);
      expect(project.read("sig/stubs.rbs")).toBe(project.fresh().stubs());
      expect(project.read(LIBRARIES)).toBe("# rbs libraries: date erb zlib\n");
    },
  );

  test("come back after a restore", () => {
    const project = start();
    const old = project.signatures;
    const current = project
      .edit("lib/a.rb", "end", "require 'date'; include Mixin; end")
      .sync(options).signatures;
    for (const [path, text] of Object.entries(old)) project.write(path, text);
    expect(project.sync(options).signatures).toEqual(current);
  });

  test("a deleted placeholder stays so through later changes, until it is regenerated", () => {
    const project = start().write("lib/b.rb", "class B < Other; end").sync(options);
    project
      .edit("sig/stubs.rbs", "class Base\nend\n", "")
      .write("lib/c.rb", "class C < Third; end")
      .sync(options);
    expect(project.sync(options).read("sig/stubs.rbs")).not.toContain("Base");
    expect(project.sync({ ...options, regenerate: ["Base"] }).read("sig/stubs.rbs")).toContain("class Base");
  });
});
