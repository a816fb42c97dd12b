import { execFileSync } from "node:child_process";
import { CONFIG_NAMES } from "../../src/cli/prettier/config-file";
import { makeProject, ROOT } from "../support/cli";

const SOURCE = "# Doc.\nclass A\n  def b(first_parameter, second_parameter) = 1\n  private def c = 2\nend\n";
const NARROW = "[*]\nmax_line_length = 30\n";
const TRAP = "process.exit(9);";

const wraps = (files: Record<string, string>, ...args: string[]) => {
  const { stdout, stderr } = makeProject({ "lib/a.rb": SOURCE, ...files }).run(["rb", ...args]);
  expect(stderr).toBe("");
  return stdout.includes("def b: (\n");
};

test.each([
  [{ ".prettierrc": "# printWidth: 200\nprintWidth: 30\n" }, true],
  [{ ".prettierrc.toml": "printWidth = 30\n" }, true],
  [{ "package.json": '{ "prettier": { "printWidth": 30 } }' }, true],
  [{ "package.json": "{}", ".prettierrc.json": '{ "printWidth": 30 }' }, true],
  [{ ".editorconfig": "[*]\nmax_line_length = 30\n" }, true],
  [{ ".editorconfig": "[*.js]\nmax_line_length = 30\n" }, false],
  [{ ".prettierrc": '{ "overrides": [{ "files": "*.rbs", "options": { "printWidth": 30 } }] }' }, true],
  [{ ".prettierrc": '{ "overrides": [{ "files": "*.js", "options": { "printWidth": 30 } }] }' }, false],
  [{ ".prettierrc": "overrides:\n  - files: sig/*.rbs\n    options: { printWidth: 30 }\n" }, true],
  [
    {
      ".prettierrc":
        '{ "printWidth": 30, "overrides": [{ "files": ["sig/**"], "options": { "printWidth": 99 } }] }',
    },
    false,
  ],
  [{ "prettier.config.js": "process.exit(9);\nmodule.exports = { printWidth: 30 };" }, true],
  [{ ".prettierrc.json5": "{ /* printWidth: 30 */ semi: false }" }, false],
  [{ ".prettierrc.json5": "// ours\n{ printWidth: 30 /* printWidth: 99 */ }" }, true],
  [{ ".prettierrc.yml": "semi: false # printWidth: 30" }, false],
  [{ ".prettierrc.toml": "semi = false # printWidth = 30" }, false],
  [{ ".prettierrc": "pluginOptions: { printWidth: 30 }" }, false],
  [
    { "prettier.config.js": "export default { /* printWidth: 30, */ semi: false }; // printWidth: 30" },
    false,
  ],
  [{ "prettier.config.js": "export default { a: '//', printWidth: 30 }; /* printWidth: 99 */" }, true],
  [{ "package.yaml": "prettier:\n  printWidth: 30", ".prettierrc": "printWidth: 99" }, true],
  [{ ".prettierrc": "printWidth: 30", "sig/.prettierrc": "semi: false" }, false],
  [{ ".prettierrc": "printWidth: 99", ".editorconfig": NARROW }, false],
  [{ ".prettierrc": "# printWidth: 99", ".editorconfig": NARROW }, true],
])("%j: %s", (files, expected) => {
  expect(wraps(files)).toBe(expected);
});

test("gives way to --print-width", () => {
  expect(wraps({ ".prettierrc": "printWidth: 30" }, "--print-width", "100")).toBe(false);
});

test("is not taken from a script that would have to be run", () => {
  const config = "process.exit(9);\nmodule.exports = { printWidth: width };";
  const { status, stderr } = makeProject({ "lib/a.rb": SOURCE, "prettier.config.js": config }).run(["rb"]);
  expect(status).toBe(0);
  expect(stderr).toMatch(/^prettier.config.js: note: .*\[prettier-config\]\n$/);
});

test.each([
  { "prettier.config.js": TRAP },
  { "package.json": '{ "prettier": "./printWidth.js" }' },
  { "package.yaml": "prettier: ./printWidth.js" },
  { ".prettierrc": '"./printWidth.js"' },
  { ".prettierrc": "# { printWidth: 30 }\n--- !!str ./printWidth.js" },
  { ".prettierrc.json": '"./printWidth.js"' },
  { ".prettierrc.json5": "// {\n'./printWidth.js'" },
  { ".prettierrc.toml": 'printWidth = 30\nplugins = ["./printWidth.js"]' },
])("no code is run for %j, and .editorconfig still counts", (files) => {
  expect(wraps({ ...files, "printWidth.js": TRAP, ".editorconfig": NARROW })).toBe(true);
});

test("a line has no limit with `max_line_length = off`", () => {
  const source = `class A; def b(${"abcdefghijkl".split("").join()}) = 1; end`;
  expect(wraps({ "lib/a.rb": source })).toBe(true);
  expect(wraps({ "lib/a.rb": source, ".editorconfig": "[*]\nmax_line_length = off" })).toBe(false);
});

test.each([".prettierrc", ".prettierrc.json", ".prettierrc.toml"])("a broken %s is named", (name) => {
  const { status, stderr } = makeProject({ "lib/a.rb": SOURCE, [name]: "{ printWidth: [" }).run(["rb"]);
  expect([status, stderr]).toEqual([0, expect.stringContaining(`${name}: note: the print width`)]);
});

test("the config files rank as in Prettier", () => {
  const project = makeProject(Object.fromEntries(CONFIG_NAMES.map((name) => [name, '{ "prettier": {} }'])));
  const program = `(async () => {
    for (let path; (path = await require("prettier").resolveConfigFile(process.argv[1])); fs.rmSync(path)) {
      if (!path.startsWith(${JSON.stringify(project.root)})) break;
      console.log(require("node:path").basename(path));
    }
  })()`;
  const found = execFileSync(process.execPath, ["-e", program, project.path("a.rbs")], {
    cwd: ROOT,
    encoding: "utf8",
  });
  expect(found.trim().split("\n")).toEqual(CONFIG_NAMES);
});

test("the cache sees a config or an .editorconfig come and change", () => {
  const project = makeProject({ "lib/a.rb": SOURCE });
  const isCached = () => {
    const before = project.list(".rbs-proto-cache").map((name) => project.read(`.rbs-proto-cache/${name}`));
    project.run(["sync"]);
    return before.every(
      (text, index) => text === project.read(`.rbs-proto-cache/${project.list(".rbs-proto-cache")[index]}`),
    );
  };
  project.run(["sync"]);
  for (const [name, text] of [
    [".editorconfig", NARROW],
    [".editorconfig", NARROW.replace("30", "99")],
    [".prettierrc.toml", "printWidth = 30"],
    [".prettierrc.toml", "printWidth = 99"],
    ["package.yaml", "prettier: { printWidth: 30 }"],
  ]) {
    expect(isCached()).toBe(true);
    project.write(name, text);
    expect(isCached()).toBe(false);
  }
});
