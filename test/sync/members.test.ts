import { classA, synced, Workspace } from "./workspace";

describe("the tool's members", () => {
  test("follow Ruby's types, comment, parameters and visibility", () => {
    const project = synced("# Old.", "def a = 1", "def b(x) = x", "def c(x) = x");
    project
      .write("lib/a.rb", classA("# New.", "def a = ''", "private def b(x) = x", "def c(x, y:) = x"))
      .sync();
    expect(project.read()).toBe(
      classA(
        "# New.",
        "def a: () -> String",
        "",
        "private def b: [T] (T x) -> T",
        "",
        "def c: [T] (T x, y: untyped) -> T",
      ),
    );
  });

  test("stay the tool's when only their layout is changed, and keep that layout", () => {
    const project = synced("def a(x) = 1").write(
      "sig/a.rbs",
      "class A\n\tdef a:(untyped   x)->\n Integer\nend",
    );
    expect(project.sync().read()).toBe("class A\n\tdef a:(untyped   x)->\n Integer\nend");
    expect(project.edit("lib/a.rb", "1", "''").sync().read()).toBe(
      "class A\n\tdef a: (untyped x) -> String\nend",
    );
  });

  test("become the tool's again when an edit is undone", () => {
    const project = synced("def a = 1").edit("sig/a.rbs", "Integer", "Numeric").sync();
    project.edit("sig/a.rbs", "Numeric", "Integer").edit("lib/a.rb", "1", "''").sync();
    expect(project.read()).toBe(classA("def a: () -> String"));
  });

  test("go when Ruby's do, with a section that they leave empty, but not with a loose comment", () => {
    const project = synced("def a = 1", "def b = 1", "private", "def c = 1").edit(
      "sig/a.rbs",
      "  def a",
      "  # Loose.\n\n  def a",
    );
    expect(project.write("lib/a.rb", classA("def b = 1")).sync().read()).toBe(
      classA("# Loose.", "", "def b: () -> Integer"),
    );
  });

  test("follow a hand-typed attribute in the same run, and back again", () => {
    const project = synced("attr_accessor :name", "def label = name");
    expect(project.edit("sig/a.rbs", "name: untyped", "name: String").sync().read()).toContain(
      "label: () -> String",
    );
    expect(project.edit("sig/a.rbs", "name: String", "name: Symbol").sync().read()).toContain(
      "label: () -> Symbol",
    );
  });

  test("split and join the halves of an accessor", () => {
    const project = synced("attr_reader :a");
    expect(project.write("lib/a.rb", classA("attr_accessor :a")).sync().read()).toBe(
      classA("attr_accessor a: untyped"),
    );
    expect(project.write("lib/a.rb", classA("attr_accessor :a", "private :a=")).sync().read()).toBe(
      classA("attr_reader a: untyped", "private attr_writer a: untyped"),
    );
    expect(project.write("lib/a.rb", classA("attr_reader :a")).sync().read()).toBe(
      classA("attr_reader a: untyped"),
    );
  });

  test("split and join a module function", () => {
    const project = new Workspace({ "lib/a.rb": "module A\n  def self.a = 1\nend" }).sync();
    expect(project.edit("lib/a.rb", "def self.a", "module_function def a").sync().read()).toBe(
      "module A\n  def self?.a: () -> Integer\nend\n",
    );
    expect(project.edit("lib/a.rb", "module_function ", "").sync().read()).toBe(
      "module A\n  def a: () -> Integer\nend\n",
    );
  });

  test("respect the names that a `use` or a type parameter takes", () => {
    const project = new Workspace({
      "lib/a.rb": classA("def a = ''", "def b = 1"),
      "sig/a.rbs": "use Comparable as String\n\nclass A[Integer]\nend\n",
    }).sync();
    expect(project.read()).toContain("def a: () -> ::String\n\n  def b: () -> ::Integer");
  });
});

