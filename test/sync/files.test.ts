import { classA, LIBRARIES, synced, Workspace } from "./workspace";

const inM = (name, body = "def a = 1") => `module M\n  class ${name}\n    ${body}\n  end\nend\n`;
const twoFiles = () => new Workspace({ "lib/m/a.rb": inM("A"), "lib/m/b.rb": inM("B") });

describe("a new member", () => {
  test("goes beside its neighbours, in a section that suits it", () => {
    const project = synced("def b = 1", "private", "def d = 1");
    project
      .write(
        "lib/a.rb",
        classA("def a = @v = 1", "def b = 1", "private", "def c = 1", "def d = 1", "public def e = 1"),
      )
      .sync();
    expect(
      project
        .read()
        .match(/@v|private|def \w/g)
        .join(),
    ).toBe("@v,def a,def b,def e,private,def c,def d");
  });

  test("starts a private section where there is none", () => {
    const project = synced("def a = 1").edit("lib/a.rb", /^end/m, "  private\n  def b = 1\nend").sync();
    expect(project.read()).toBe(classA("def a: () -> Integer", "", "private", "", "def b: () -> Integer"));
  });

  test("disturbs no other byte, and takes the file's line ends and indentation", () => {
    const before =
      "# Top.\r\n\r\nuse A as B\r\ntype t =  1|2\r\n\r\n\r\nclass A # mine\r\n    def c: ->t   # why\r\n\r\n    # Loose.\r\n";
    const after = "\r\n    def a: -> B\r\nend\r\ninterface _I end";
    const project = new Workspace({
      "lib/a.rb": classA("def a = x", "# Doc.", "def b = 1", "def c = x"),
      "sig/mine.rbs": before + after,
    });
    expect(project.sync().signatures).toEqual({
      "sig/mine.rbs": before + after.replace("B\r\n", "B\r\n\r\n    # Doc.\r\n    def b: () -> Integer\r\n"),
    });
  });

  test("opens up a class that is on one line", () => {
    const project = new Workspace({ "lib/a.rb": classA("def a = 1"), "sig/a.rbs": "class A end\n" });
    expect(project.sync().read()).toBe(classA("def a: () -> Integer"));
  });
});

describe("a new class", () => {
  test("goes to the mirrored path, as with --out-dir", () => {
    const project = twoFiles().sync().write("lib/m/c.rb", inM("C < A")).sync();
    expect(project.read("sig/m/c.rbs")).toBe(project.fresh().perFile().get("lib/m/c.rb"));
  });

  test("goes to the mirrored path when the only file so far is a mirror", () => {
    expect(Object.keys(synced().write("lib/b.rb", "class B; end").sync().signatures)).toEqual([
      "sig/a.rbs",
      "sig/b.rbs",
    ]);
  });

  test.each([
    ["the only Ruby file was renamed", { "lib/z.rb": "class A; end; class B; end" }],
    ["a class moved out of the only Ruby file", { "lib/a.rb": "class A; end", "lib/z.rb": "class B; end" }],
  ])("goes to the mirrored path after %s", (_, ruby) => {
    const project = new Workspace({ "lib/a.rb": "class A; end; class B; end" }).sync();
    project.files.delete("lib/a.rb");
    for (const [path, text] of Object.entries(ruby)) project.write(path, text);
    project.sync().write("lib/c.rb", "class C; end").sync();
    expect(Object.keys(project.signatures)).toEqual(["sig/a.rbs", "sig/c.rbs"]);
    expect(project.write("lib/z.rb", "").sync().lock).not.toContain("B (moved)");
  });

  test("goes to the single file, whatever else the user keeps beside it", () => {
    const project = twoFiles().write("sig/extra.rbs", "class M::A\n  def dynamic: () -> void\nend\n");
    project.write("sig/app.rbs", project.fresh().single()).sync();
    project.write("lib/m/c.rb", inM("C")).sync();
    expect(Object.keys(project.signatures)).toEqual(["sig/app.rbs", "sig/extra.rbs"]);
    expect(project.read("sig/app.rbs")).toBe(project.fresh().single());
  });
});

