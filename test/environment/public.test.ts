import { loadEnvironment } from "../../src/environment/public";
import { RbsSyntaxError } from "../../src/rbs/parser";
import { printMethodType } from "../../src/rbs/printer";

const content = `
  interface _Named def name: () -> String end
  class Box[T]
    include _Named
    include Enumerable[T]
    def initialize: [T] (T seed) -> void
    alias title name
    alias self.build self.new
  end
  class Crate < Box[Integer] def name: (bool) -> Symbol | ... end
  class Carton = Crate`;
const environment = loadEnvironment({ libraries: ["logger"], signatures: [{ path: "box.rbs", content }] });
const types = (...args) => environment.method(...args).overloads.map((overload) => printMethodType(overload));

test("gives declarations, through aliases too", () => {
  expect(environment.declaration("Carton")).toMatchObject({ name: "::Crate", superclass: { name: "::Box" } });
  expect(environment.declaration("::Logger").superclass.name).toBe("::Object");
  expect(environment.declaration("Nothing")).toBeUndefined();
  expect([environment.ancestors("Nothing"), environment.methodNames("Nothing")]).toEqual([[], []]);
});

test("gives inherited methods in terms of the class", () => {
  expect(types("Crate", "entries")).toEqual(["() -> ::Array[::Integer]"]);
  expect(types("Crate", "name")).toEqual(["(bool) -> ::Symbol", "() -> ::String"]);
  expect(types("Crate", "title")).toEqual(["() -> ::String"]);
  expect(environment.method("Crate", "puts")).toMatchObject({ definedIn: "::Kernel", visibility: "private" });
  expect(environment.methodNames("Box", "singleton")).toContain("build");
});

test("types new and its aliases by initialize", () => {
  expect(types("Box", "new", "singleton")).toEqual(["[T, T_] (T_ seed) -> ::Box[T]"]);
  expect(types("Box", "build", "singleton")).toEqual(types("Box", "new", "singleton"));
});

test("changing an answer does not change the next", () => {
  environment.declaration("Array").typeParams.pop();
  expect(loadEnvironment().declaration("Array").typeParams).toHaveLength(1);
});

test("throws for an unknown library and for a file that does not parse", () => {
  expect(() => loadEnvironment({ libraries: ["loger"] })).toThrow("loger is not a standard library");
  const broken = () => loadEnvironment({ signatures: [{ path: "a.rbs", content: "\nclass" }] });
  expect(broken).toThrow(RbsSyntaxError);
  expect(broken).toThrow(/^a\.rbs:2:/);
});
