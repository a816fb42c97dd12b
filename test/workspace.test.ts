import { generate } from "../src/generate";
import { DEFAULT_ANALYSIS, DEFAULT_OUTPUT } from "../src/options";
import { Workspace } from "../src/workspace";

const textOf = (workspace) => workspace.output(DEFAULT_OUTPUT, (output) => output.single());
const a = { path: "a.rb", content: "class A; def a = B.new.b; end" };
const b = (value) => ({ path: "b.rb", content: `class B; def b = ${value}; end` });

test("after each change it answers as a first run does", () => {
  const workspace = new Workspace(DEFAULT_ANALYSIS);
  workspace.set(b("1"));
  workspace.set(a);
  expect(textOf(workspace)).toContain("def a: () -> Integer");
  workspace.set(b("1.0"));
  expect(textOf(workspace)).toBe(generate([a, b("1.0")]).text);
  workspace.configure({ ...DEFAULT_ANALYSIS, infer: "off" });
  expect(textOf(workspace)).toBe(generate([a, b("1.0")], { infer: "off" }).text);
  workspace.delete("b.rb");
  expect(textOf(workspace)).toBe(generate([a], { infer: "off" }).text);
});

test("generate reads two sources that have one path", () => {
  expect(generate([a, { ...b("1"), path: a.path }]).text).toContain("def a: () -> Integer");
});
