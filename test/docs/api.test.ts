import { spawnSync } from "node:child_process";
import * as api from "../../src";
import { ROOT } from "../support/cli";
import { codeBlocks, readDoc } from "../support/markdown";

const blocks = codeBlocks("docs/api.md");
const examples = blocks.flatMap((block, index) =>
  block.language === "js" ? [[block.code, blocks[index + 1].code]] : [],
);

function runInPackage(inputType, code) {
  return spawnSync(process.execPath, [`--input-type=${inputType}`, "-e", code], {
    cwd: ROOT,
    encoding: "utf8",
  });
}

test.each(examples)("example %# prints what the page says", (code, expected) => {
  expect(runInPackage("commonjs", code)).toMatchObject({ stdout: expected, stderr: "" });
});

test("the page names every export, and each can be imported from a module", () => {
  const names = Object.keys(api).sort();
  expect(names.filter((name) => !readDoc("docs/api.md").includes(name))).toEqual([]);
  expect(runInPackage("module", `import { ${names} } from "rbs-proto";`)).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test.each([
  [["class A; end"], {}, /\{ path, content \}/],
  [[], { infer: "all" }, /infer must be/],
  [[], { rbsVersion: 2 }, /rbsVersion must be/],
  [[], { printWidth: 0 }, /printWidth must be/],
  [[], { libraries: ["nothing"] }, /nothing is not a standard library/],
])("generate(%j, %j) throws", (sources, options, message) => {
  expect(() => api.generate(sources, options)).toThrow(message);
});

test("a broken signature file is a diagnostic, and the rest is still done", () => {
  const { text, diagnostics } = api.generate([{ path: "a.rb", content: "class A; end" }], {
    signatures: [{ path: "b.rbs", content: "class B\n  def\nend" }],
  });
  expect(text).toBe("class A\nend\n");
  expect(diagnostics).toMatchObject([
    { path: "b.rbs", line: 3, severity: "error", code: "rbs-syntax-error" },
  ]);
});
