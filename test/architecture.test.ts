import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, posix, sep } from "node:path";

const ROOT = join(__dirname, "..");

/** As in docs/architecture.md. Folders on one line may not import each other. */
const LAYERS = [
  ["wasm", "package-root", "package.json"],
  ["text"],
  ["diagnostics"],
  ["rbs"],
  ["options"],
  ["ruby"],
  ["environment"],
  ["collect"],
  ["model"],
  ["merge"],
  ["infer"],
  ["emit"],
  ["plugins"],
  ["sync", "annotate", "runtime", "trace", "gems"],
  ["drift"],
  ["workspace", "init"],
  ["generate"],
  ["cli", "prettier", "index"],
];

const sources = ["src", "wasm"].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".ts"))
    .map((path) => posix.join(folder, path.replaceAll(sep, "/"))),
);

/** Each import as `{ from, name, to, runs }`. `to` is set for the project's files, and `runs` unless it takes types alone. */
const imports = sources.flatMap((from) => {
  const text = readFileSync(join(ROOT, from), "utf8");
  return [...text.matchAll(/^(?:import|export)( type)? [^;=]*? from "([^"]+)";|import\("([^"]+)"\)/gm)].map(
    ([, typeOnly, eager, lazy]) => {
      const name = eager ?? lazy;
      const base = posix.join(posix.dirname(from), name);
      const file = [`${base}.ts`, `${base}/index.ts`].find((path) => sources.includes(path)) ?? base;
      return { from, name, to: name.startsWith(".") ? file : undefined, runs: !typeOnly };
    },
  );
});
const ownImports = imports.filter(({ to }) => to !== undefined);

const layerOf = (path) => path.replace("src/", "").split("/")[0].replace(/\.ts$/, "");
const rankOf = (path) => LAYERS.findIndex((layers) => layers.includes(layerOf(path)));
const pluginOf = (path) => /^src\/plugins\/([^/]+)\//.exec(path)?.[1];
const shown = ({ from, to }) => `${from} -> ${to}`;

test("no import goes against the order of layers, not even one of types alone", () => {
  const wrong = ownImports.filter(
    ({ from, to }) => layerOf(from) !== layerOf(to) && !(rankOf(to) >= 0 && rankOf(to) < rankOf(from)),
  );
  expect(wrong.map(shown)).toEqual([]);
});

test("no circle of imports at run time crosses a folder, at any depth", () => {
  const loading = ownImports.filter(({ runs }) => runs);
  const loads = new Map(sources.map((path) => [path, []]));
  for (const { from, to } of loading) loads.get(from).push(to);
  const leadsTo = (start, goal) => {
    const reached = new Set([start]);
    for (const path of reached) for (const next of loads.get(path) ?? []) reached.add(next);
    return reached.has(goal);
  };
  const crossing = loading.filter(({ from, to }) => dirname(from) !== dirname(to) && leadsTo(to, from));
  expect(crossing.map(shown)).toEqual([]);
});

test("only the list imports a plugin, so its folder and its line there are all that deleting it takes", () => {
  const entering = ownImports.filter(({ from, to }) => pluginOf(to) && pluginOf(to) !== pluginOf(from));
  const plugins = [...new Set(sources.map(pluginOf).filter(Boolean))].sort();
  expect(entering.map(shown)).toEqual(
    plugins.map((name) => `src/plugins/list.ts -> src/plugins/${name}/index.ts`),
  );
});

test("only the command line touches the user's files or starts processes", () => {
  const touching = imports.filter(
    ({ from, name }) => layerOf(from) !== "cli" && /^node:(fs|child_process)/.test(name),
  );
  // These read the package's own files.
  expect(touching.map(({ from }) => layerOf(from)).sort()).toEqual(["environment", "wasm"]);
});

test("sync reads the disk only through the functions that record its inputs", () => {
  const reached = new Set(["src/cli/sync/start.ts", "src/cli/config.ts"]);
  for (const path of reached)
    for (const { from, to, runs } of ownImports) if (from === path && runs) reached.add(to);
  const touching = imports.filter(
    ({ from, name }) => reached.has(from) && layerOf(from) === "cli" && /^node:(fs|child_process)/.test(name),
  );
  const recording = ["files/paths", "files/read", "files/git", "files/staged", "files/walk"];
  const writing = ["files/write", "gem-store", "streams", "sync/apply", "sync/cache"];
  expect(touching.map(({ from }) => from.slice("src/cli/".length, -".ts".length)).sort()).toEqual(
    [...recording, ...writing].sort(),
  );
});
