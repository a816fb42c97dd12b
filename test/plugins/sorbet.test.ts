import { MAX_TYPE_NESTING } from "../../src/plugins/sorbet/types";
import { aliasNameFor } from "../../src/plugins/sorbet/aliases";
import { rbsFor } from "../support/annotations";

test.each([
  ["JSONValue", "json_value"],
  ["::A::Base64Text", "::A::base64_text"],
  ["Type", "type_type"],
])("the alias %s is named %s", (constant, name) => {
  expect(aliasNameFor(constant)).toBe(name);
});

test("nesting is limited", () => {
  const type = `${"[".repeat(MAX_TYPE_NESTING)}String${"]".repeat(MAX_TYPE_NESTING)}`;
  const { text, codes } = rbsFor(`sig { params(a: ${type}).returns(String) }\ndef m(a); work; end`);
  expect(text).toContain("(untyped a) -> String");
  expect(codes).toEqual(["unreadable-annotation"]);
});

test("a struct's own initialize replaces the generated one", () => {
  const { text } = rbsFor("class A < T::Struct\n  const :a, String\n  def initialize(text); work; end\nend");
  expect(text).toContain("def initialize: (untyped text) -> void");
});

test("a property that is declared again is one keyword", () => {
  const { text } = rbsFor("class A < T::Struct\n  const :a, String\n  const :a, Integer\nend");
  expect(text).toContain("def initialize: (a: Integer) -> void");
});

test("a reopened core class keeps core's type parameters", () => {
  const { text } = rbsFor(
    "class Hash\nA = type_member\nB = type_member\nC = type_member\nsig { returns([B, C]) }\ndef m; work; end\nend",
  );
  expect(text).toContain("def m: () -> [V, untyped]");
});

test("the sig of a skipped method does not pass to the next", () => {
  const { text } = rbsFor(
    "class A\nsig { returns(String) }\n# @rbs skip\ndef a; work; end\ndef b; work; end\nend",
  );
  expect(text).toBe("class A\n  def b: () -> untyped\nend\n");
});
