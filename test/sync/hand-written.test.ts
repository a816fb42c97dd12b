/** Beside signatures that the user wrote. */
import { DEFAULT_ANALYSIS } from "../../src/options";
import { parseRbs } from "../../src/rbs/parser";
import { faultsOf } from "./loading";
import { classA, synced, Workspace } from "./workspace";

describe("--adopt", () => {
  const files = {
    "lib/a.rb": `require "zlib"\n${classA("def same = 1", "def typed(a) = a", "def unsigned = @v = 1")}`,
    "lib/b.rb": "class B; def b = 1; end",
    "sig/a.rbs": classA(
      "def same: () -> Integer",
      "def typed: (String a) -> untyped",
      "def stale: () -> void",
    ),
  };

  test("changes no signature, and follows only later changes", () => {
    const project = new Workspace(files).sync({ adopt: true });
    expect([project.signatures, project.codes]).toEqual([{ "sig/a.rbs": files["sig/a.rbs"] }, []]);
    project
      .edit("lib/a.rb", "same = 1", "same = ''")
      .edit("lib/a.rb", "typed(a) = a", "typed(a, b) = a\ndef fresh = B.new")
      .sync();
    expect(project.signatures).toEqual({
      "sig/a.rbs": classA(
        "def same: () -> String",
        "def typed: (String a, untyped b) -> untyped",
        "",
        "def fresh: () -> untyped",
        "",
        "def stale: () -> void",
      ),
    });
  });

  test("leaves to the next sync what a lock knows as the tool's", () => {
    const project = synced("def a = 1", "def b(x) = 1", "def gone = 1")
      .edit("sig/a.rbs", "untyped x", "String x")
      .write("lib/a.rb", `class A < IOError\n  def a = ''\n  def b(x) = :b\n  def c(y) = 1\nend`);
    const { texts, lock } = project.plan({ adopt: true });
    expect(texts.size).toBe(0);
    expect(project.apply([], lock).sync().read()).toBe(
      "class A < IOError\n  def a: () -> String\n\n  def b: (String x) -> Symbol\nend\n",
    );
  });

  test("keeps out what it found unsigned, though the Ruby is away for a while", () => {
    const project = new Workspace(files).sync({ adopt: true });
    project.files.delete("lib/b.rb");
    project.edit("lib/a.rb", /.*unsigned.*/, "").sync();
    project.write("lib/a.rb", files["lib/a.rb"]).write("lib/b.rb", files["lib/b.rb"]).sync();
    expect(project.signatures).toEqual({ "sig/a.rbs": files["sig/a.rbs"] });
    expect(project.sync({ regenerate: ["B"] }).read("sig/b.rbs")).toContain("def b");
  });

  test("takes no module that is declared inline for a renamed one", () => {
    const project = new Workspace({
      "lib/a.rb": "module Ext\n  module Empty\n  end\nend\nmodule Bare\nend\n",
      "lib/b.rb": "module Ext\n  class B\n    def b = 1\n  end\nend\n",
      "sig/b.rbs": "module Ext\n  class B\n    def b: () -> Numeric\n  end\nend\nmodule Bare\nend\n",
    });
    const { signatures } = project;
    expect(project.sync({ adopt: true, isInline: (path) => path === "lib/a.rb" }).signatures).toEqual(
      signatures,
    );
  });

  test("is what a first plain sync points to", () => {
    expect(new Workspace(files).sync().codes).toEqual(["hand-written"]);
  });
});

test("a Struct that the user wrote gets no boilerplate and no writer, but does get a new field", () => {
  const mine = classA(
    "attr_reader row: Integer",
    "attr_reader label: untyped",
    "def initialize: (row: Integer, label: untyped) -> void",
  );
  const project = new Workspace({
    "lib/a.rb": "A = Struct.new(:row, :label, keyword_init: true)",
    "sig/a.rbs": mine,
  });
  expect([project.sync().read(), project.drift()]).toEqual([mine, []]);
  project.edit("lib/a.rb", ":label", ":label, :col").sync();
  expect(project.read().replace(/.*attr_accessor col: .*\n\n/, "")).toBe(mine);
});

test("a class of the tool's that becomes a Struct gets all of it", () => {
  const project = synced("def a = 1").write("lib/a.rb", "A = Struct.new(:x) do\n  def a = 1\nend").sync();
  expect(project.read()).toContain("def self.new");
});

