/** Adds the pre-commit hook to whatever manages the repository's hooks. Text is only added, so the rest keeps its form. */
import { decodeText, encodeText } from "../text/decode";
import { readYaml, valueAt, withEntry } from "../text/yaml-edit";
import { type Step, type Survey, withLines } from "./survey";

const PRE_COMMIT_FILES = [".pre-commit-config.yaml"];
const LEFTHOOK_FILES = ["lefthook.yml", ".lefthook.yml", "lefthook.yaml", ".lefthook.yaml"];
/** A comment, which no quote comes before, or a message. */
const MERE_MENTION = /(?<=^|^[^"'\n]*\s)#.*|^\s*echo\s[^;&|\n]*/gm;

export function hookStep({ textOf, launcher, git, huskyFolder }: Survey): Step[] {
  const command = `${launcher} sync --fail-on-change --tracked`;
  // Hooks start at the top of the repository, where several projects may each have one.
  const prefix = git?.prefix ?? "";
  const entering = prefix === "" ? [] : [`cd ${shellWord(prefix)}`];
  const script = [...entering, command].join(" && ");
  const id = ["rbs-proto", ...(prefix.match(/[\p{L}\p{N}_-]+/gu) ?? [])].join("-");
  const find = (names: readonly string[]): string | undefined =>
    [git?.top ?? "", ""]
      .flatMap((folder) => names.map((name) => folder + name))
      .find((path) => textOf(path) !== undefined);

  const edit = (
    path: string,
    scriptsIn: (text: string) => string[],
    change: (text: string) => string | undefined,
  ): Step[] => {
    const bytes = Buffer.from(textOf(path) ?? "", "latin1");
    const old = decodeText(bytes);
    if (scriptsIn(old.text).some((each) => folderSyncedBy(each) === folderSyncedBy(script))) return [];
    const text = bytes.equals(encodeText(old)) ? change(old.text) : undefined;
    if (text === undefined) return [{ advice: `Make ${path} run: ${script}` }];
    if (textOf(path) === undefined) return [{ path, text, isExecutable: true }];
    return [{ path, text: Buffer.from(encodeText({ ...old, text })).toString("latin1") }];
  };

  const preCommit = find(PRE_COMMIT_FILES);
  if (preCommit !== undefined) {
    const hook = {
      id,
      name: `rbs-proto sync${prefix && ` in ${prefix}`}`,
      entry: prefix === "" ? script : `sh -c ${shellWord(script)}`,
      language: "system",
      pass_filenames: false,
      always_run: true,
      stages: ["pre-commit"],
    };
    return edit(preCommit, preCommitScripts, (text) =>
      withEntry(text, ["repos", 0], { repo: "local", hooks: [hook] }),
    );
  }
  const lefthook = find(LEFTHOOK_FILES);
  if (lefthook !== undefined)
    return edit(lefthook, lefthookScripts, (text) =>
      valueAt(readYaml(text), ["pre-commit", "jobs"]) === undefined
        ? withEntry(text, ["pre-commit", "commands", id], { run: script })
        : withEntry(text, ["pre-commit", "jobs", 0], { name: id, run: script }),
    );
  if (huskyFolder !== undefined)
    return edit(`${huskyFolder}/pre-commit`, shellScripts, (text) =>
      withLines(text, [prefix === "" ? script : `(${script})`]),
    );
  if (!git) return [{ advice: "No hook was added, since this is not a git repository." }];
  const lines = ["#!/bin/sh", ...entering.map((line) => `${line} || exit`), `exec ${command}`];
  // A script of the user's may be in any language, or end in `exec`.
  return edit(git.hook, shellScripts, (text) =>
    text === "" && !git.isShared ? withLines("", lines) : undefined,
  );
}

function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** Where a script runs sync, from the top of the repository, with no quotes. Absent if it does not run it. */
function folderSyncedBy(script: string): string | undefined {
  const plain = script.replace(MERE_MENTION, "").replace(/["'\\]/g, "");
  const at = plain.search(/\brbs-proto(@\S+)?\s+sync\b/);
  if (at < 0) return undefined;
  // A computed folder is taken for the top, as in `cd "$(git rev-parse --show-toplevel)"`.
  return /\bcd +(?![$`])(?:\.\/)?(.*?)\/? *(?:&&|\|\||;|$)/m.exec(plain.slice(0, at))?.[1] ?? "";
}

/** A line in parentheses is a script of its own, since its `cd` ends with it. */
function shellScripts(text: string): string[] {
  const subshell = /^\(.*\)/gm;
  return [text.replace(subshell, ""), ...(text.match(subshell) ?? [])];
}

function preCommitScripts(text: string): string[] {
  const hooks = entriesAt(readYaml(text), "repos").flatMap((repo) => entriesAt(repo, "hooks"));
  return hooks.map((hook) => {
    // The hooks that this package publishes are named by their id alone.
    const isPublished = /^rbs-proto(-check)?$/.test(textAt(hook, "id"));
    const entry = textAt(hook, "entry") || (isPublished ? "rbs-proto sync" : "");
    return [entry, ...entriesAt(hook, "args")].join(" ");
  });
}

function lefthookScripts(text: string): string[] {
  const hook = valueAt(readYaml(text), ["pre-commit"]);
  const jobs = new Set([...entriesAt(hook, "commands"), ...entriesAt(hook, "jobs")]);
  for (const job of jobs) for (const inner of entriesAt(valueAt(job, ["group"]), "jobs")) jobs.add(inner);
  return [...jobs].map((job) => textAt(job, "root").replace(/.+/, "cd $& && ") + textAt(job, "run"));
}

function entriesAt(value: unknown, key: string): unknown[] {
  return Object.values(valueAt(value, [key]) ?? []);
}

function textAt(value: unknown, key: string): string {
  const text = valueAt(value, [key]);
  return typeof text === "string" ? text : "";
}
