import { generate } from "../../src";
import { PLUGINS } from "../../src/plugins";
import { collect } from "../../src/workspace/analyze";
import { infer } from "../../src/infer";
import { MAX_VARIABLES_PER_BODY } from "../../src/infer/limits";
import { Program } from "../../src/infer/program/program";
import { createTasks } from "../../src/infer/flow/tasks";
import { Solver } from "../../src/infer/values/solver";
import { merge } from "../../src/merge";
import { DEFAULT_ANALYSIS } from "../../src/options";
import { MAX_NESTING } from "../../src/ruby/limits";

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

function signatures(content, options = {}) {
  const { text, diagnostics } = generate([{ path: "a.rb", content }], options);
  expect(diagnostics).toEqual([]);
  return text;
}

function projectOf(content) {
  return merge([collect({ path: "a.rb", content })], DEFAULT_ANALYSIS, PLUGINS);
}

function runsPerTask(content) {
  const program = new Program(projectOf(content), false, PLUGINS, new Solver());
  const tasks = createTasks(program);
  program.solver.solve(tasks, () => {});
  return tasks.map(({ runs }) => runs);
}

describe("long chains", () => {
  const chain = (link) => `class A\n${lines(3000, link)}\ndef m3000(text = "a") = 1\nend`;

  test("a type travels along any number of calls", () => {
    expect(signatures(chain((i) => `def m${i} = m${i + 1}`))).toContain("def m0: () -> Integer");
  });

  test("parameters travel along any number of forwarding methods", () => {
    const text = signatures(chain((i) => `def m${i}(...) = m${i + 1}(...)`));
    expect(text).toContain("def m0: (?String text) -> Integer");
  });

  test("a type travels along any number of constants", () => {
    expect(signatures(`${lines(3000, (i) => `C${i} = C${i + 1} + 1`)}\nC3000 = 1`)).toContain("C0: Integer");
  });

  test("each link is evaluated a few times, even where one method calls them all", () => {
    const hub = `class A\ndef hub\n${lines(3000, (i) => `m${i}`)}\nend\nend\n`;
    const runs = runsPerTask(hub + chain((i) => `def m${i} = m${i + 1}`));
    expect(Math.max(...runs)).toBeLessThan(10);
  });
});

describe("deep nesting", () => {
  test("bodies at the parser's limit may call each other", () => {
    const tail = ".itself".repeat(MAX_NESTING - 10);
    const text = signatures(`class A\n${lines(40, (i) => `def m${i} = m${i + 1}${tail}`)}\ndef m40 = 1\nend`);
    expect(text).toContain("def m0: () -> Integer");
  });

  test("nested loops that each change a local do not multiply", () => {
    const open = lines(40, (i) => `x${i} = 1; [1].each do x${i} = "a"`);
    expect(signatures(`def a\n${open}\n${"end\n".repeat(40)}:done\nend`)).toContain("def a: () -> Symbol");
  });

  test.each([
    ["retries", (i) => `x${i} = 1; begin`, (i) => `rescue; x${i} = "a"; retry; end`],
    ["folds", (i) => `[1].inject(0) do |sum${i}, _|`, () => `"a"; end`],
  ])("nested %s do not multiply", (_, open, close) => {
    const text = signatures(
      `def a\n${lines(40, open)}\nwork\n${lines(40, (i) => close(39 - i))}\n:done\nend`,
    );
    expect(text).toContain("def a: () -> Symbol");
  });

  test("a collection that holds itself is cut off", () => {
    expect(signatures("def a\nlist = []\nlist << list\nlist\nend")).toMatch(/-> (Array\[)+untyped\]+\n/);
  });
});

test("an internal error costs one body, and the types that it could contradict", () => {
  const project = projectOf("class A\ndef initialize = @a = @b = 1\ndef bad = @a = [1]\ndef good = 1\nend");
  const { methods, variables } = project.modules.get("::A");
  const [bad, good] = ["bad", "good"].map((name) => methods.instance.get(name));
  bad.definitions[0].body.value = { kind: "global", name: undefined };

  infer(project, "safe", PLUGINS);

  expect(project.diagnostics).toMatchObject([{ code: "inference-failed", path: "a.rb", line: 3 }]);
  expect(bad.signatures[0].returns.origin).toBe("none");
  expect(good.signatures[0].returns.origin).toBe("inferred");
  expect(variables.instance.get("@a").slot.origin).toBe("none");
  expect(variables.instance.get("@b").slot.origin).toBe("inferred");
});

test("a body with too many variables is skipped, with a warning", () => {
  const content = `def a\n${lines(MAX_VARIABLES_PER_BODY + 1, (i) => `v${i} = 1`)}\nend\ndef b = 1`;
  const { text, diagnostics } = generate([{ path: "a.rb", content }]);
  expect(diagnostics).toMatchObject([{ code: "inference-skipped", line: 1 }]);
  expect(text).toMatch(/def a: \(\) -> untyped\s+def b: \(\) -> Integer/);
});

test("a union reads the same whichever member is met first", () => {
  const returned = (body) => /-> (.*)/.exec(signatures(`def a(x) = ${body}`))[1];
  expect(returned("x ? 1 : :a")).toBe(returned("x ? :a : 1"));
});

test.each(["off", "safe", "calls"])("the bodies of an interface file say nothing at level %s", (level) => {
  const { text } = generate([{ path: "a.rbi", content: "class A\ndef a; end\nend" }], { infer: level });
  expect(text).toContain("def a: () -> untyped");
});
