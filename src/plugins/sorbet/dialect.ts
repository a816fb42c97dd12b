/** Gives the model the types of `sig`, `T.let` and type members. */
import type { Dialect, ValueFact } from "../../merge/annotate/dialect";
import type { TypeResolver } from "../../merge/annotate/resolver";
import { genericOf, type TypeSite, typeSiteAt } from "../../merge/annotate/type-site";
import type { ModuleModel, Slot } from "../../model/model";
import { BOOL } from "../../rbs/types";
import { aliasNameFor } from "./aliases";
import { assertedType, isRuntimeHelper } from "./calls";
import { sorbetSignatures } from "./methods";
import { addRequiredAncestors, mixInClassMethods, passTypeMembers } from "./parents";
import { inheritProps } from "./props";
import { readSig } from "./sig";
import { readSorbetType, typeOfHelper } from "./types";

export function sorbetDialect(resolver: TypeResolver): Dialect {
  const { project, embedded } = resolver;
  const aliases = new Set(
    [...embedded].flatMap(([name, { site }]) => (site.statedBy === "sorbet" ? name : [])),
  );
  return {
    notation: "sorbet",
    statesInheritedMethods: true,
    findName(path, { nesting }, found) {
      const helper = typeOfHelper(path);
      if (helper?.kind === "named") return project.resolve(helper.name, undefined);
      const alias = aliases.size > 0 ? project.resolve(aliasNameFor(path), nesting) : undefined;
      const isNearer =
        alias && (found.kind === "unknown" || alias.name.split("::").length > found.name.split("::").length);
      if (isNearer && aliases.has(alias.name)) return alias;
      // A value of a `T::Enum` may stand as a type.
      const value =
        found.kind === "constant"
          ? found.model?.assignments.find(({ statedBy }) => statedBy === "sorbet")
          : undefined;
      return value?.type?.kind === "named" ? project.resolve(value.type.name, value.nesting) : undefined;
    },
    typeOfName: (_, written) => (typeOfHelper(written)?.kind === "bool" ? BOOL : undefined),
    declare() {
      for (const module of project.modules.values())
        if (isRuntimeHelper(module.superclass?.name)) module.superclass = undefined;
    },
    typeHeaders() {
      for (const module of project.modules.values()) {
        passTypeMembers(resolver, module);
        addRequiredAncestors(resolver, module);
      }
      mixInClassMethods(project);
    },
    readMethod: (method, definition) =>
      definition.sigs.length > 0
        ? { signatures: () => sorbetSignatures(resolver, definition, genericOf(method)) }
        : undefined,
    offerValue: (slot, fact, generic) => offerSorbet(resolver, slot, fact, generic),
    finish: () => inheritProps(project),
  };
}

function offerSorbet(
  resolver: TypeResolver,
  slot: Slot,
  fact: ValueFact,
  generic: ModuleModel | undefined,
): void {
  const typeSiteOf = (at: number): TypeSite => ({
    ...typeSiteAt(fact, "sorbet", generic, at),
    methodVariables: [],
  });
  if (fact.kind === "constant" || fact.kind === "variable") {
    const asserted = assertedType(fact.value);
    if (asserted) resolver.offer(slot, readSorbetType(asserted.type, asserted.at), typeSiteOf(asserted.at));
    return;
  }
  for (const call of fact.sigs) {
    const sig = readSig(call);
    const stated =
      sig.kind === "unreadable" ? { type: sig, at: sig.at } : ([...sig.params.values()][0] ?? sig.returns);
    if (stated && stated.type.kind !== "void") resolver.offer(slot, stated.type, typeSiteOf(stated.at));
  }
}
