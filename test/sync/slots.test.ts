import { classA, synced } from "./workspace";

test("a typed parameter freezes neither the result nor the other parameters", () => {
  const project = synced("def m(a, b = 1) = 1").edit("sig/a.rbs", "untyped a", "String a").sync();
  project.write("lib/a.rb", classA("def m(a, b = 1.5) = a.upcase")).sync();
  expect(project.read()).toBe(classA("def m: (String a, ?Float b) -> String"));
});

test("the result follows a parameter in the sync that sees it typed, and goes back with it", () => {
  const project = synced("def m(a) = a.upcase", "def n = m('')");
  const before = project.read();
  project.edit("sig/a.rbs", "untyped a", "Symbol a").sync();
  expect(project.read()).toBe(classA("def m: (Symbol a) -> Symbol", "", "def n: () -> Symbol"));
  expect(project.edit("sig/a.rbs", "Symbol a", "untyped a").sync().read()).toBe(before);
  expect(project.write("lib/a.rb", classA()).sync().read()).toBe(classA());
});

test.each([
  ["a typed result", "(?Integer a) -> Numeric", "# Doc.\n  def m: (?Float a) -> Numeric"],
  ["an `untyped` by hand", "(?Integer a) -> untyped", "# Doc.\n  def m: (?Float a) -> untyped"],
  [
    "overloads",
    "() -> Integer | (Integer) -> Integer",
    "# Doc.\n  def m: () -> Integer | (Integer) -> Integer",
  ],
])("%s stays the user's", (_, written, expected) => {
  const project = synced("def m(a = 1) = 1")
    .write("sig/a.rbs", classA(`def m: ${written}`))
    .sync();
  project.write("lib/a.rb", classA("# Doc.", "def m(a = 1.5) = ''")).sync();
  expect(project.read().replace(/\n +\|/, " |")).toBe(classA(expected));
});

test("a comment or an annotation freezes no type", () => {
  const project = synced("def a = 1").write(
    "sig/a.rbs",
    classA("# Mine.", "%a{deprecated}", "def a: () -> Integer"),
  );
  project.write("lib/a.rb", classA("# Doc.", "def a = ''")).sync();
  expect(project.read()).toBe(classA("# Mine.", "%a{deprecated}", "def a: () -> String"));
});

test("a parameter that Ruby gains is the tool's", () => {
  const project = synced("def m(a) = 1").edit("sig/a.rbs", "untyped a", "String a");
  project.edit("lib/a.rb", "(a)", "(a, b = 1)").sync().edit("lib/a.rb", "b = 1", "b = 1.5").sync();
  expect(project.read()).toBe(classA("def m: (String a, ?Float b) -> Integer"));
});

test("the slots that a type parameter ties follow together", () => {
  const project = synced("def m(a, b) = a").edit("sig/a.rbs", "untyped b", "String b").sync();
  expect(project.edit("lib/a.rb", "= a", "= b").sync().read()).toBe(
    classA("def m: (untyped a, String b) -> String"),
  );
});

test("the tool's slot does not keep a class that is gone", () => {
  const project = synced("def m(a) = B.new").write("lib/b.rb", "class B; end").sync();
  project
    .edit("sig/a.rbs", "untyped a", "String a")
    .edit("lib/a.rb", "B.new", "1")
    .write("lib/b.rb", "")
    .sync();
  expect(project.signatures).toEqual({ "sig/a.rbs": classA("def m: (String a) -> Integer") });
});

test("a changed body alone changes the lock only in a class that has something of the user's", () => {
  const project = synced("def m(a) = 1");
  const { lock } = project;
  expect(project.edit("lib/a.rb", "1", "2").sync().lock).toBe(lock);
  const typed = project.edit("sig/a.rbs", "untyped a", "String a").sync().lock;
  expect(project.edit("lib/a.rb", "2", "3").sync().lock).not.toBe(typed);
});

describe("--regenerate", () => {
  const edited = () =>
    synced("attr_accessor :a", "def b = 1", "def c = 1")
      .write(
        "sig/a.rbs",
        `# Mine.\n${classA("attr_accessor a: String", "", "def b: () -> Numeric # mine", "", "def dynamic: () -> void")}`,
      )
      .sync();

  test("gives a member back, or brings it back", () => {
    const project = edited().sync({ regenerate: ["A#b", "::A#c"] });
    expect(project.read()).toContain("a: String\n\n  def b: () -> Integer\n\n  def c: () -> Integer\n");
    expect(project.edit("lib/a.rb", "b = 1", "b = ''").sync().read()).toContain("def b: () -> String");
  });

  test("gives a class back, but for what Ruby never had", () => {
    const project = edited().sync({ regenerate: ["A"] });
    expect(project.read()).toBe(
      project.fresh().single().replace(/^end/m, "\n  def dynamic: () -> void\nend"),
    );
  });

  test.each([
    ["A", ["def a", "def b"]],
    ["A#b", ["def b"]],
  ])("brings %s back from a deleted file", (name, expected) => {
    const project = synced("def a = 1", "def b = 1");
    project.files.delete("sig/a.rbs");
    expect(
      project
        .sync()
        .sync({ regenerate: [name] })
        .read()
        .match(/def \w/g),
    ).toEqual(expected);
  });

  test("takes `new` for `initialize`", () => {
    const project = synced("def initialize(a) = x").edit("sig/a.rbs", "untyped a", "String a").sync();
    expect(project.sync({ regenerate: ["A.new"] }).read()).toContain("untyped a");
  });

  test("refuses a name that nothing has", () => {
    expect(edited().sync({ regenerate: ["A#z"] }).codes).toEqual(["unknown-name"]);
  });
});
