import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { generate } from "../../src";

export const FIXTURES = join(__dirname, "../../fixtures");
export const SNAPSHOTS = join(__dirname, "../../snapshots");

/** Other areas run with `infer: "off"`, so that their snapshots show their own subject. */
const AREAS_WITH_INFERENCE = ["cases", "infer", "rails", "readme"];

/** Each fixture's path below `fixtures/`: `<area>/<case>.rb`, `.rbi`, or a folder of files that belong together. */
export function fixtureNames() {
  return readdirSync(FIXTURES)
    .filter((area) => statSync(join(FIXTURES, area)).isDirectory())
    .flatMap((area) => readdirSync(join(FIXTURES, area)).map((name) => `${area}/${name}`))
    .filter((name) => /\.rbi?$/.test(name) || statSync(join(FIXTURES, name)).isDirectory())
    .sort();
}

/**
 * A first line such as `# options: { "infer": "calls" }` gives options to `generate`; a blank line should follow it.
 * In a folder, `.rbs` files are signatures to resolve against, and `db/` and `config/` are the project's files.
 */
export function loadFixture(name) {
  const root = join(FIXTURES, name);
  const paths = statSync(root).isDirectory()
    ? readdirSync(root, { recursive: true, encoding: "utf8" }).map((path) => join(root, path))
    : [root];
  const files = paths
    .filter((path) => statSync(path).isFile())
    .sort()
    .map((path) => ({ path: relative(FIXTURES, path), content: readFileSync(path) }));
  const inProject = ({ path }) => path.slice(name.length + 1);
  const others = files.filter((file) => /^(?:db|config)\//.test(inProject(file)));
  const sources = files.filter((file) => /\.rbi?$/.test(file.path) && !others.includes(file));
  const stated = sources.map(({ content }) => /^# options: (.*)/.exec(content.toString())?.[1]).find(Boolean);
  const options = {
    infer: AREAS_WITH_INFERENCE.includes(name.split("/")[0]) ? "safe" : "off",
    signatures: files.filter(({ path }) => path.endsWith(".rbs")),
    projectFiles: others.map((file) => ({ ...file, path: inProject(file) })),
    stubs: true,
    ...JSON.parse(stated ?? "{}"),
  };
  return { sources, options };
}

/** The output, then its stubs, then its diagnostics as comments: all in all, a file that `rbs validate` accepts. */
export function snapshotOf({ sources, options }) {
  const { text, stubs, diagnostics } = generate(sources, options);
  const reported = diagnostics.map(({ path, line, column, severity, message, code }) => {
    const place = [path, line, column].filter(Boolean).join(":");
    return `# ${place}: ${severity}: ${message} [${code}]\n`;
  });
  return [text, stubs, reported.join("")].filter(Boolean).join("\n");
}

export function snapshotPath(name) {
  return join(SNAPSHOTS, `${name.replace(/\.rbi?$/, "")}.rbs`);
}

export function readSnapshot(name) {
  return existsSync(snapshotPath(name)) ? readFileSync(snapshotPath(name), "utf8") : undefined;
}
