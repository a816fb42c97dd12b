/** Names outside ASCII, which rbs 4.2 reads and rbs 3 does not. */
import { DEFAULT_OUTPUT } from "../../src/options";
import { classA, Workspace } from "./workspace";

const IN_4 = { output: { ...DEFAULT_OUTPUT, rbsVersion: 4 } };

const RUBY =
  "class Menü\n  MAß = 1\n  def initialize = @größe = 1\n  def größe(maß, höhe: 1) = f(maß)\nend\n";
const BY_HAND = [
  "class Menü",
  "  MAß: Numeric",
  "  @größe: Numeric",
  "  def initialize: () -> void",
  "  def größe: (Menü maß, ?höhe: Numeric) -> :groß",
  "end\n",
].join("\n");

test.each([{}, IN_4])("a hand-written signature stays, and fits its code (%#)", (options) => {
  const project = new Workspace({ "lib/a.rb": RUBY, "sig/a.rbs": BY_HAND });
  expect(project.drift({}, options)).toEqual([]);
  expect(project.sync({ ...options, prune: true }).read()).toBe(BY_HAND);
  project.edit("lib/a.rb", "maß, ", "maß, tiefe, ");
  expect(project.drift({}, options)).toEqual(["parameters Menü#größe"]);
});

test("version 4 writes them, keeps an edited slot, and follows the code", () => {
  const project = new Workspace({ "lib/a.rb": RUBY }).sync(IN_4);
  expect(project.read()).toContain("def größe: (untyped maß, ?höhe: Integer) -> untyped");
  project.edit("sig/a.rbs", "untyped maß", "Menü maß");
  project.edit("lib/a.rb", "höhe: 1", 'tür: true, höhe: "a"').sync(IN_4);
  expect(project.read()).toContain("def größe: (Menü maß, ?tür: bool, ?höhe: String) -> untyped");
});

test("going back to version 3 removes only what was generated", () => {
  const project = new Workspace({ "lib/a.rb": RUBY }).sync(IN_4);
  project.edit("sig/a.rbs", "MAß: Integer", "MAß: Numeric").sync(IN_4).sync();
  expect(project.read()).toBe("class Menü\n  MAß: Numeric\nend\n");
});

test("a new keyword leaves a hand-written signature readable by the rbs that could read it", () => {
  const project = new Workspace({
    "lib/a.rb": classA("def a(x) = f(x)", "def b(maß) = f(maß)"),
    "sig/a.rbs": classA("def a: (String x) -> void", "def b: (String maß) -> void"),
  }).sync();
  project.write("lib/a.rb", classA("def a(x, tür: 1) = f(x)", "def b(maß, tür: 1) = f(maß)")).sync();
  expect(project.read()).toBe(
    classA("def a: (String x, **untyped) -> void", "def b: (String maß, ?tür: untyped) -> void"),
  );
});
