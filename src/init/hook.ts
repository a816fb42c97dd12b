/** Adds the pre-commit hook to whatever manages the project's hooks. Only lines are added, so the rest keeps its form. */
import { type Step, type Survey, withLines } from "./survey";

const PRE_COMMIT_FILE = ".pre-commit-config.yaml";
const LEFTHOOK_FILES = ["lefthook.yml", ".lefthook.yml", "lefthook.yaml", ".lefthook.yaml"];
const HUSKY_FILE = ".husky/pre-commit";

export function hookStep({ textOf, launcher, git, usesHusky }: Survey): Step[] {
  const command = `${launcher} sync --fail-on-change --tracked`;
  const edit = (path: string, change: (text: string) => string | undefined, isExecutable = false): Step[] => {
    const before = textOf(path) ?? "";
    if (/^[^#\n]*\brbs-proto\b/m.test(before)) return [];
    const text = change(before);
    return [text === undefined ? { advice: `Make ${path} run: ${command}` } : { path, text, isExecutable }];
  };

  if (textOf(PRE_COMMIT_FILE) !== undefined) {
    const hook = [
      "- id: rbs-proto",
      "  name: rbs-proto sync",
      `  entry: ${command}`,
      "  language: system",
      "  pass_filenames: false",
      "  always_run: true",
      "  stages: [pre-commit]",
    ];
    return edit(PRE_COMMIT_FILE, (text) =>
      addBelow(text, ["repos"], ["- repo: local", "  hooks:", ...indented(hook, 4)]),
    );
  }
  const lefthook = LEFTHOOK_FILES.find((path) => textOf(path) !== undefined);
  if (lefthook !== undefined)
    return edit(lefthook, (text) =>
      addBelow(text, ["pre-commit", "commands"], ["rbs-proto:", `  run: ${command}`]),
    );
  if (usesHusky) return edit(HUSKY_FILE, (text) => withLines(text, [command]), true);
  if (!git) return [{ advice: "No hook was added, since this is not a git repository." }];
  if (git.isShared) return edit(git.hook, () => undefined);
  const folder = git.prefix.replace(/\/$/, "").replaceAll("'", "'\\''");
  const entering = folder === "" ? [] : [`cd '${folder}/' || exit`];
  // The hook may be that of another project in this repository.
  if (textOf(git.hook)?.includes(folder) === false)
    return [{ advice: `Make ${git.hook} run, in ${git.prefix}: ${command}` }];
  // A script of the user's may be in any language, or end in `exec`.
  return edit(
    git.hook,
    (text) => (text === "" ? withLines("", ["#!/bin/sh", ...entering, `exec ${command}`]) : undefined),
    true,
  );
}

/** Puts lines first below a path of keys in a YAML file, adding the keys that it lacks. Absent for a form other than blocks. */
function addBelow(text: string, keys: readonly string[], added: readonly string[]): string | undefined {
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  const lines = withLines(text, []).split(lineEnd).slice(0, -1);
  const depthOf = (line: string): number => line.search(/\S/);
  const hasContent = (line: string): boolean => !/^\s*(#|---|$)/.test(line);
  if (/^\s*[{[]/.test(lines.find(hasContent) ?? "")) return undefined;
  let start = 0;
  let depth = 0;
  for (const [level, key] of keys.entries()) {
    const end = lines.findIndex((line, index) => index >= start && hasContent(line) && depthOf(line) < depth);
    const at = lines
      .slice(0, end < 0 ? undefined : end)
      .findIndex((line, index) => index >= start && line.startsWith(`${" ".repeat(depth)}${key}:`));
    if (at < 0) {
      const block = keys
        .slice(level)
        .reduceRight((inner, outer) => [`${outer}:`, ...indented(inner, 2)], added);
      return (
        lines.toSpliced(level === 0 ? lines.length : start, 0, ...indented(block, depth)).join(lineEnd) +
        lineEnd
      );
    }
    if (!/:\s*(#.*)?$/.test(lines[at] ?? "")) return undefined;
    start = at + 1;
    const first = lines.slice(start).find(hasContent) ?? "";
    // A list's items may stand as deep as their key.
    depth = depthOf(first) > depth || /^\s*- /.test(first) ? depthOf(first) : depth + 2;
  }
  return lines.toSpliced(start, 0, ...indented(added, depth)).join(lineEnd) + lineEnd;
}

function indented(lines: readonly string[], depth: number): string[] {
  return lines.map((line) => " ".repeat(depth) + line);
}