describe("the user's members", () => {
  test.each([
    ["a type and a comment", "# Mine.\n  def a: () -> Numeric"],
    ["a trailing comment", "def a: () -> Integer # mine"],
    ["an inner comment", "def a: ( # mine\n  ) -> Integer"],
  ])("with %s are kept, then reported, then pruned", (_, mine) => {
    const project = synced("def a = 1").write("sig/a.rbs", classA(mine));
    expect(project.write("lib/a.rb", classA("# Doc.", "def a = ''")).sync().read()).toBe(classA(mine));
    expect(project.codes).toEqual([]);
    expect(project.write("lib/a.rb", classA()).sync().read()).toBe(classA(mine));
    expect(project.codes).toEqual(["gone-from-ruby"]);
    expect(project.sync({ prune: true }).read()).toBe(classA());
  });

  test("that were never in Ruby are kept silently, even by --prune", () => {
    const project = synced().write("sig/a.rbs", classA("def dynamic: () -> void", "include Comparable"));
    expect(project.sync({ prune: true }).read()).toBe(
      classA("def dynamic: () -> void", "include Comparable"),
    );
    expect(project.codes).toEqual([]);
  });

  test("keep their class when Ruby's is gone", () => {
    const project = synced("def a = 1", "def b = 1").edit("sig/a.rbs", "Integer", "Numeric");
    expect(project.write("lib/a.rb", "").sync().read()).toBe(classA("def a: () -> Numeric"));
    expect(project.sync({ prune: true }).signatures).toEqual({});
  });

  test("gain the other half of an attribute, with their type", () => {
    const project = synced("attr_reader :a").edit("sig/a.rbs", "untyped", "String");
    expect(project.edit("lib/a.rb", "reader", "accessor").sync().read()).toBe(
      classA("attr_reader a: String", "attr_writer a: String"),
    );
  });

  test("lose only the pruned half of an accessor", () => {
    const project = synced("attr_accessor :a").write(
      "sig/a.rbs",
      classA("# Mine.", "attr_accessor a: String"),
    );
    expect(project.edit("lib/a.rb", "accessor", "reader").sync({ prune: true }).read()).toBe(
      classA("# Mine.", "attr_reader a: String"),
    );
  });

  test("may add overloads to the tool's from another file", () => {
    const extra = classA("def a: (String) -> Symbol | ...");
    const project = synced("def a = 1").write("sig/extra.rbs", extra).edit("lib/a.rb", "1", "''").sync();
    expect(project.signatures).toEqual({
      "sig/a.rbs": classA("def a: () -> String"),
      "sig/extra.rbs": extra,
    });
    expect(project.write("lib/a.rb", classA()).sync().read()).toContain("def a:");
    expect(project.codes).toEqual(["gone-from-ruby"]);
  });

  test("are not added again, however and wherever they are declared", () => {
    const other = `use M::N as O\ninterface _I\n  include _J\nend\ninterface _J\n  def c: () -> void\nend\nclass ::A\n  include O\n  include _I\n  def a: () -> void\n  attr_reader b: Integer\nend\nA::B: Numeric\nmodule M\n  module N\n  end\nend\n`;
    const project = new Workspace({
      "lib/a.rb":
        "module M; module N; end; end\n" +
        classA("include M::N", "B = 1", "attr_reader :a", "def b = @b = 1", "def c = 1"),
      "sig/other.rbs": other,
    });
    expect(project.sync().signatures).toEqual({ "sig/other.rbs": other });
  });
});

describe("a change of shape reshapes the user's member", () => {
  test.each([
    ["(a)", "(String a) -> void", "(a, b = 1)", "(String a, ?Integer b) -> void"],
    ["(a, b)", "(String, Symbol) -> void", "(b, c, a)", "(Symbol b, untyped c, String a) -> void"],
    ["(a)", "(String mine) -> void", "(b, a)", "(untyped b, String mine) -> void"],
    ["(a, b)", "(String a, Symbol b) -> void", "(a, c)", "(String a, Symbol c) -> void"],
    ["(a, b)", "(String a, Symbol b) -> void", "(a, b: nil)", "(String a, ?b: Symbol) -> void"],
    ["(a:)", "(a: String) -> void", "(a)", "(String a) -> void"],
    ["(*a)", "(*String a) -> void", "(b, *c)", "(untyped b, *String a) -> void"],
    ["(**o)", "(?k: String) -> void", "(a, **o)", "(untyped a, ?k: String) -> void"],
    ["(*a)", "(String, Symbol) -> void", "(*a, k:)", "(String, Symbol, k: untyped) -> void"],
    ["(a)", "[T] (T a) -> T", "(a, b)", "[T] (T a, untyped b) -> T"],
    ["(a)", "(String a) -> void", "(a) = yield(a)", "(String a) { (untyped) -> untyped } -> void"],
    [
      "(a) = yield(a)",
      "(String a) { (Symbol) -> void } -> void",
      "(a) = block_given? && yield(a, a)",
      "(String a) ?{ (Symbol, untyped) -> void } -> void",
    ],
    ["(a)", "(?) -> void", "(a, b)", "(?) -> void"],
  ])("%s typed %s becomes %s", (before, written, after, expected) => {
    const ruby = (header) => `def m${header.includes(") =") ? header : `${header} = x`}`;
    const project = synced(ruby(before)).write("sig/a.rbs", classA("# Mine.", `def m: ${written} # too`));
    project.write("lib/a.rb", classA(ruby(after))).sync();
    expect(project.read()).toBe(classA("# Mine.", `def m: ${expected} # too`));
    expect(project.codes).toEqual([]);
  });

  test("and says which type went with its parameter", () => {
    const project = synced("def m(a, b) = x").write(
      "sig/a.rbs",
      classA("def m: (String a, Symbol b) -> void"),
    );
    expect(project.edit("lib/a.rb", "a, b", "b").sync().read()).toBe(classA("def m: (Symbol b) -> void"));
    expect(project.codes).toEqual(["set-aside"]);
  });

  test.each([
    ["a, b, c", "(String a, Symbol b, Float c)", []],
    ["x, b, c", "(String x, Symbol b, Float c)", []],
    ["x, y, c", "(untyped x, untyped y, Float c)", ["set-aside", "set-aside"]],
    ["c, x, y", "(Float c, untyped x, untyped y)", ["set-aside", "set-aside"]],
  ])("and takes a place for a name only where that is the one new name: %s", (names, params, codes) => {
    const project = synced("def m(a, b, c) = z").write(
      "sig/a.rbs",
      classA("def m: (String a, Symbol b, Float c) -> void"),
    );
    expect(project.edit("lib/a.rb", "a, b, c", names).sync().read()).toBe(classA(`def m: ${params} -> void`));
    expect(project.codes).toEqual(codes);
  });

  test("in its visibility alone, overloads too", () => {
    const project = synced("private", "def m(*a) = x").write(
      "sig/a.rbs",
      classA("private", "def m: () -> A | (A) -> A"),
    );
    expect(project.edit("lib/a.rb", "private", "").sync().read()).toBe(
      classA("private", "public def m: () -> A", "            | (A) -> A"),
    );
  });

  test("but not the constructor of a Data class that gains a member, which gets a warning", () => {
    const project = new Workspace({ "lib/a.rb": "A = Data.define(:x)" })
      .sync()
      .edit("sig/a.rbs", "new: (untyped", "new: (Float");
    expect(project.edit("lib/a.rb", ":x", ":x, :y").sync().codes).toEqual(["shape-changed"]);
  });

  test("from an attribute into a method", () => {
    const project = synced("attr_reader :m").edit("sig/a.rbs", "untyped", "String");
    expect(project.write("lib/a.rb", classA("def m(a) = x")).sync().read()).toBe(
      classA("def m: (untyped a) -> String"),
    );
  });

  test.each(["() -> A | (A a) -> A", "(String, Symbol) -> A", "(*A a # mine\n  ) -> A"])(
    "but not %j, which gets a warning",
    (written) => {
      const project = synced("def m(*a) = x").write("sig/a.rbs", classA(`def m: ${written}`));
      expect(project.edit("lib/a.rb", "*a", "b, c, *a").sync().read()).toBe(classA(`def m: ${written}`));
      expect(project.codes).toEqual(["shape-changed"]);
    },
  );
});

