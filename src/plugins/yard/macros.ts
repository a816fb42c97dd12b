/** `@!macro`: text that comments share, and in which `$1` and its like stand for the arguments of a call. */
import { commentBlocksBetween } from "../../collect/comments";
import type { CommentLine } from "../../collect/facts";
import type { Project } from "../../model/project";
import { MAX_MACRO_LENGTH, MAX_MACRO_NESTING } from "./limits";
import { outdent, readTags, type Tag } from "./tags";

/** A macro that applies to every call of a method. */
export interface Attachment {
  holder: string;
  body: readonly CommentLine[];
}

export interface MacroTable {
  byName: ReadonlyMap<string, readonly CommentLine[]>;
  /** By the name of the method. */
  attached: ReadonlyMap<string, readonly Attachment[]>;
}

const MACRO_HEAD = /^\s*(?:\[([^\]]*)\])?\s*([^\s[]+)?/;
const PLACEHOLDER = /(\\)?\$(?:\{(-?\d+|\*)(-)?(-?\d+)?\}|(-?\d+|\*))/g;

export function readMacroHead({ head }: Tag): { attaches: boolean; name: string | undefined } {
  const [, flags = "", name] = MACRO_HEAD.exec(head.text) ?? [];
  return { attaches: flags.includes("attach"), name };
}

/** The text that a `@!macro` tag defines or names. */
export function bodyOfMacro(tag: Tag, project: Project): readonly CommentLine[] | undefined {
  return tag.body.length > 0 ? tag.body : macrosOfProject(project).byName.get(readMacroHead(tag).name ?? "");
}

/** `words` are the method's name and its arguments, and `source` is what `$*` stands for. Absent where it grows too long. */
export function interpolate(
  body: readonly CommentLine[],
  words: readonly string[],
  source: string,
): CommentLine[] | undefined {
  let room = MAX_MACRO_LENGTH;
  const place = (index: string): number => (Number(index) < 0 ? words.length + Number(index) : Number(index));
  const fill = (
    all: string,
    escape?: string,
    braced?: string,
    dash?: string,
    last?: string,
    bare?: string,
  ): string => {
    const first = braced ?? bare ?? "";
    if (escape || room < 0) return all.slice(1);
    const end = dash ? place(last ?? "-1") : place(first);
    const text = first === "*" ? source : words.slice(place(first), end + 1).join(", ");
    room -= text.length;
    return text.replace(/\s+/g, " ");
  };
  const lines = outdent(body).map(({ text, at }) => ({ text: text.replace(PLACEHOLDER, fill), at }));
  return room < 0 ? undefined : lines;
}

const tables = new WeakMap<Project, MacroTable>();

export function macrosOfProject(project: Project): MacroTable {
  const table = tables.get(project) ?? findMacros(project);
  tables.set(project, table);
  return table;
}

function findMacros(project: Project): MacroTable {
  const byName = new Map<string, readonly CommentLine[]>();
  const attached = new Map<string, Attachment[]>();
  const enter = (lines: readonly CommentLine[], depth: number): void => {
    for (const tag of readTags(lines)) {
      const name = tag.name === "!macro" && tag.body.length > 0 ? readMacroHead(tag).name : undefined;
      if (name !== undefined && !byName.has(name)) byName.set(name, tag.body);
      if (tag.body.length > 0 && depth < MAX_MACRO_NESTING) enter(outdent(tag.body), depth + 1);
    }
  };
  const files = project.files.filter(({ file }) => /@!?macro/.test(file.text));
  for (const { file } of files)
    for (const { lines } of commentBlocksBetween(file, 0, file.text.length)) enter(lines, 0);
  for (const fact of files.flatMap(({ facts }) => facts)) {
    if (fact.kind !== "method" && fact.kind !== "deferred") continue;
    const name = fact.kind === "method" ? fact.name : fact.call.name;
    const holder = project.moduleOf(fact.owner)?.name;
    for (const tag of readTags(fact.comments.above)) {
      if (tag.name !== "!macro" || holder === undefined) continue;
      const { attaches, name: macro = "" } = readMacroHead(tag);
      // YARD attaches every macro that is defined on a class method, but one without arguments only shares text.
      const isImplied =
        fact.kind === "method" &&
        fact.side === "singleton" &&
        tag.body.some(({ text }) => /\$[\d{*-]/.test(text));
      const body = tag.body.length > 0 ? tag.body : byName.get(macro);
      if (body && (attaches || isImplied))
        attached.set(name, [...(attached.get(name) ?? []), { holder, body }]);
    }
  }
  return { byName, attached };
}
