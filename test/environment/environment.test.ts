import { createEnvironment } from "../../src/environment";
import { linearize } from "../../src/environment/ancestors";
import { findModule } from "../../src/environment/declared";
import { resolveLexically } from "../../src/environment/lexical";
import {
  librariesForFeature,
  libraryDeclaring,
  modulesOfLibrary,
  withDependencies,
} from "../../src/environment/libraries";
import { parseRbs } from "../../src/rbs/parser";
import { printMethodType, printType } from "../../src/rbs/printer";
import catalog from "../../data/libraries.json";

function load(texts = [], options = {}) {
  const signatures = texts.map((text) => ({
    path: "a.rbs",
    text,
    file: parseRbs(text),
    source: "signatures",
  }));
  const environment = createEnvironment({ libraries: [], signatures, ...options });
  const moduleOf = (name) => findModule(environment, name);
  const method = (name, method, side = "instance") => moduleOf(name).methods(side).get(method);
  return {
    ...environment,
    method,
    types: (...args) => method(...args).overloads.map((overload) => printMethodType(overload)),
    typeOf: (name) => printType(environment.find(name).type),
    ancestors: (name, side = "instance") =>
      linearize(name, side, moduleOf).map(({ name, side, args }) =>
        printType({ kind: side === "instance" ? "named" : "singleton", name, args }),
      ),
  };
}

describe("the index", () => {
  test("has every kind of declaration", () => {
    const core = load();
    expect(core.find("::Array")).toMatchObject({
      kind: "class",
      source: "core",
      typeParams: [{ name: "Elem" }],
    });
    expect(core.find("::Mutex")).toMatchObject({ kind: "moduleAlias", target: "::Thread::Mutex" });
    expect(core.find("::_ToS").kind).toBe("interface");
    expect(core.typeOf("::int")).toBe("::Integer | ::_ToInt");
    expect(core.typeOf("$stdout")).toBe("::IO");
    expect(core.method("::Array", "first").overloads[0].annotations).toEqual(["implicitly-returns-nil"]);
    expect(core.find("constructor")).toBeUndefined();
  });

  test("can be read to its last type", () => {
    const all = load([], { libraries: catalog.libraries.map(({ name }) => name) });
    const methods = all
      .names()
      .flatMap((name) => findModule(all, name) ?? [])
      .flatMap((module) => [...module.methods("instance").values(), ...module.methods("singleton").values()]);
    expect(methods.length).toBeGreaterThan(5000);
    expect(
      methods.filter((method) => !method.aliasOf && !method.overloading && method.overloads.length === 0),
    ).toEqual([]);
  });

  test("has a library only when it is asked for, except stringio", () => {
    expect(load().find("::Logger")).toBeUndefined();
    expect(load().find("::StringIO").library).toBe("stringio");
    const withLogger = load([], { libraries: ["logger"] });
    expect(withLogger.libraries).toEqual(["logger", "monitor"]);
    expect(withLogger.find("::Monitor").source).toBe("library");
  });

  test("marks what the two versions of rbs declare differently", () => {
    const both = load([], { libraries: ["pstore"] });
    expect(both.find("::Float::ROUNDS").onlyIn).toBe(3);
    expect(both.find("::IO::TimeoutError").onlyIn).toBe(4);
    expect([both.method("::Integer", "dup").onlyIn, both.method("::IO", "pread").onlyIn]).toEqual([3, 4]);
    expect(both.method("::String", "upcase").onlyIn).toBeUndefined();
    expect(both.find("::PStore").arityDiffers).toBe(true);
    expect(both.find("::Array").arityDiffers).toBe(false);
    const four = load([], { indexVersionOnly: true });
    expect([four.find("::Float::ROUNDS"), four.method("::Integer", "dup")]).toEqual([undefined, undefined]);
  });

  test("has the type parameters of rbs 4 for look-ups, and those of rbs 3 for output", () => {
    const names = (options) =>
      ["::Array", "::PStore"].map((name) =>
        load([], { libraries: ["pstore"], ...options })
          .find(name)
          .typeParams.map((param) => param.name),
      );
    expect(names({ indexVersionOnly: true })).toEqual([["E"], ["K", "V"]]);
    expect(names({})).toEqual([["Elem"], []]);
  });

  test("has a method in both versions where rbs 4 has moved it to a library that is loaded", () => {
    const uuid = (libraries) => load([], { libraries }).method("::RBS::Unnamed::Random_Formatter", "uuid");
    expect(uuid([]).onlyIn).toBe(3);
    expect(uuid(["random-formatter"])).toMatchObject({ onlyIn: undefined, library: "random-formatter" });
  });
});

