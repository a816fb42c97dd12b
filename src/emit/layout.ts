/** Nests the outline's parts into the declarations of a file. */
import { ALWAYS_PRIVATE } from "../environment/signature-methods";
import { prefixOf } from "../model/names";
import type { AttributeMember, Declaration, Member, MethodMember } from "../rbs/ast";
import { withVisibility } from "../rbs/members";
import type { Entry } from "./context";
import { Locality } from "./localize";
import type { Outline, OutlinedModule } from "./outline";

/** What one file holds of a module. */
export interface Portion {
  module: OutlinedModule;
  entries: Entry[];
  /** This file gives its superclass or self types, and its comment. */
  isHome: boolean;
  /** It is declared even with nothing inside. */
  stands: boolean;
}

export interface FileContents {
  portions: Map<string, Portion>;
  declarations: Entry<Declaration>[];
}

interface Placed<T extends Member = Member> {
  member: T;
  order: number;
}

export function wholeOutline({ modules, declarations }: Outline): FileContents {
  const portions = new Map<string, Portion>();
  for (const [name, module] of modules) {
    const { entries, needed, model } = module;
    if (needed || entries.length > 0 || model.openings.length > 0) {
      portions.set(name, { module, entries, isHome: true, stands: needed });
    }
  }
  return { portions, declarations: [...declarations] };
}

/** Each member goes to exactly one of the source files `paths`, as a rule the one that defines it. */
export function splitByFile(outline: Outline, paths: readonly string[]): Map<string, FileContents> {
  const files = new Map(
    paths.map((path): [string, FileContents] => [path, { portions: new Map(), declarations: [] }]),
  );
  const [fallback] = files.values();
  if (!fallback) return files;
  for (const [name, module] of outline.modules) {
    const { model, entries, needed } = module;
    const home = files.get(model.site.file.path) ?? fallback;
    const portionIn = (file: FileContents): Portion => {
      const isHome = file === home;
      const portion = file.portions.get(name) ?? { module, entries: [], isHome, stands: isHome && needed };
      file.portions.set(name, portion);
      return portion;
    };
    if (needed) portionIn(home);
    for (const { file } of model.openings) portionIn(files.get(file.path) ?? home);
    for (const entry of entries) portionIn(files.get(entry.model.site.file.path) ?? home).entries.push(entry);
  }
  for (const entry of outline.declarations)
    (files.get(entry.model.site.file.path) ?? fallback).declarations.push(entry);
  return files;
}

/** Each part stands in the nearest of its namespaces that the file opens, with its names shortened for that place. */
export function layOut({ portions, declarations }: FileContents, { roster }: Outline): Declaration[] {
  const children = new Map<string | undefined, Placed<Declaration>[]>();
  const place = (placed: Placed<Declaration>): void => {
    let parent = prefixOf(placed.member.name) || undefined;
    while (parent && !portions.has(parent)) parent = prefixOf(parent) || undefined;
    const siblings = children.get(parent);
    if (siblings) siblings.push(placed);
    else children.set(parent, [placed]);
  };
  for (const { member, model } of declarations) place({ member, order: model.order });

  // Longer names first, so that a module's children are complete before it is.
  for (const [name, portion] of [...portions].sort(([a], [b]) => b.length - a.length)) {
    const own = portion.entries.map(({ member, model }): Placed => ({ member, order: model.order }));
    const nested = children.get(name);
    const inner = nested ? own.concat(nested) : own;
    if (inner.length === 0 && !portion.stands) continue;
    const { model } = portion.module;
    const first = inner.reduce(
      (least, { order }) => Math.min(least, order),
      portion.isHome ? model.order : Infinity,
    );
    inner.sort(
      (a, b) =>
        Number(b.member.kind === "variable") - Number(a.member.kind === "variable") || a.order - b.order,
    );
    place({
      member: { ...headerIn(portion), members: withPrivateSection(inner.map(({ member }) => member)) },
      order: first,
    });
  }

  const top = new Locality(roster);
  return (children.get(undefined) ?? [])
    .sort((a, b) => a.order - b.order)
    .map(({ member }) => top.localize(member));
}

function headerIn({ module: { header }, isHome }: Portion): OutlinedModule["header"] {
  if (isHome) return header;
  const { name, typeParams, members } = header;
  return header.kind === "class"
    ? { kind: "class", name, typeParams, members }
    : { kind: "module", name, typeParams, members, selfTypes: [] };
}

/** Private instance methods that no public one follows go under a `private`; the others say so themselves. */
function withPrivateSection(members: Member[]): Member[] {
  const isSectioned = (member: Member): member is MethodMember | AttributeMember =>
    (member.kind === "method" || member.kind === "attribute") &&
    member.side === "instance" &&
    member.visibility === "private";
  const isPublic = (member: Member): boolean =>
    (member.kind === "method" || member.kind === "attribute") &&
    member.visibility !== "private" &&
    !ALWAYS_PRIVATE.has(member.name);
  const lastPublic = members.findLastIndex(isPublic);
  const start = members.findIndex((member, index) => index > lastPublic && isSectioned(member));
  if (start < 0) return members;
  const rest = members
    .slice(start)
    .map((member) => (isSectioned(member) ? withVisibility(member, undefined) : member));
  return [...members.slice(0, start), { kind: "section", visibility: "private" }, ...rest];
}