describe("what is gone from Ruby, and named by hand", () => {
  const withErrors = () =>
    new Workspace({
      "lib/a.rb": classA("def a = x", "def b = a"),
      "lib/e.rb": "class Base; end\nclass Oops < Base; def c = 1; end\nShort = Oops",
    }).sync();

  test.each([
    ["a type", "a: () -> untyped", "a: () -> Array[Oops]"],
    ["a class alias", "a: () -> untyped", "a: () -> Short"],
    ["a superclass", "class A", "class A < Oops"],
    ["an interface", "class A", "interface _I\n  def i: () -> Oops\nend\nclass A"],
  ])("stays as long as %s needs it", (_, from, to) => {
    const options = { prune: true, stubsPath: "sig/stubs.rbs" };
    const project = withErrors().edit("sig/a.rbs", from, to).sync(options);
    project.write("lib/e.rb", "").sync(options);
    expect(project.read("sig/e.rbs")).toMatch(/^class Base\nend\n\nclass Oops < Base\nend\n/);
    expect(project.read("sig/stubs.rbs")).toBeUndefined();
    expect(new Set(project.codes)).toEqual(new Set(["still-named"]));
    project.write("sig/a.rbs", project.read().replace(to, from)).sync(options);
    expect(project.signatures).toEqual({ "sig/a.rbs": project.fresh().single() });
    expect(project.codes).toEqual([]);
  });

  test("stays as long as an alias needs it", () => {
    const project = synced("def a = 1").edit("sig/a.rbs", /^end/m, "  alias b a\nend").sync();
    expect(project.write("lib/a.rb", classA()).sync().read()).toContain("def a:");
    expect(project.codes).toEqual(["still-named"]);
    expect(project.edit("sig/a.rbs", "  alias b a\n", "").sync().read()).toBe(classA());
  });

  test.each([
    ["core declares it", "String", "class String; def z = 1; end", "", undefined],
    ["it has become an alias", "Oops", "class Oops; end", "Oops = A", "class Oops = A\n"],
    ["it has become a class", "Oops", "Oops = A", "class Oops; end", "class Oops\nend\n"],
  ])("goes where %s", (_, name, before, after, expected) => {
    const project = synced("def a = x").write("lib/e.rb", before).sync();
    project.edit("sig/a.rbs", "untyped", name).write("lib/e.rb", after).sync();
    expect([project.read("sig/e.rbs"), project.codes]).toEqual([expected, []]);
  });

  test("goes when the member that names it is pruned", () => {
    const project = withErrors().edit("sig/a.rbs", "a: () -> untyped", "a: () -> Oops").sync();
    project.write("lib/e.rb", "").write("lib/a.rb", classA()).sync({ prune: true });
    expect(project.signatures).toEqual({ "sig/a.rbs": classA() });
  });
});

test.each(["1", "String"])("an edited class that becomes the constant %s is not declared twice", (value) => {
  const project = synced("def a = 1").edit("sig/a.rbs", "Integer", "Numeric");
  expect(project.write("lib/a.rb", `A = ${value}`).sync().read()).toBe(classA("def a: () -> Numeric"));
  expect(project.codes).toContain("gone-from-ruby");
  expect(project.sync({ prune: true }).read()).toBe(project.fresh().single());
});

test("top-level code comes and goes like any other", () => {
  const project = new Workspace({ "lib/a.rb": "X = 1\n$y = 1\ndef z = 1" }).sync();
  expect(project.read()).toBe(project.fresh().single());
  expect(project.write("lib/a.rb", "").sync().signatures).toEqual({});
});

