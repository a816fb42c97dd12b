import { classA, synced, Workspace } from "./workspace";

const PAY = "def pay(sum, tip) = sum + tip";
const typed = (name = "pay") => ["# Mine.", `def ${name}: (Integer sum, Integer tip) -> Numeric # too`];
const till = (...more) =>
  synced(PAY, ...more)
    .edit("sig/a.rbs", /def pay.*/, typed().join("\n  "))
    .sync();

describe("what the user wrote follows", () => {
  test("a renamed method, with the aliases of it", () => {
    const project = till()
      .edit("sig/a.rbs", /^end/m, "  alias settle pay\nend")
      .edit("lib/a.rb", "pay", "charge")
      .sync();
    expect(project.read()).toBe(classA(...typed("charge"), "alias settle charge"));
    expect([project.moves, project.codes]).toEqual([["A#pay -> A#charge"], []]);
  });

  test.each([
    ["shape", "def charge(sum, tip) = 0", "(Integer sum, Integer tip)"],
    ["body", "def charge(sum, tip, note) = sum + tip", "(Integer sum, Integer tip, untyped note)"],
  ])("a renamed method that keeps only its %s", (_, ruby, params) => {
    expect(till().write("lib/a.rb", classA(ruby)).sync().read()).toContain(
      `def charge: ${params} -> Numeric`,
    );
  });

  test("two methods of one shape, each by its body", () => {
    const project = synced("def a(x) = x.one", "def b(x) = x.two");
    project.write("sig/a.rbs", classA("def a: (String x) -> void", "def b: (Symbol x) -> void"));
    project.write("lib/a.rb", classA("def c(x) = x.two", "def d(x) = x.one")).sync();
    expect(project.read()).toBe(classA("def d: (String x) -> void", "def c: (Symbol x) -> void"));
  });

  test("a renamed attribute and a renamed constant", () => {
    const project = synced("X = 1", "attr_accessor :a")
      .edit("sig/a.rbs", "Integer", "Numeric")
      .edit("sig/a.rbs", "untyped", "String");
    project.write("lib/a.rb", classA("Y = 1", "attr_accessor :b")).sync();
    expect(project.read()).toBe(classA("Y: Numeric", "", "attr_accessor b: String"));
  });

  test.each([
    ["a superclass", `class Base\n  ${PAY}\nend`, "class A < Base; end"],
    ["a module", `module Base\n  ${PAY}\nend`, "class A; include Base; end"],
  ])("a method that moves to %s", (_, base, heir) => {
    const project = till().write("lib/base.rb", base).write("lib/a.rb", heir).sync();
    expect(project.read("sig/base.rbs")).toContain(typed().join("\n  "));
    expect(project.read()).not.toContain("pay");
    expect([project.moves, project.codes]).toEqual([["A#pay -> Base#pay"], []]);
  });

  test("an attribute and a changed method that go where another method went", () => {
    const project = till("attr_reader :rate", "def tax(sum) = 1", "def log(line) = 1")
      .edit("sig/a.rbs", "rate: untyped", "rate: Float")
      .edit("sig/a.rbs", "untyped sum", "Float sum")
      .edit("sig/a.rbs", "untyped line", "String line");
    const ruby = classA(PAY, "attr_reader :rate", "def tax(sum) = 2", "def log(a, b) = 2");
    project.write("lib/a.rb", classA()).write("lib/b.rb", ruby.replace("A", "B")).sync();
    expect(project.moves.sort()).toEqual(["A#pay -> B#pay", "A#rate -> B#rate", "A#tax -> B#tax"]);
    expect(project.read("sig/b.rbs")).toMatch(/rate: Float[^]*tax: \(Float sum/);
    expect(project.read()).toContain("String line");
  });

  test("a renamed class, with its file, its deletions and the mentions of it", () => {
    const project = till("def gone = 1").write("lib/user.rb", "class User; def a(x) = 1; end").sync();
    project
      .edit("sig/a.rbs", /\n.*def gone.*/, "\n  # Loose.\n\n  type t = A?")
      .edit("sig/a.rbs", "class A", "class A[T] # header");
    project.edit("sig/user.rbs", "untyped x", "Array[A::t] x").sync();
    const expected = project.read().replaceAll(/\bA\b/g, "Register");
    project
      .write("lib/register.rb", project.read("lib/a.rb").replace("A", "Register"))
      .files.delete("lib/a.rb");
    expect(project.sync().signatures).toEqual({
      "sig/register.rbs": expected,
      "sig/user.rbs": "class User\n  def a: (Array[Register::t] x) -> Integer\nend\n",
    });
    expect([project.moves, project.codes]).toEqual([["A (header) -> Register (header)"], []]);
  });

  const nested = () =>
    new Workspace({
      "lib/kit.rb": "module Kit\n  class Coin; end\n  module Aid; end\nend",
      "lib/kit/till.rb": `module Kit\n  class Till\n    include Aid\n    ${PAY}\n  end\nend`,
    })
      .sync()
      .edit("sig/kit/till.rbs", "untyped sum", "Coin sum")
      .sync();

  test("a renamed namespace", () => {
    const project = nested();
    const expected = Object.values(project.signatures).map((text) => text.replace("Kit", "Shop"));
    project.edit("lib/kit.rb", "Kit", "Shop").edit("lib/kit/till.rb", "Kit", "Shop").sync();
    expect(Object.values(project.signatures)).toEqual(expected);
    expect([project.moves, project.codes]).toEqual([["Kit (header) -> Shop (header)"], []]);
  });

  test("a class that moves to another namespace", () => {
    const project = nested()
      .edit("lib/kit/till.rb", "Kit", "Shop")
      .edit("lib/kit/till.rb", "Aid", "Kit::Aid")
      .sync();
    expect(project.read("sig/kit/till.rbs")).toMatch(
      /^class Shop::Till\n {2}include Kit::Aid\n\n {2}def pay: \(Kit::Coin sum/m,
    );
    expect(project.read("sig/kit/till.rbs").match(/^module .*/gm)).toEqual(["module Shop"]);
  });

  test("classes with the same members that move together, each by its name", () => {
    const project = new Workspace({
      "lib/a.rb": "module Kit\n  class In; attr_reader :at; end\n  class Out; attr_reader :at; end\nend",
    })
      .sync()
      .edit("sig/a.rbs", "at: untyped", "at: Time")
      .edit("sig/a.rbs", "at: untyped", "at: Integer")
      .edit("lib/a.rb", /^module Kit/, "module Kit; end\nmodule Shop")
      .sync();
    expect(project.read()).toMatch(/Shop::In\s+attr_reader at: Time/);
    expect(project.read()).toMatch(/Shop::Out\s+attr_reader at: Integer/);
    expect(project.codes).toEqual([]);
  });

  test("but a deletion follows too", () => {
    expect(
      synced(PAY).write("sig/a.rbs", classA()).sync().edit("lib/a.rb", "pay", "charge").sync().read(),
    ).toBe(classA());
  });
});

test.each([
  ["two new methods fit", ["def a(sum, tip) = 1", "def b(sum, tip) = 2"]],
  ["the new one has another body and shape", ["def a(x) = 1"]],
])("nothing moves where %s", (_, ruby) => {
  const project = till()
    .write("lib/a.rb", classA(...ruby))
    .sync();
  expect([project.moves, project.codes]).toEqual([[], ["gone-from-ruby"]]);
});

test("taking no parameters does not make two methods one", () => {
  const project = synced("def size = 1")
    .edit("sig/a.rbs", "Integer", "Numeric")
    .write("lib/a.rb", classA("def name = x"));
  expect(project.sync().moves).toEqual([]);
});

test("but the same inferred result does", () => {
  const project = synced("def size = 1").edit("sig/a.rbs", "Integer", "Numeric");
  expect(project.write("lib/a.rb", classA("def length = 2")).sync().moves).toEqual(["A#size -> A#length"]);
});

test("a sync that is killed while it moves a member loses nothing", () => {
  const project = till()
    .write("lib/base.rb", `class Base\n  ${PAY}\nend`)
    .write("lib/a.rb", "class A < Base; end");
  const { texts, journal, givers } = project.plan();
  expect([...givers]).toEqual(["sig/a.rbs"]);
  for (const written of [[], [...texts].filter(([path]) => !givers.has(path)), [...texts]])
    expect(project.clone().apply(written, journal).sync().read("sig/base.rbs")).toContain("Integer sum");
});
