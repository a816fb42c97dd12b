import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";

const ROOT = join(__dirname, "..");

/** As in docs/architecture.md. Folders on one line may not import each other. */
const STAGES = [
  ["wasm", "package-root", "package.json"],
  ["text"],
  ["diagnostics"],
  ["rbs"],
  ["options"],
  ["ruby"],
  ["annotations"],
  ["environment"],
  ["collect"],
  ["merge"],
  ["infer"],
  ["emit", "analyze", "isolate"],
  ["sync", "runtime", "prettier", "generate"],
  ["cli", "index"],
];

const sources = ["src", "wasm"].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".ts"))
    .map((path) => join(folder, path)),
);

const stageOf = (path) => path.replace(`src${sep}`, "").split(sep)[0].replace(/\.ts$/, "");
const rankOf = (stage) => STAGES.findIndex((stages) => stages.includes(stage));

/** Type-only imports load nothing, but they tie stages together all the same. */
function importsOf(path) {
  return [...readFileSync(join(ROOT, path), "utf8").matchAll(/(?:from |import\()"([^"]+)"/g)].map(
    ([, name]) => name,
  );
}

test("no import goes against the order of stages", () => {
  const wrong = sources.flatMap((path) =>
    importsOf(path)
      .filter((name) => name.startsWith("."))
      .map((name) => stageOf(relative(ROOT, join(ROOT, dirname(path), name))))
      .filter(
        (stage) => stage !== stageOf(path) && !(rankOf(stage) >= 0 && rankOf(stage) < rankOf(stageOf(path))),
      )
      .map((stage) => `${path} -> ${stage}`),
  );
  expect(wrong).toEqual([]);
});

test("only the command line and runtime touch the user's files or start processes", () => {
  const touching = sources.filter(
    (path) =>
      !["cli", "runtime"].includes(stageOf(path)) &&
      importsOf(path).some((name) => /^node:(fs|child_process)/.test(name)),
  );
  // These read the package's own files.
  expect(touching.map(stageOf).sort()).toEqual(["environment", "wasm"]);
});