describe("what loaded still does", () => {
  test("a new name that would capture the user's is left out", () => {
    const box = "module Kit\n  class Box\n    def all: () -> Hash[Symbol, Integer]\n  end\nend\n";
    const project = new Workspace({
      "lib/box.rb": "module Kit; class Box; def all = {}; end; end",
      "sig/box.rbs": box,
    }).sync();
    project.write("lib/hash.rb", "module Kit; module Hash; class Flat; end; def self.a = 1; end; end").sync();
    expect([project.signatures, project.codes]).toEqual([{ "sig/box.rbs": box }, ["left-out"]]);
    project.edit("sig/box.rbs", "Hash", "::Hash").sync({ regenerate: ["Kit::Hash"] });
    expect(project.read("sig/hash.rbs")).toMatch(/module Hash[^]*class Flat[^]*def self.a/);
  });

  test("a prepend that would hide the user's type is left out, as is a method that would", () => {
    const project = new Workspace({
      "lib/a.rb": `module W; def run(*) = super; end\nmodule V; end\n${classA("prepend W", "prepend V", "def run(id) = id")}`,
      "sig/a.rbs": classA("def run: (Integer id) -> Integer"),
    }).sync();
    expect([project.read().match(/prepend \w/g), project.codes]).toEqual([
      ["prepend V"],
      ["left-out", "hand-written"],
    ]);
    project.edit("lib/a.rb", "module V;", "module V; def run(*) = super;").sync();
    expect([project.read().match(/def run/g).length, project.codes]).toEqual([2, ["left-out"]]);
    expect(project.sync({ regenerate: ["A prepend W"] }).read()).toContain("prepend W");
  });

  test("a superclass, a mixin and an inherited method whose file was deleted are not named", () => {
    const project = new Workspace({
      "lib/base.rb": "class Base; def a = 1; end\nmodule Aid; end",
      "lib/a.rb": "class A < Base\n  include Aid\n  alias b a\nend\nShort = Base",
    }).sync();
    const before = project.signatures;
    project.files.delete("sig/base.rbs");
    project.write("lib/c.rb", "class C < Base; include Aid; end").sync();
    expect(project.signatures).toEqual({ "sig/a.rbs": classA(), "sig/c.rbs": "class C\nend\n" });
    expect(new Set(project.codes)).toEqual(new Set(["left-out"]));
    expect(project.sync({ regenerate: ["Base", "Aid"] }).signatures).toMatchObject(before);
  });
});

test("--prune keeps what Ruby has and the output lacks", () => {
  const other = {
    path: "gem/kit.rbs",
    file: parseRbs("module Kit\n  module Plugin\n  end\nend"),
    source: "signatures",
  };
  const options = { analysis: { ...DEFAULT_ANALYSIS, signatures: [other] }, prune: true };
  const project = new Workspace({
    "lib/kit.rb": "module Kit\n  module Aid; end\n  extend Aid\nend",
    "sig/kit.rbs": "module Kit\n  # Mine.\n  extend Aid\n\n  module Aid\n  end\nend\n",
  });
  const { signatures } = project;
  expect([project.sync(options).sync(options).signatures, project.codes]).toEqual([signatures, []]);
});

test("a second sync changes nothing where only a shim declares a namespace", () => {
  const project = new Workspace({
    "lib/ext.rb": "class Geo::Flat::Line\n  def span = 1\nend\n",
    "sig/shim.rbs": "module Geo\n  module Flat\n    class Line\n    end\n  end\nend\n",
    "sig/ext.rbs": "class Geo::Flat::Line\n  def span: () -> Numeric\nend\n",
  });
  const { signatures } = project;
  expect(project.sync().signatures).toEqual(signatures);
});

test("a class with a member of the user's lets go of a superclass that Ruby has dropped", () => {
  const project = new Workspace({ "lib/a.rb": "class Old; end\nclass A < Old; def a = 1; end" })
    .sync()
    .edit("sig/a.rbs", "Integer", "Numeric")
    .write("lib/a.rb", "class A; def a = 1; end")
    .sync();
  expect([project.read(), project.codes]).toEqual([classA("def a: () -> Numeric"), []]);
});

test.each([undefined, "sig/stubs.rbs"])(
  "ancestors whose Ruby was deleted still load, with stubs in %s",
  (stubsPath) => {
    const project = new Workspace({
      "lib/base.rb": "module Shop; class Base; def b = 1; end; module Mix; end; end",
      "lib/a.rb": "module Shop; class A < Base; include Mix; end; end",
    }).sync({ stubsPath });
    project.files.delete("lib/base.rb");
    expect(faultsOf(project.sync({ stubsPath }).signatures)).toEqual([]);
    expect(project.codes.filter((code) => code === "still-named")).toHaveLength(stubsPath ? 0 : 2);
    project.write("lib/a.rb", "module Shop; class A; end; end").sync({ stubsPath });
    expect(Object.keys(project.signatures)).toEqual(["sig/a.rbs"]);
  },
);

test("an ancestor that nothing declares is named by the sync that first meets it", () => {
  const project = synced().write("lib/b.rb", "class B < Elsewhere; end");
  expect([project.sync().codes, project.sync().codes]).toEqual([["undeclared-constants"], []]);
});