describe("a file", () => {
  test("is deleted with its Ruby file, unless something of the user's is in it", () => {
    const project = twoFiles().write("lib/m/c.rb", inM("C")).sync().edit("sig/m/c.rbs", /^/, "# Mine.\n\n");
    project.files.delete("lib/m/a.rb");
    project.files.delete("lib/m/c.rb");
    expect(project.sync().signatures).toEqual({
      "sig/m/b.rbs": inM("B", "def a: () -> Integer"),
      "sig/m/c.rbs": "# Mine.\n",
    });
  });

  test("that the user left empty stays", () => {
    expect(synced().write("sig/empty.rbs", "\n").sync().read("sig/empty.rbs")).toBe("\n");
  });

  test("of Ruby that does not parse keeps its signatures, and those that rest on them", () => {
    const project = twoFiles().edit("lib/m/b.rb", "1", "A.new.a").sync();
    const { signatures, lock } = project;
    project.write("lib/m/a.rb", "class").sync({ prune: true });
    expect([project.signatures, project.lock]).toEqual([signatures, lock]);
  });

  test("of RBS that does not parse holds back only what it may declare", () => {
    const project = twoFiles().sync();
    const good = project.read("sig/m/a.rbs");
    project
      .write("sig/m/a.rbs", `${good}<<<`)
      .edit("lib/m/a.rb", "1", "1; def b = 1")
      .edit("lib/m/b.rb", "1", "A.new; def b = 1")
      .sync();
    expect(project.codes).toEqual(["rbs-syntax-error"]);
    expect(project.read("sig/m/a.rbs")).toBe(`${good}<<<`);
    expect(project.read("sig/m/b.rbs")).toContain("def a: () -> A\n\n    def b:");
    expect(project.write("sig/m/a.rbs", good).sync().read("sig/m/a.rbs")).toContain("def b:");
  });

  test("that is not selected is left as it is", () => {
    const project = twoFiles().write("lib/m/c.rb", inM("C")).sync();
    const { signatures } = project;
    project.files.delete("lib/m/c.rb");
    project
      .edit("lib/m/a.rb", "1", "''")
      .edit("lib/m/b.rb", "def a", "def b")
      .sync({ only: ["lib/m/a.rb"], prune: true });
    expect(project.signatures).toEqual({ ...signatures, "sig/m/a.rbs": inM("A", "def a: () -> String") });
  });
});

describe("with no lock", () => {
  test("what equals today's generation is adopted, and the rest is the user's", () => {
    const project = new Workspace({
      "lib/a.rb": classA("def a = 1", "def b = 1"),
      "sig/a.rbs": classA("def a: () -> Integer", "def b: () -> Numeric"),
    });
    expect(project.sync().write("lib/a.rb", classA("def a = ''", "def b = ''")).sync().read()).toBe(
      classA("def a: () -> String", "def b: () -> Numeric"),
    );
  });

  test("generated signatures follow an edit at once, and hand-written ones are only added to", () => {
    const ruby = classA("attr_accessor :a", "def b = a", "def c = 1", "def d = 1");
    const signatures = (type) =>
      classA(
        "attr_accessor a: String",
        "def b: () -> untyped",
        `def c: () -> ${type}`,
        `def d: () -> ${type}`,
      );
    expect(new Workspace({ "lib/a.rb": ruby, "sig/a.rbs": signatures("Integer") }).sync().read()).toContain(
      "b: () -> String",
    );
    expect(new Workspace({ "lib/a.rb": ruby, "sig/a.rbs": signatures("Numeric") }).sync().read()).toBe(
      signatures("Numeric"),
    );
  });
});

