import { planSync } from "../../src/sync";
import { Workspace } from "./workspace";

function analysesOf(workspace) {
  const { input } = workspace.plan().outcome.state;
  const counted = jest.fn(input.analyze);
  planSync({ ...input, analyze: counted });
  return counted.mock.calls.length;
}

test("a hand-edited method costs a second analysis only when its parameters change", () => {
  const workspace = new Workspace({ "lib/a.rb": "class A\n  def a(x) = x.foo\n  def b = 1\nend\n" });
  workspace.sync();
  workspace.edit("sig/a.rbs", "untyped x", "String x");
  expect(analysesOf(workspace.edit("lib/a.rb", "b = 1", "b(y) = :b"))).toBe(1);
  expect(analysesOf(workspace.edit("lib/a.rb", "a(x)", "a(x, y = 1)"))).toBe(2);
});
