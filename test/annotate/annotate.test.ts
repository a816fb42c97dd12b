import { generate } from "../../src";
import { rewrite } from "../../src/annotate/rewrite";
import { sourceFile } from "../../src/text/source";
import { codeBlocks } from "../support/markdown";
import { annotate, expectAdded } from "./support";

const reasons = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

test("the page's example", () => {
  const [before, after] = codeBlocks("docs/annotate.md").filter(({ language }) => language === "ruby");
  expect(annotate(before.code).text).toBe(after.code);
});

test("methods take a comment below their own, whatever calls or sigs stand there", () => {
  const notes = expectAdded(`class A
  # Doc.
  # rubocop:disable Style/X
+  #: () -> Integer
  def a = 1 # steep:ignore

+  #: () -> String
  private memoize def b = ""

  sig { params(x: Integer).returns(Symbol) }
+  #: (Integer x) -> Symbol
  def c(x) = x

  # @overload d(x)
  #   @param x [Integer]
  #   @return [Integer]
  # @overload d()
  #   @return [nil]
+  #: (Integer x) -> Integer
+  #: () -> nil
  def d(x = nil) = x

  class << self
+    #: () -> Float
    def e = 1.0
  end
end
`);
  expect(notes).toEqual([]);
});

test("heredocs and what follows __END__ are left alone", () => {
  expectAdded(`class A
  TEXT = <<~RUBY« #: String
    def a = 1
  RUBY
  LIST = [
    1,
  ].freeze« #: Array[Integer]
  class_eval <<~RUBY
    def b = 1
  RUBY
end
__END__
class B
  def c = 1
end
`);
});

test("a place without room is skipped, and named", () => {
  const notes = expectAdded(
    `class A
+  #: () -> Integer
  def a = 1; def b = 2
  C = 1 # rubocop:disable Style/X
  D = 1 unless defined?(D)
  attr_reader :e, :f
  attr_reader :g, :h« #: Integer
  private \\
    def i = 1
end
`,
    { sig: "class A\n attr_reader e: String\n attr_reader g: Integer\n attr_reader h: Integer\nend" },
  );
  expect(notes).toEqual(
    reasons(
      /^2: `A#b`.*stands before/,
      /^3: `A::C`.*ends in a comment/,
      /^4: `A::D`.*follows/,
      /^5: `A#e`, `A#f` are .*different types/,
      /^8: `A#i`.*continues/,
    ),
  );
});

test("what rbs would report as unused is not written", () => {
  const notes = expectAdded(`def a = 1
class A
  B = Struct.new(:x) do
    def c = 1
  end
  def A.d = 1
  @e = 1
end
`);
  expect(notes).toEqual(
    reasons(/^1: .*outside a class/, /^4: .*has a receiver/, /^6: .*another receiver/, /^7: .*class object/),
  );
});

test("a class that the comments name and rbs takes for a constant gets one note", () => {
  const notes = expectAdded(`Unnamed = Struct.new(:x)
Point = Struct.new(:x)
class A
+  #: () -> Array[Point]
  def b = Array.new(2) { Point.new(1) }
+  #: () -> singleton(Point)
  def c = Point
end
`);
  expect(notes).toEqual(reasons(/^2: .*`Point`, which rbs takes for a constant/));
});

test("a generic ancestor gets its arguments even where they are unknown, since rbs refuses it without", () => {
  expectAdded("class A < Hash« #[untyped, untyped]\nend\nclass B\n  include Enumerable« #[untyped]\nend\n");
});

test("an existing annotation stays, even a partial or unreadable one", () => {
  expectAdded(`class A
  # @rbs @a: Numeric

  B = 1 #: Numeric
  # @rbs x: String
  def c(x) = 1
  def d #: Numeric
    @a = 1
  end
  #: (oops -> Integer
  def e = 1
  # @rbs skip
  def f = 1
end
`);
  expectAdded("# rbs_inline: disabled\nclass A\n  def a = 1\nend\n", { all: true });
});

test("a writer that can take no comment keeps the type that YARD gives its getter", () => {
  const ruby = "class A\n  attr_writer :a, :b\n  # @return [String]\n  def a = @a\nend\n";
  const { text } = annotate(ruby);
  expect(generate([{ path: "a.rb", content: text }]).text).toContain("attr_writer a: String\n");
});

test("a comment is withheld where it would change the type of a member that can take none", () => {
  const ruby = `class A
  def self.names = @names ||= []
  def self.add = names.push("a").size
end
`;
  const typeIn = (content) => /self\.@names: .*/.exec(generate([{ path: "a.rb", content }]).text)[0];
  const { text, notes } = annotate(ruby);
  expect([typeIn(ruby), typeIn(text)]).toEqual(Array(2).fill("self.@names: Array[String]?"));
  expect(text).toContain("#: () -> Integer\n  def self.add");
  expect(notes).toContainEqual(expect.stringMatching(/`A.names`.*would change the type of `A.@names`/));

  const all = annotate(ruby, { all: true });
  expect(all.text).toContain("#: () -> Array[String]\n  def self.names");
  expect(all.notes).toContainEqual(expect.stringMatching(/`A.@names` gets another type/));
});

test("so is that of a member through which such a variable's collection is changed", () => {
  const ruby = `class A
  def self.table = @table ||= { a: 1 }
  def initialize = @own = self.class.table
  attr_reader :own
  def add = own.store(:b, "b")
end
`;
  const typeIn = (content) => /self\.@table: .*/.exec(generate([{ path: "a.rb", content }]).text)[0];
  const { text, notes } = annotate(ruby);
  expect(typeIn(text)).toBe(typeIn(ruby));
  expect(notes).toContainEqual(expect.stringMatching(/`A#own`.*would change the type of `A.@table`/));
});

