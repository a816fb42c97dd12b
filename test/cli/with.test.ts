import { makeProject } from "../support/cli";

const CART = `
class Cart
  extend Toggles
  toggle :open

  def initialize(store) = @store = store
  def add(name) = name
  def engine = Motor::Engine.new

  private

  def secret = 1
end
`;

const GEM = `
module Toggles
  def toggle(name) = define_method("#{name}?") { true }
end

module Motor
  class Engine; end
  class Unused; end
end
`;

const TEST = `
require "minitest/autorun"

# Not the class's doc.
class Cart
  LIMIT = 3
  def add(name, more) = 1
  def helper = 1
  public :secret
end

class FakeStore; end

class CartTest < Minitest::Test
  def test_add
    Cart.new(FakeStore.new).add("tea")
    $ran = true
  end
end
`;

const FILES = { "lib/cart.rb": CART, "gem/toggles.rb": GEM, "test/cart_test.rb": TEST };

test("--with gives macros and call sites, and declares nothing", () => {
  const project = makeProject(FILES);
  const run = project.run("rb --infer calls --with test --with gem --stubs stubs.rbs".split(" "));
  expect(run.stderr).toBe("");
  expect(run.stdout.replaceAll("\n\n", "\n")).toBe(`class Cart
  @store: untyped
  extend Toggles
  def open?: () -> bool
  def initialize: (untyped store) -> void
  def add: (String name) -> String
  def engine: () -> Motor::Engine
  private
  def secret: () -> Integer
end
`);
  expect(project.read("stubs.rbs").match(/^(class|module) .*/gm)).toEqual([
    "module Motor",
    "class Motor::Engine",
    "module Toggles",
  ]);
});

test("a source stays one, --exclude reaches inside, and a broken file is only a warning", () => {
  const project = makeProject({
    ...FILES,
    "test/broken.rb": "def (",
    "test/data/broken.rb": "def (",
    ".rbs-proto.yml": "with: [test, lib]\nexclude: [test, data]\n",
  });
  const run = project.run(["rb", "--out-dir", "sig", "--stubs", "stubs.rbs"]);
  expect(run.status).toBe(0);
  expect(run.stderr.match(/^\S+: \w+/gm)).toEqual(["test/broken.rb:1:5: warning"]);
  expect(run.stderr).toContain("[evidence-unused]");
  expect(project.list("sig")).toEqual(["cart.rbs"]);
});
