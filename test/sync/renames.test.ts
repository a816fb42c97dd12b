import { faultsOf } from "./loading";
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

  test("a renamed method that gains a parameter and renames another", () => {
    expect(
      till().write("lib/a.rb", classA("def charge(total, tip, note) = total + tip")).sync().read(),
    ).toContain("def charge: (Integer total, Integer tip, untyped note) -> Numeric");
  });

  test("a method that is renamed while another file does not parse", () => {
    const project = till().write("lib/b.rb", "class B; end").sync().write("lib/b.rb", "class B");
    expect(project.edit("lib/a.rb", "pay", "charge").sync().moves).toEqual(["A#pay -> A#charge"]);
  });

  test("two methods of one shape, each by its body", () => {
    const project = synced("def a(x) = x.one", "def b(x) = x.two");
    project.write("sig/a.rbs", classA("def a: (String x) -> void", "def b: (Symbol x) -> void"));
    project.write("lib/a.rb", classA("def c(x) = x.two", "def d(x) = x.one")).sync();
    expect(project.read()).toBe(classA("def d: (String x) -> void", "def c: (Symbol x) -> void"));
  });

  test("a renamed constant", () => {
    const project = synced("X = %w[a b]").edit("sig/a.rbs", "Array", "Enumerable");
    expect(project.edit("lib/a.rb", "X", "Y").sync().read()).toBe(classA("Y: Enumerable[String]"));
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

  test("only the unchanged methods of a class that is renamed and edited at once", () => {
    const project = till("attr_reader :rate", "def tax(sum) = sum.tax")
      .edit("sig/a.rbs", "rate: untyped", "rate: Float")
      .edit("sig/a.rbs", "untyped sum", "Float sum");
    project.edit("lib/a.rb", "A", "B").edit("lib/a.rb", "sum.tax", "sum.vat").sync();
    expect(project.moves).toEqual(["A#pay -> B#pay"]);
    expect(project.read()).toMatch(/^class A\n {2}attr_reader rate: Float\n\n {2}def tax: \(Float sum/);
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

  test("a renamed namespace whose bodies name it", () => {
    const project = nested().edit("lib/kit/till.rb", "sum + tip", "Kit::Coin.new(sum)").sync();
    project.edit("lib/kit.rb", "Kit", "Shop").edit("lib/kit/till.rb", /Kit/g, "Shop").sync();
    expect([project.moves, project.codes]).toEqual([["Kit (header) -> Shop (header)"], []]);
  });

  test("but not a class that is edited while its namespace is renamed", () => {
    const project = nested().edit("lib/kit.rb", "Kit", "Shop").edit("lib/kit/till.rb", "Kit", "Shop");
    project.edit("lib/kit/till.rb", "sum + tip", "sum.refund").sync();
    expect(project.read("sig/kit/till.rbs")).toMatch(
      /^module Kit\n {2}class Till\n.*Coin sum[^]*^module Shop[^]*untyped sum/m,
    );
    expect(faultsOf(project.signatures)).toEqual([]);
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
  ["an attribute", "attr_reader :email", "attr_reader :created_at"],
  ["an empty list", "def initialize = @names = []", "def initialize = @timings = []"],
  ["an empty table", "USERS = {}.freeze", "HANDLERS = {}.freeze"],
  ["a number", "TIMEOUT = 30", "RETRIES = 30"],
  ["a new object", "def lock = Mutex.new", "def guard = Mutex.new"],
  [
    "a raise",
    "def a(x) = raise(NotImplementedError, 'later')",
    "def b(x) = raise(NotImplementedError, 'later')",
  ],
  ["a parameter", "def a(x) = x", "def b(x) = x"],
  ["the parameters", "def price(id) = db.get(id)", "def purge(id) = cache.delete(id)"],
  ["all but an operator", "def up(n) = n += step", "def down(n) = n -= step"],
  [
    "a macro's body",
    "%w[a].each { |n| define_method(n) { fetch(n) } }",
    "%w[b].each { |n| define_method(n) { fetch(n) } }",
  ],
])("having %s in common proves no rename", (_, old, now) => {
  const project = synced(old)
    .edit("sig/a.rbs", /^ {2}[^#\n]+/m, "$& # mine")
    .sync();
  const line = /.*# mine/.exec(project.read())[0];
  project.write("lib/a.rb", classA(now)).sync();
  expect([project.moves, project.codes.toSorted()]).toEqual([[], ["gone-from-ruby", "maybe-renamed"]]);
  expect(project.read()).toContain(line);
});

test("nothing moves where two new methods have the body", () => {
  const project = till().write("lib/a.rb", classA(PAY.replace("pay", "a"), PAY.replace("pay", "b")));
  expect([project.sync().moves, project.codes]).toEqual([[], ["gone-from-ruby"]]);
});

test("nothing moves where the body comes in a later sync", () => {
  const project = till().write("lib/a.rb", classA()).sync();
  expect(project.write("lib/a.rb", classA(PAY.replace("pay", "charge"))).sync().moves).toEqual([]);
});

test("a deletion does not pass to an unrelated method", () => {
  const project = synced("def dump(x) = p(x)").write("sig/a.rbs", classA()).sync();
  expect(project.write("lib/a.rb", classA("def total(x) = x.sum")).sync().read()).toContain("def total");
});

test("classes with the same methods and other bodies are not one", () => {
  const project = till().write("lib/a.rb", "class B\n  def pay(sum, tip) = sum.refund\nend\n").sync();
  expect(project.moves).toEqual([]);
  expect(project.read()).toMatch(/class B\s+def pay: \(untyped sum/);
});

test("nothing moves where a method that was gone comes back with the body too", () => {
  const project = till("def a = 1")
    .edit("sig/a.rbs", "() -> Integer", "() -> Numeric")
    .write("lib/a.rb", classA(PAY))
    .sync();
  expect(
    project.write("lib/a.rb", classA(PAY.replace("pay", "a"), PAY.replace("pay", "b"))).sync().moves,
  ).toEqual([]);
});

test("a type parameter of the class does not go along to its singleton", () => {
  const project = till()
    .edit("sig/a.rbs", "class A", "class A[T]")
    .edit("sig/a.rbs", "Integer sum", "T sum")
    .sync();
  expect(project.edit("lib/a.rb", "def pay", "def self.pay").sync().moves).toEqual([]);
});

test("a `use` follows a renamed class", () => {
  const mine = "use A as Thing, A\n\nclass Mine\n  def m: (Thing, A) -> void\nend\n";
  const project = till().write("sig/mine.rbs", mine).edit("lib/a.rb", "class A", "class B").sync();
  expect(project.read("sig/mine.rbs")).toBe(mine.replace("A as Thing, A", "B as Thing, B as A"));
});

test("a class with the same members and other bodies gets a note", () => {
  const project = synced("def a = 'A'")
    .edit("sig/a.rbs", "String", "_ToS")
    .edit("lib/a.rb", /A/g, "B")
    .sync();
  expect(project.codes.toSorted()).toEqual(["gone-from-ruby", "maybe-renamed"]);
});