test("a block's `(?)` is read back as it is written", () => {
  const content = "class A\n  #: () { (?) -> untyped } -> void\n  def a = yield(1)\nend\n";
  expect(generate([{ path: "a.rb", content }]).text).toContain("{ (?) -> untyped }");
});

test("a comment after an assignment is not about the assignments inside it", () => {
  const { text, notes } = annotate("ALL = [ONE = 1, TWO = :b]\n");
  expect(text).toBe("ALL = [ONE = 1, TWO = :b] #: Array[untyped]\n");
  expect(generate([{ path: "a.rb", content: text }]).text).toMatch(/ONE: Integer\n+TWO: Symbol/);
  expect(notes).toHaveLength(2);
});

test("a method's new comment is not read as a variable's or a directive's, and a name that RBS lacks gets none", () => {
  const { text } = annotate(
    "class A\n  # @!attribute a\n  def a\n    @höhe = 1\n  rescue => @e\n    2\n  end\nend\n",
  );
  expect(text).toContain("#: () -> Integer\n  def a");
  const { diagnostics } = generate([{ path: "a.rb", content: text }]);
  expect(diagnostics.map(({ code }) => code)).toEqual(["unwritable-name"]);
});

test("--all also writes what is unknown", () => {
  const ruby = `class A
+  # @rbs @b: untyped
+
  attr_reader :a« #: untyped
+  #: (untyped a) -> void
  def initialize(a) = @b = @a = a
end
`;
  expectAdded(ruby, { all: true });
  expectAdded(ruby.replace(/^\+.*\n|«.*/gm, ""));
});

test("types move over from signatures, type arguments too", () => {
  const sig =
    "class A < Array[String]\n include Enumerable[String]\n @n: Integer?\n def a: [T] (T) -> T\nend";
  expectAdded(
    `class A < Array« #[String]
+\t# @rbs @n: Integer?

\tinclude Enumerable« #[String]
+\t#: [T] (T x) -> T
\tdef a(x) = @n = x
end`,
    { sig },
  );
});

test("a class's type parameter is used only where it is declared inline", () => {
  const sig = "class A[T]\n def a: () -> T\nend";
  expect(expectAdded("class A\n  def a = b\nend\n", { sig })).toEqual(reasons(/type parameter/));
  expectAdded("# @rbs generic T\nclass A\n+  #: () -> T\n  def a = b\nend\n", { sig });
});

test("a name is the shortest that RBS and Ruby both resolve", () => {
  expectAdded(
    `class Item; end
module Shop
  class Price; end
  class Base
    class Item; end
  end
  class Cart < Base
+    #: () -> [Price, Base::Item, ::Item]
    def a = b
  end
end
class Shop::Till
+  #: () -> Shop::Price
  def c = Shop::Price.new
end
`,
    { sig: "class Shop::Cart\n def a: () -> [Shop::Price, Shop::Base::Item, ::Item]\nend" },
  );
});

test.each([
  ["rbs", "#  "],
  ["sorbet", "#| "],
])("a long signature wraps in the dialect %s, and reads back", (dialect, more) => {
  const ruby = `class A
+  #: (
+  ${more}  ?Integer first,
+  ${more}  ?second: String
+  ${more}) -> Integer
  def a(first = 1, second: "") = 1
end
`;
  expectAdded(ruby, {
    dialect,
    printWidth: 30,
    sig: "class A\n def a: (?Integer, ?second: String) -> Integer\nend",
  });
  const { text } = generate([{ path: "a.rb", content: ruby.replace(/^\+/gm, "") }], { infer: "off" });
  expect(text).toContain("def a: (?Integer first, ?second: String) -> Integer");
});

test("Sorbet's dialect has its own places, and its narrower types", () => {
  const sig = `class A
    attr_reader a: :x | :y
    def b: (_ToS) { (Integer) -> void } -> Enumerator[Integer, void]
    def c: (Integer) -> void | (String) -> void
  end`;
  const notes = expectAdded(
    `class A
+  #: Symbol
  attr_reader :a
+  #: () -> void
  def initialize
    @n = 1« #: Integer
  end
+  #: (untyped x) ?{ (Integer) -> void } -> Enumerator[Integer]
  def b(x, &block) = x
  def c(x) = x
end
`,
    { dialect: "sorbet", sig },
  );
  expect(notes).toEqual(reasons(/`A#c`.*overloads/));
});

test("Sorbet is told of no class that it cannot see, and nothing beside what it takes for a type", () => {
  const notes = expectAdded(
    `module M
  Seen = Struct.new(:a)
  Mixin = Module.new
  class A #:nodoc:
    def a = 1
+    #: () -> [Seen, untyped]
    def b = [Seen.new, Mixin]
  end
end
`,
    { dialect: "sorbet" },
  );
  expect(notes).toEqual(reasons(/`M::A#a`.*write `# :nodoc:`/));
});

test("a type that the file's encoding cannot hold is skipped", () => {
  const sig = 'class A\n def a: () -> "é"\n def b: () -> "日"\nend';
  const { text, notes } = annotate("# encoding: iso-8859-1\nclass A\n  def a = x\n  def b = x\nend\n", {
    sig,
  });
  expect(text).toContain('#: () -> "\uFFFD"\n  def a');
  expect(notes).toEqual(reasons(/`A#b`.*encoding/));
});

test.each([
  ["inside a regexp", "a = /\nb/\n"],
  ["after a backslash", "a \\\n b\n"],
  ["after __END__", "__END__\nb\n"],
])("a comment %s is found to change the program", (_, text) => {
  const insertion = { line: 1, where: "above", text: "#: Integer" };
  expect(rewrite(sourceFile("a.rb", text), Buffer.from(text), [insertion])).toBeUndefined();
});
