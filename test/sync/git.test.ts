/** What git leaves in the signatures. Sync does not guess at it: whatever differs from the lock is the user's. */
import { classA, LIBRARIES, merged, synced, Workspace } from "./workspace";

const ruby = (...names) => classA(...names.map((name) => `def ${name} = ${name.length}`));

describe("text that sync wrote earlier", () => {
  const putBack = () => {
    const project = synced("def changed = 1", "def kept = 1");
    const old = project.read();
    project.write(
      "lib/a.rb",
      classA("def changed = ''", "def kept = 1", "def added = 1").replace("A", "A < IOError"),
    );
    const current = project.sync().read();
    return { project: project.write("sig/a.rbs", old).sync(), old, current };
  };

  test("is the user's, and is named once", () => {
    const { project, old } = putBack();
    expect([project.read(), project.named]).toEqual([old, ["A (header)", "A#changed", "A#added"]]);
    expect(project.sync().named).toEqual([]);
  });

  test("goes back to the tool with the command that is named", () => {
    const { project, current } = putBack();
    expect(project.sync({ regenerate: project.named }).read()).toBe(current);
  });

  test("stays in a member of the user's, whose other slots sync has changed meanwhile", () => {
    const project = synced("def m(a) = 1");
    const old = project.read();
    project.edit("sig/a.rbs", "untyped a", "String a").edit("lib/a.rb", "1", "x.y").sync();
    expect(project.write("sig/a.rbs", old).sync().read()).toBe(old);
  });

  test("stays where a merge has left the old line of the lock beside the new one", () => {
    const project = synced("def a = 1");
    const [old, line] = [project.read(), /^A#a.*\n/m.exec(project.lock)[0]];
    project.edit("lib/a.rb", "1", "x.y").sync().write("sig/a.rbs", old).sync().lock += line;
    expect(project.sync().read()).toBe(old);
  });
});

test("a deleted class is named without its members", () => {
  const project = synced("def a = 1").write("lib/b.rb", "class B; end").sync();
  project.files.delete("sig/a.rbs");
  expect(project.sync().named).toEqual(["A"]);
});

describe("two branches that each added a member", () => {
  function branches(left = "left", right = "right") {
    const base = synced("def id = 2");
    const [ours, theirs] = [left, right].map((name) =>
      base.clone().write("lib/a.rb", ruby("id", name)).sync(),
    );
    return { base, ours, theirs };
  }

  test("end with both, when the conflict is left to sync", () => {
    const { base, ours, theirs } = branches();
    const project = merged(base, ours, theirs, "markers")
      .write("lib/a.rb", ruby("id", "left", "right"))
      .sync();
    expect(project.read()).toBe(project.fresh().single());
  });

  test("are told of the member that taking one side has dropped", () => {
    const { base, ours, theirs } = branches();
    const project = merged(base, ours, theirs, "ours")
      .write("lib/a.rb", ruby("id", "left", "right"))
      .sync();
    expect(project.named).toEqual(["A#right"]);
    expect(project.sync({ regenerate: project.named }).read()).toBe(project.fresh().single());
  });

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

describe.each([
  ["changed", "def id = ''"],
  ["removed", ""],
])("a member that one branch has %s, in a conflict with the other's addition", (_, code) => {
  const inConflict = (swapped, base = synced("def id = 2")) => {
    const sides = [classA(code), ruby("id", "added")].map((text) =>
      base.clone().write("lib/a.rb", text).sync(),
    );
    const [ours, theirs] = swapped ? sides.reverse() : sides;
    return merged(base, ours, theirs, "markers").write("lib/a.rb", classA(code, "def added = 5"));
  };

  test.each([false, true])("is known by the merge base (sides swapped: %s)", (swapped) => {
    const project = inConflict(swapped).sync();
    expect([project.read(), project.codes]).toEqual([project.fresh().single(), ["conflict-resolved"]]);
  });

  test("is left alone where git has no merge base", () => {
    expect(Object.assign(inConflict(false), { mergeBase: undefined }).sync().codes).toEqual([
      "rbs-syntax-error",
    ]);
  });
});

describe("placeholders and libraries", () => {
  const options = { stubsPath: "sig/stubs.rbs" };
  const start = () => new Workspace({ "lib/a.rb": "require 'erb'\nclass A < Base; end" }).sync(options);

  test("of both branches are there after a conflict", () => {
    const base = start();
    const ours = base.clone().write("lib/l.rb", "require 'date'\nclass L < Left; end").sync(options);
    const theirs = base.clone().write("lib/r.rb", "require 'zlib'\nclass R < Right; end").sync(options);
    const project = merged(base, ours, theirs, "markers").sync(options);
    expect(project.read("sig/stubs.rbs")).toBe(project.fresh().stubs());
    expect(project.read(LIBRARIES)).toBe("# rbs libraries: date erb zlib\n");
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

test("a generated copy goes, though the lock does not know it", () => {
  const project = synced("def a(x) = x.f")
    .edit("sig/a.rbs", "untyped x", "String x")
    .edit("lib/a.rb", "x.f", "1")
    .sync();
  const { signatures } = project;
  expect(project.write("sig/0.rbs", classA("def a: (untyped x) -> Integer")).sync().signatures).toEqual(
    signatures,
  );
});

test.each([false, true])(
  "a deletion outlasts a conflict with a change of its type (sides swapped: %s)",
  (swapped) => {
    const base = synced("def x = 1", "def y = 1");
    const sides = [
      base.clone().edit("sig/a.rbs", /.*def x.*\n\n/, ""),
      base.clone().edit("lib/a.rb", "1", "''"),
    ];
    const [ours, theirs] = (swapped ? sides.reverse() : sides).map((each) => each.sync());
    expect(merged(base, ours, theirs, "markers").sync().read()).toBe(classA("def y: () -> Integer"));
  },
);

test("a signature file that does not parse makes no old edit look new", () => {
  const project = new Workspace({
    "lib/a.rb": "module S; class A; end; end",
    "lib/b.rb": "module S; class B; def b = 1; end; end",
  }).sync();
  const mine = project
    .edit("sig/a.rbs", /^/, "# Mine.\n")
    .edit("sig/b.rbs", /^/, "# Too.\n")
    .edit("sig/b.rbs", "Integer", "Numeric")
    .sync()
    .read("sig/b.rbs");
  expect(project.write("sig/b.rbs", `${mine}(`).sync().named).toEqual([]);
  expect(project.write("sig/b.rbs", mine).sync().named).toEqual([]);
});
