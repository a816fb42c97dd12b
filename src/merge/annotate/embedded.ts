/** Resolves the type aliases and interfaces that annotations declare, and mends those that RBS would reject. */
import { invalidDeclaration } from "../../diagnostics/annotations";
import type { InterfaceDeclaration, Member, Type, TypeAliasDeclaration } from "../../rbs/ast";
import { mapMember } from "../../rbs/map-types";
import { UNTYPED } from "../../rbs/types";
import type { EmbeddedModel } from "../model";
import type { Resolver, Setting } from "./resolver";
import { settingAt } from "./settings";
import { partsOf, resolveTypeParams } from "./type-params";

export function resolveEmbedded(resolver: Resolver): void {
  const all = [...resolver.embedded.values()];
  for (const embedded of all) embedded.declaration = resolveDeclaration(resolver, embedded);
  for (const embedded of all) {
    const { declaration } = embedded;
    if (declaration.kind === "interface")
      embedded.declaration = mendInterface(resolver, declaration, settingOf(embedded));
    else {
      const fault = faultOfAlias(resolver, declaration);
      if (!fault) continue;
      resolver.warn(settingOf(embedded), invalidDeclaration(declaration.name, fault), declaration.name);
      embedded.declaration = { ...declaration, type: UNTYPED };
    }
  }
}

function settingOf({ site }: EmbeddedModel): Setting {
  const notation = site.statedBy ?? "inline";
  return { ...settingAt(site, notation, undefined), methodVariables: notation === "sorbet" ? [] : undefined };
}

function resolveDeclaration(resolver: Resolver, embedded: EmbeddedModel): EmbeddedModel["declaration"] {
  const setting = settingOf(embedded);
  const resolve = (type: Type): Type => resolver.resolve(type, setting);
  const written = embedded.site.declaration;
  const header = {
    name: embedded.declaration.name,
    typeParams: resolveTypeParams(resolver, written.typeParams, setting),
  };
  if (written.kind === "typeAlias") return { ...written, ...header, type: resolve(written.type) };
  return { ...written, ...header, members: written.members.map((member) => mapMember(member, resolve)) };
}

/** The declarations that `start` leads to, one step or more along `next`. */
function reachable(
  resolver: Resolver,
  start: Declaration,
  next: (from: Declaration) => readonly Type[],
): Set<Declaration> {
  const found = new Set<Declaration>();
  const waiting = [start];
  for (let from = waiting.pop(); from; from = waiting.pop()) {
    for (const type of next(from)) {
      const to = type.kind === "named" ? resolver.embedded.get(type.name)?.declaration : undefined;
      if (!to || found.has(to)) continue;
      found.add(to);
      waiting.push(to);
    }
  }
  return found;
}

type Declaration = EmbeddedModel["declaration"];

function faultOfAlias(resolver: Resolver, alias: TypeAliasDeclaration): string | undefined {
  const along = (parts: (type: Type) => readonly Type[]) => (from: Declaration) =>
    from.kind === "typeAlias" ? parts(from.type) : [];
  if (reachable(resolver, alias, along(unguardedParts)).has(alias)) return "it stands for itself";
  if (alias.typeParams.length === 0) return undefined;
  const isIrregular = [...reachable(resolver, alias, along(partsOf))].some(
    (other) =>
      other.kind === "typeAlias" &&
      partsOf(other.type).some(
        (part) => part.kind === "named" && part.name === alias.name && !passesOwnParams(part.args, other),
      ),
  );
  return isIrregular ? "it refers to itself with other type arguments" : undefined;
}

function passesOwnParams(args: readonly Type[], { typeParams }: TypeAliasDeclaration): boolean {
  return args.every(
    (arg, index) =>
      arg.kind === "untyped" || (arg.kind === "variable" && arg.name === typeParams[index]?.name),
  );
}

/** The types that a value of this type may itself be, as opposed to those that it holds. */
function unguardedParts(type: Type): readonly Type[] {
  if (type.kind === "optional") return unguardedParts(type.type);
  return type.kind === "union" || type.kind === "intersection" ? type.types.flatMap(unguardedParts) : [type];
}

function includesOf(declaration: Declaration): Type[] {
  if (declaration.kind !== "interface") return [];
  return declaration.members.flatMap((member) => (member.kind === "mixin" ? member.module : []));
}

function mendInterface(
  resolver: Resolver,
  declaration: InterfaceDeclaration,
  setting: Setting,
): InterfaceDeclaration {
  const names = new Set<string>();
  const methods = new Set(
    declaration.members.flatMap((member) => (member.kind === "method" ? member.name : [])),
  );
  const faultOf = (member: Member): string | undefined => {
    if (member.kind === "mixin") {
      const { name } = member.module;
      if (resolver.project.resolve(name, undefined).kind !== "type")
        return `\`${name}\` is no known interface`;
      const included = resolver.embedded.get(name)?.declaration;
      return included && reachable(resolver, included, includesOf).has(declaration)
        ? "it includes itself"
        : undefined;
    }
    if (member.kind !== "method" && member.kind !== "alias") return undefined;
    if (names.has(member.name)) return `it declares \`${member.name}\` twice`;
    names.add(member.name);
    if (member.kind === "method")
      return member.overloading ? `\`${member.name}\` has nothing to add to` : undefined;
    return methods.has(member.target) ? undefined : `it has no method \`${member.target}\``;
  };
  const members = declaration.members.filter((member) => {
    const fault = faultOf(member);
    if (fault) resolver.warn(setting, invalidDeclaration(declaration.name, fault), declaration.name + fault);
    return !fault;
  });
  return { ...declaration, members };
}