describe("libraries", () => {
  test.each([
    ["net/http", ["net-http"]],
    ["digest/sha2", ["digest"]],
    ["io/console/size", ["io-console"]],
    ["json.rb", ["json"]],
    ["observer", ["observable"]],
    ["net/ftp", []],
    ["constructor", []],
  ])("require %s", (feature, libraries) => expect(librariesForFeature(feature)).toEqual(libraries));

  test("a name leads to the library that defines it, not to one that reopens it", () => {
    expect(["::Date", "::CGI", "::Net::HTTP", "::String"].map(libraryDeclaring)).toEqual([
      "date",
      "cgi",
      "net-http",
      undefined,
    ]);
    expect(modulesOfLibrary("json")).toEqual(expect.arrayContaining(["::JSON", "::Date", "::String"]));
  });

  test("dependencies are those of both versions", () => {
    expect(withDependencies(["tempfile", "nonsense"])).toEqual(["delegate", "tempfile", "tmpdir"]);
    expect(withDependencies(["random-formatter"])).toEqual(["securerandom"]);
  });
});

describe("signature files", () => {
  test("resolve names lexically, across files and through aliases", () => {
    const { typeOf, find } = load([
      "module A class String end class B < Base\nX: String\nY: ::String\nZ: C::inner\nW: Nowhere end end",
      "class B type inner = bool end class C = B class Base end class A::B::Base end",
    ]);
    expect(["X", "Y", "Z", "W"].map((name) => typeOf(`::A::B::${name}`))).toEqual([
      "::A::String",
      "::String",
      "::B::inner",
      "::Nowhere",
    ]);
    expect(find("::A::B").superclass.name).toBe("::Base");
  });

  test("follow use directives, in their own file only", () => {
    const { typeOf } = load([
      "use A::B as C, A::*\nmodule A class B class D end end end X: C::D\nY: B",
      "Z: C",
    ]);
    expect(["::X", "::Y", "::Z"].map(typeOf)).toEqual(["::A::B::D", "::A::B", "::C"]);
  });

  test("see the names of the code", () => {
    const { typeOf } = load(["module A\nX: B end"], { alsoDeclared: (name) => name === "::A::B" });
    expect(typeOf("::A::X")).toBe("::A::B");
  });

  test("add overloads to core, in core's type parameters", () => {
    const { method, types, find } = load([
      "class Array[unchecked out T] def size: (T) -> bool | ... def second: () -> T end",
    ]);
    expect(types("::Array", "second")).toEqual(["() -> Elem"]);
    expect(types("::Array", "size")[0]).toBe("(Elem) -> bool");
    expect(method("::Array", "size")).toMatchObject({ source: "core", addition: { source: "signatures" } });
    expect(find("::Array").source).toBe("core");
  });

  test("give methods their visibility", () => {
    const { method, types } = load([
      "module A def self?.both: () -> void private attr_accessor a: bool\nprivate\ndef b: () -> void def self.c: () -> void end",
    ]);
    const visibilities = [["both"], ["both", "singleton"], ["a="], ["b"], ["c", "singleton"]].map(
      (args) => method("::A", ...args).visibility,
    );
    expect(visibilities).toEqual(["private", "public", "private", "private", "public"]);
    expect(types("::A", "a=")).toEqual(["(bool a) -> bool"]);
  });

  test("survive cycles", () => {
    const { ancestors, find } = load([
      "class A < B end class B < A end module M include M end class X = Y class Y = X",
    ]);
    expect(ancestors("::A")).toEqual(["::A", "::B"]);
    expect(ancestors("::M")).toEqual(["::M"]);
    expect(find("::X").kind).toBe("moduleAlias");
  });
});

describe("ancestors", () => {
  const { ancestors } = load([
    `module P end module I end module J include I end module G[T, U = Array[T]] end
     class Base[T] include I include G[T] end
     class A < Base[String] prepend P include J extend P end
     class B < Elsewhere end`,
  ]);

  test("are in Ruby's order, each once, with their arguments", () => {
    expect(ancestors("::A").join(" ")).toBe(
      "::P ::A ::J ::Base[::String] ::G[::String, ::Array[::String]] ::I ::Object ::Kernel ::BasicObject",
    );
  });

  test("of a singleton go on to Class or Module", () => {
    expect(ancestors("::A", "singleton").slice(0, 6).join(" ")).toBe(
      "singleton(::A) ::P singleton(::Base) singleton(::Object) singleton(::BasicObject) ::Class",
    );
    expect(ancestors("::P", "singleton").slice(0, 2)).toEqual(["singleton(::P)", "::Module"]);
  });

  test("end at an unknown class", () => expect(ancestors("::B")).toEqual(["::B", "::Elsewhere"]));
});

test("the first part of a path decides where it is looked up", () => {
  const exists = (name) => ["::A", "::A::B", "::B", "::B::C"].includes(name);
  expect(resolveLexically("B", ["::A"], exists)).toBe("::A::B");
  expect(resolveLexically("B::C", ["::A"], exists)).toBeUndefined();
  expect(resolveLexically("::B::C", ["::A"], exists)).toBe("::B::C");
});
