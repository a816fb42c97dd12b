/** Resolves the type aliases and interfaces that annotations declare, and mends those that RBS would reject. */
import { invalidDeclaration } from "../../diagnostics/annotations";
import type { EmbeddedModel } from "../../model/model";
import type { Type, TypeAliasDeclaration } from "../../rbs/ast";
import { mapMember } from "../../rbs/map-types";
import { UNTYPED } from "../../rbs/types";
import { mendInterface } from "./interfaces";
import { type EmbeddedDeclaration, reachable } from "./reachable";
import type { TypeResolver } from "./resolver";
import { resolveTypeParams, typesWithin } from "./type-params";
import { type TypeSite, typeSiteAt } from "./type-site";

export function resolveEmbedded(resolver: TypeResolver): void {
  const all = [...resolver.embedded.values()];
  for (const embedded of all) embedded.declaration = resolveDeclaration(resolver, embedded);
  for (const embedded of all) {
    const { declaration } = embedded;
    if (declaration.kind === "interface")
      embedded.declaration = mendInterface(resolver, declaration, typeSiteOf(embedded));
    else {
      const fault = faultOfAlias(resolver, declaration);
      if (!fault) continue;
      resolver.warn(typeSiteOf(embedded), invalidDeclaration(declaration.name, fault), declaration.name);
      embedded.declaration = { ...declaration, type: UNTYPED };
    }
  }
}

function typeSiteOf({ site }: EmbeddedModel): TypeSite {
  const { declaration, statedBy } = site;
  const methodVariables =
    declaration.kind === "typeAlias" ? declaration.typeParams.map(({ name }) => name) : undefined;
  return { ...typeSiteAt(site, statedBy), methodVariables };
}

function resolveDeclaration(resolver: TypeResolver, embedded: EmbeddedModel): EmbeddedDeclaration {
  const where = typeSiteOf(embedded);
  const resolve = (type: Type): Type => resolver.resolve(type, where);
  const written = embedded.site.declaration;
  const header = {
    name: embedded.declaration.name,
    typeParams: resolveTypeParams(resolver, written.typeParams, where),
  };
  if (written.kind === "typeAlias") return { ...written, ...header, type: resolve(written.type) };
  return { ...written, ...header, members: written.members.map((member) => mapMember(member, resolve)) };
}

function faultOfAlias(resolver: TypeResolver, alias: TypeAliasDeclaration): string | undefined {
  const along = (parts: (type: Type) => readonly Type[]) => (from: EmbeddedDeclaration) =>
    from.kind === "typeAlias" ? parts(from.type) : [];
  if (reachable(resolver, alias, along(unguardedParts)).has(alias)) return "it stands for itself";
  if (alias.typeParams.length === 0) return undefined;
  const isIrregular = [...reachable(resolver, alias, along(typesWithin))].some(
    (other) =>
      other.kind === "typeAlias" &&
      typesWithin(other.type).some(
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