describe("the libraries line", () => {
  const lines = (project) =>
    Object.entries(project.signatures).flatMap(
      ([path, text]) => text.match(/^# rbs libraries:.*/gm)?.map((line) => `${path} ${line.slice(17)}`) ?? [],
    );

  test("stands once, follows the code, and keeps what the user put in it", () => {
    const project = twoFiles().sync();
    const before = project.signatures;
    project.edit("lib/m/a.rb", /^/, "require 'logger'\n").sync();
    expect(project.signatures).toEqual({ ...before, [LIBRARIES]: "# rbs libraries: logger monitor\n" });
    project.edit(LIBRARIES, "monitor", "zlib").sync();
    expect(lines(project)).toEqual([`${LIBRARIES} logger zlib`]);
    project.edit("lib/m/a.rb", "require 'logger'", "").sync();
    expect(lines(project)).toEqual([`${LIBRARIES} zlib`]);
  });

  test("gains what a hand-written type needs, and goes with the last need", () => {
    const project = synced("attr_accessor :a", "def b = a").edit("sig/a.rbs", "a: untyped", "a: Date").sync();
    expect(lines(project)).toEqual([`${LIBRARIES} date`]);
    expect(project.read()).toBe(classA("attr_accessor a: Date", "", "def b: () -> Date"));
    expect(Object.keys(project.edit("sig/a.rbs", "a: Date", "a: String").sync().signatures)).toEqual([
      "sig/a.rbs",
    ]);
  });

  test("stays in the single file, and is gathered from many", () => {
    const [single, many] = [twoFiles(), twoFiles()].map((each) =>
      each.edit("lib/m/a.rb", /^/, "require 'zlib'\n"),
    );
    single.write("sig/app.rbs", single.fresh().single()).sync();
    expect(lines(single.edit("lib/m/b.rb", /^/, "require 'date'\n").sync())).toEqual([
      "sig/app.rbs date zlib",
    ]);
    for (const [path, text] of many.fresh().perFile()) many.write(`${path.replace("lib", "sig")}s`, text);
    expect(lines(many.edit("sig/m/b.rbs", "zlib", "zlib erb").sync())).toEqual([`${LIBRARIES} erb zlib`]);
  });

  test("leaves out what the collection provides", () => {
    const project = new Workspace({
      "lib/a.rb": `require "cgi"\nrequire "cgi/escape"\nrequire "zlib"\n${classA()}`,
    }).sync();
    expect(lines(project)[0]).toContain("cgi-escape");
    expect(lines(project.sync({ collectionGems: ["cgi"] }))[0]).toMatch(/^(?!.*cgi).*zlib/);
  });
});

test("a member goes to the file that mirrors its source, not to one that uses its module as a namespace", () => {
  const project = new Workspace({
    "lib/m/a.rb": inM("A"),
    "sig/m/a.rbs": inM("A", "def a: () -> Integer"),
    "lib/m.rb": "module M\n  LIMIT = 3\nend\n",
  }).sync();
  expect(project.read("sig/m.rbs")).toBe("module M\n  LIMIT: Integer\nend\n");
  project.write("lib/more.rb", inM("A", "def b = 1")).sync();
  expect(project.read("sig/more.rbs")).toBe(inM("A", "def b: () -> Integer"));
});

test("a warning about an annotation is given once", () => {
  const project = synced("#: () -> Array[", "def a = 1");
  expect(project.codes).toHaveLength(1);
  expect(project.edit("lib/a.rb", "  #", "  def b = 1\n\n  #").sync().codes).toEqual([]);
  expect(project.edit("lib/a.rb", "Array[", ")").sync().codes).toHaveLength(1);
});

test("placeholders come and go with the code, unless they are edited or deleted", () => {
  const options = { stubsPath: "sig/stubs.rbs" };
  const project = new Workspace({ "lib/a.rb": classA("include P", "include Q", "include R") }).sync(options);
  expect(project.read("sig/stubs.rbs")).toBe(project.fresh().stubs());
  project
    .edit("sig/stubs.rbs", "module P\n", "module P\n  def p: () -> void\n")
    .edit("sig/stubs.rbs", "module Q\nend\n\n", "");
  project.write("lib/a.rb", classA("include Q", "include S")).sync(options);
  expect(
    project
      .read("sig/stubs.rbs")
      .match(/^module \w/gm)
      .sort(),
  ).toEqual(["module P", "module S"]);
});

test("a missing file of placeholders is written again", () => {
  const options = { stubsPath: "sig/stubs.rbs" };
  const project = new Workspace({ "lib/a.rb": classA("include P") }).sync(options);
  const { signatures } = project;
  project.files.delete("sig/stubs.rbs");
  expect(project.sync(options).signatures).toEqual(signatures);
});
