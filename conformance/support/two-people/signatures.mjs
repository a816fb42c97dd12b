/**
 * Reads and edits signatures line by line, as a person does, with none of the product's code. Each hand-written type
 * holds a unique literal, its "hand", such as `:hand17`. A slot is a parameter's name, `&` for the block, or `>`.
 */
import { keyOf } from "./ruby.mjs";

export const LOCK = "sig/.rbs-proto.lock";
export const handsIn = (text) => text.match(/:hand\d+/g) ?? [];
export const only = (files, test) => Object.fromEntries(Object.entries(files).filter(([path]) => test(path)));
export const signaturesIn = (files) => only(files, (path) => path.endsWith(".rbs"));

/** The classes and members, each as `{ path, row, line, key, owner, headers }`. Only a member has a key. */
export function entriesIn(files) {
  return Object.entries(signaturesIn(files)).flatMap(([path, text]) => {
    let headers = [];
    return text.split("\n").flatMap((indented, row) => {
      const line = indented.trim();
      const depth = indented.search(/\S/) / 2;
      const name = /^(?:def|attr_reader) ([\w.]+):/.exec(line)?.[1];
      if (/^(class|module) /.test(line)) headers = [...headers.slice(0, depth), line];
      else if (!name) return [];
      const owner = headers.map((header) => header.split(" ")[1]).join("::");
      return [{ path, row, line, key: name && keyOf(owner, name), owner, headers }];
    });
  });
}

/** The text of each slot of a member. */
export function typesIn(line) {
  const method = /^def \S+ (?:\[.*?\] )?\((.*?)\)(?: (\??\{.*\}))? -> (.*)$/.exec(line);
  if (!method) return new Map([[">", line.slice(line.indexOf(": ") + 2)]]);
  const [, params, block, result] = method;
  const named = params.split(", ").filter(Boolean);
  const types = named.map((param) => [/^\??(\w+): /.exec(param)?.[1] ?? param.split(" ").at(-1), param]);
  return new Map([...types, ...(block ? [["&", block]] : []), [">", result]]);
}

export function withSlot(line, slot, text) {
  const old = typesIn(line).get(slot);
  if (slot === ">") return line.slice(0, -old.length) + text;
  return line.replace(old, () => text);
}

export function withType(line, slot, type) {
  if (slot === ">") return withSlot(line, slot, type);
  if (slot === "&") return withSlot(line, slot, `{ (${type}) -> void }`);
  return withSlot(line, slot, slot === "key" ? `?key: ${type}` : `${type} ${slot}`);
}

/** Where the hands are, each as `{ hand, key, slot }`. One that is set aside has no slot. */
export function placesIn(files) {
  const written = entriesIn(files).flatMap(({ key, line }) =>
    [...typesIn(line)].flatMap(([slot, text]) => handsIn(text).map((hand) => ({ hand, key, slot }))),
  );
  const aside = [...(files[LOCK] ?? "").matchAll(/^([^\t\n]+) \(aside\)\t(.*)/gm)];
  return [...written, ...aside.flatMap(([, key, rest]) => handsIn(rest).map((hand) => ({ hand, key })))];
}

/** What stands between conflict markers, and the file as each side has it. A side holds all of a conflict inside it. */
export function sidesOf(text) {
  const sides = { ours: "", theirs: "", disputed: "" };
  const open = [];
  for (const line of text.split(/^/m)) {
    if (line.startsWith("<<<<<<<")) open.push("ours");
    else if (line.startsWith("=======")) open[open.length - 1] = "theirs";
    else if (line.startsWith(">>>>>>>")) open.pop();
    else for (const side of open.length > 0 ? [open[0], "disputed"] : ["ours", "theirs"]) sides[side] += line;
  }
  return sides;
}

/** One line for two versions of a member: the first, with the other's hands in the slots that have none. */
export function unite(first, second) {
  const open = ([slot, text]) =>
    handsIn(text).length > 0 && handsIn(typesIn(first).get(slot) ?? text).length === 0;
  return [...typesIn(second)].filter(open).reduce((line, [slot, text]) => withSlot(line, slot, text), first);
}

/** A file with these entries. Where two give one class a header, the first stands. */
export function textOf(entries, depth = 0) {
  const indent = "  ".repeat(depth);
  const nameAt = ({ headers }) => headers[depth]?.split(" ")[1];
  const members = entries
    .filter((entry) => entry.key && !nameAt(entry))
    .map(({ line }) => `${indent}${line}\n`);
  const classes = [...new Set(entries.map(nameAt).filter(Boolean))].map((name) => {
    const inside = entries.filter((entry) => nameAt(entry) === name);
    return `${indent}${inside[0].headers[depth]}\n${textOf(inside, depth + 1)}${indent}end\n`;
  });
  return [...members, ...classes].join("\n");
}
