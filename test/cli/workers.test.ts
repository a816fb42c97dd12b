import { join } from "node:path";
import { ROOT, makeProject } from "../support/cli";

const NAMES = ["A", "B", "C", "D", "E"];
const FILES = Object.fromEntries(NAMES.map((name) => [`lib/${name}.rb`, `class ${name}\nend\n`]));

test("any number of jobs gives the same bytes, faults included", () => {
  const project = makeProject({
    "lib/bad.rb": "def (",
    "lib/deep.rb": `a${".b".repeat(500)}`,
    "lib/é.rb": "# é\nÉ = 1",
  });
  // Enough to make each worker ask for more files.
  for (let index = 0; index < 40; index++)
    project.write(
      `lib/big${index}.rb`,
      `# ${index}\nclass Big${index}\n${`x = "${"y".repeat(400)}"\n`.repeat(200)}end`,
    );
  const args = ["rb", "lib", join(ROOT, "fixtures"), "-", "--jobs"];
  const alone = project.run([...args, "1"], { input: "class Piped; end" });
  expect(alone.stdout).toMatch(/class Piped[^]*class Big39/);
  for (const jobs of ["2", "4"])
    expect(project.run([...args, jobs], { input: "class Piped; end" })).toEqual(alone);
});

test.each([
  ["exits", "process.exit(7)", "its thread ended with code 7"],
  ["throws", "throw new Error('boom')", "boom"],
])("a worker that %s costs one file", (_, crash, reason) => {
  // Workers run preloaded scripts too.
  const preload = `
    const { isMainThread, parentPort } = require("node:worker_threads");
    if (!isMainThread) {
      const post = parentPort.postMessage.bind(parentPort);
      parentPort.postMessage = (answer) => { if (answer.file.path === "lib/C.rb") ${crash}; post(answer); };
    }`;
  const project = makeProject({ ...FILES, "crash.cjs": preload });
  const { status, stdout, stderr } = project.run(["rb", "--jobs", "2"], {
    env: { NODE_OPTIONS: "--require ./crash.cjs" },
  });
  expect(status).toBe(2);
  expect(stdout.match(/(?<=^class )\w/gm)).toEqual(["A", "B", "D", "E"]);
  expect(stderr).toMatch(new RegExp(`^lib/C.rb: error: .*${reason}.*\\[internal-error\\]\n$`));
});