describe("what the user deleted", () => {
  test("stays deleted, half an accessor too", () => {
    const project = synced("attr_accessor :a", "def b = 1").write(
      "sig/a.rbs",
      classA("attr_reader a: untyped"),
    );
    expect(project.edit("lib/a.rb", "b = 1", "b(x) = 2\n  alias c b").sync().read()).toBe(
      classA("attr_reader a: untyped"),
    );
  });

  test("is neither added to nor mentioned, if it is a class", () => {
    const project = synced("def a = [B.new]").write("lib/b.rb", "class B; end").sync();
    project.files.delete("sig/b.rbs");
    project.write("lib/b.rb", "class B; def b = 1; end").sync();
    expect(project.signatures).toEqual({ "sig/a.rbs": classA("def a: () -> Array[untyped]") });
  });

  test("is not brought back by a new class inside it, but is a namespace to one in another file", () => {
    const project = synced("def a = 1");
    project.files.delete("sig/a.rbs");
    expect(project.sync().edit("lib/a.rb", "def a = 1", "class Inner; end").sync().signatures).toEqual({});
    expect(project.write("lib/b.rb", "class A::B; end").sync().read("sig/b.rbs")).toContain("B\n");
  });
});

describe("a header", () => {
  test("follows Ruby around the user's members", () => {
    const project = synced("def a = 1").edit("sig/a.rbs", "Integer", "Numeric");
    const members = "\n  def a: () -> Numeric\nend\n";
    expect(project.edit("lib/a.rb", "class A", "# Doc.\nclass A < IOError").sync().read()).toBe(
      `# Doc.\nclass A < IOError${members}`,
    );
    expect(project.edit("lib/a.rb", "IOError", "TypeError").sync().read()).toBe(
      `# Doc.\nclass A < TypeError${members}`,
    );
    expect(project.edit("lib/a.rb", "# Doc.\nclass A < TypeError", "module A").sync().read()).toBe(
      `module A${members}`,
    );
  });

  test("keeps a hand-written comment, and still follows the superclass", () => {
    const project = synced().edit("sig/a.rbs", "class", "# Mine.\nclass");
    expect(project.edit("lib/a.rb", "class A", "# Doc.\nclass A < IOError").sync().read()).toBe(
      "# Mine.\nclass A < IOError\nend\n",
    );
  });

  test("that the user wrote is kept, with a warning when Ruby's changes", () => {
    const project = synced().edit("sig/a.rbs", "class A", "class A[T]").sync();
    expect(project.edit("lib/a.rb", "class A", "class A < IOError").sync().read()).toBe("class A[T]\nend\n");
    expect(project.codes).toEqual(["shape-changed"]);
  });

  test("gives way to a constant, and back", () => {
    const project = synced("def a = 1");
    expect(project.write("lib/a.rb", "A = 1").sync().read()).toBe("A: Integer\n");
    expect(project.write("lib/a.rb", classA()).sync().read()).toBe(classA());
  });
});
