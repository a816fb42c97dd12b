import { findCollection } from "../../src/cli/collection";
import { compareVersions, parseLockfile } from "../../src/gems/lockfile";
import { nativeDefinitions } from "../../src/gems/native";
import { generate } from "../../src/generate";
import { makeProject } from "../support/cli";

test("a lock's gems come once each, after their dependencies, even in a circle", () => {
  const specs = [
    "a (1.0)",
    "  c (~> 2)",
    "b (1.0-java)",
    "b (1.0-x86_64-linux)",
    "  a",
    "c (2.0)",
    "  a",
    "  bundler",
  ];
  const text = `GEM\r\n  specs:\r\n${specs.map((line) => `    ${line}\r\n`).join("")}\r\nCHECKSUMS\r\n    d (1)\r\n`;
  expect(parseLockfile(text).gems.map(({ name, version }) => `${name} ${version}`)).toEqual([
    "c 2.0",
    "a 1.0",
    "b 1.0",
  ]);
});

test.each([
  ["", 1],
  ["GEM\n  specs:\n    ../up (1.0)", 3],
  ["GEM\n  specs:\n    a (../1)", 3],
])("the lock %j is faulty at line %d", (text, line) => {
  expect(parseLockfile(text).faultyLine).toBe(line);
});

test("versions sort as in RubyGems", () => {
  const sorted = ["1", "1.0.1", "1.9", "1.10.0.beta2", "1.10.0.beta10", "1.10.0.rc1", "1.10"];
  expect(sorted.toReversed().sort(compareVersions)).toEqual(sorted);
});

test("a C extension's variables are followed across files, and a method with no known owner goes everywhere", () => {
  const content = nativeDefinitions([
    `klass = rb_define_class_under(mTop, "A", rb_eArgError); rb_define_method(klass, "[]=", set, 2);
     klass = rb_define_class_under(mTop, "B", rb_cObject); rb_define_method(rb_singleton_class(klass), "make", make, 0);
     rb_define_method(given, "lost", lost, 0);`,
    'mTop = rb_define_module("Top"); rb_define_module_function(mTop, "run", run, -1);',
  ]);
  const { text } = generate([{ path: "c.rb", content }]);
  expect(text).toMatch(
    /class A < ArgumentError\n +def \[\]=: \(untyped arg1, untyped arg2\)[^]*def lost[^]*class B[^]*def self.make[^]*def lost/,
  );
  expect(text).toContain("def self?.run");
});

test("a collection does not cover the gems that it takes from the generated ones", () => {
  const source = "  source:\n    type: local\n    path: .gem_rbs_generated\n";
  const { root } = makeProject({
    "rbs_collection.lock.yaml": `path: c\ngems:\n- name: a\n  version: '1'\n${source}`,
    "c/a/1/a.rbs": "",
  });
  expect(findCollection(root, {})).toMatchObject({ names: [], diagnostics: [] });
});
