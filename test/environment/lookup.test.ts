import { makeProject } from "../support/cli";

const project = makeProject({
  "sig/box.rbs": `class Box[T]
  include Enumerable[[T, T]]
  def put: (T, ?b: :b?, a: [T]) -> (:a)?
         | () -> void
end
class Bin = Box
interface _Lid
end
`,
  "lib/cart.rb": `class Cart < Other::Base
  attr_reader :owner #: String
  private_class_method :new

  # @param count [Integer]
  def label(count, other) = "cart"
  alias title label
  def initialize; end
end
Basket = Cart
`,
});
const lines = (...args) => project.run(args).stdout.split("\n").slice(0, -1);

test("list shows classes, then aliases, then interfaces", () => {
  const listed = lines("list", "-I", "sig").filter((line) => /^::(Box|Bin|_Lid|Kernel) /.test(line));
  expect(listed).toEqual(["::Kernel (module)", "::Box (class)", "::Bin (class alias)", "::_Lid (interface)"]);
  expect(new Set(lines("list", "--module").map((line) => line.split(" ")[1]))).toEqual(new Set(["(module)"]));
});

test("ancestors takes its options before the command too", () => {
  expect(lines("-I", "sig", "ancestors", "Bin")).toEqual([
    "::Box[T]",
    "::Enumerable[[ T, T ]]",
    "::Object",
    "::Kernel",
    "::BasicObject",
  ]);
  expect(lines("ancestors", "--singleton", "Kernel").slice(0, 2)).toEqual([
    "singleton(::Kernel)",
    "::Module",
  ]);
});

test("methods lists inherited ones unless told not to", () => {
  expect(lines("methods", "-I", "sig", "--no-inherit", "Box")).toEqual(["put (public)"]);
  expect(lines("methods", "-I", "sig", "Box")).toEqual(
    expect.arrayContaining(["map (public)", "puts (private)"]),
  );
});

test("method spells types and places as rbs does", () => {
  expect(lines("method", "-I", "sig", "Box", "put")).toEqual([
    "::Box#put",
    "  defined_in: ::Box",
    "  implementation: ::Box",
    "  accessibility: public",
    "  types:",
    "      (T, a: [ T ], ?b: :b?) -> :a ?   at sig/box.rbs:3:11...3:40",
    "    | () -> void                       at sig/box.rbs:4:11...4:21",
  ]);
});

test.each(["-", "-@", "[]", "=="])("method takes the operator %s", (name) => {
  expect(lines("method", "Integer", name)[0]).toBe(`::Integer#${name}`);
});

describe("--source", () => {
  const ask = (command, ...args) => lines(command, "--source", "lib", ...args);

  test("lists the code's classes and methods", () => {
    expect(ask("list")).toEqual(expect.arrayContaining(["::Cart (class)", "::Basket (class alias)"]));
    expect(ask("ancestors", "Basket")).toEqual([
      "::Cart",
      "::Other::Base",
      "::Object",
      "::Kernel",
      "::BasicObject",
    ]);
    expect(ask("methods", "--no-inherit", "Cart")).toEqual([
      "initialize (private)",
      "label (public)",
      "owner (public)",
      "title (public)",
    ]);
    expect(ask("methods", "--singleton", "Cart")).toContain("new (private)");
  });

  test("says where each type came from", () => {
    expect(ask("method", "Cart", "title").slice(5)).toEqual([
      "      (::Integer count, untyped other) -> ::String   at lib/cart.rb:6:3",
      "  origins:",
      "      count: YARD, other: unknown, return: inferred",
    ]);
    expect(ask("method", "Cart", "owner").at(-1)).toBe("      return: inline RBS");
    expect(ask("method", "Cart", "frozen?").at(-1)).toBe("      core signature");
  });
});

test.each([
  [["ancestors", "Logger"], "Cannot find class: ::Logger; it needs -r logger"],
  [["method", "String", "constructor"], "Cannot find method: constructor"],
  [["methods", "--instance", "--singleton", "String"], "cannot both be given"],
  [["method", "String"], "takes <class> <method>"],
])("%j is an error", (args, message) => {
  expect(project.run(args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});
