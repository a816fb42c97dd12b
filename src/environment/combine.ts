/** Merges the declarations of one name: a module's openings, or what two versions of rbs say of it. */
import type { NamedType, Type, TypeParam } from "../rbs/ast";
import { mapChildren, mapMethodType } from "../rbs/map-types";
import { sameType } from "../rbs/types";
import { bindTypeParams, variablesOf } from "./ancestors";
import { type Declared, type DeclaredMethod, type DeclaredModule, isModule } from "./declared";
import { oncePerSide } from "./lazy";
import { addMethod, LazyMethod, sharedVersion } from "./methods";

/** `parts` are in loading order. Where they disagree, the first that rbs 4 sees decides. */
export function combine(parts: readonly Declared[]): Declared | undefined {
  const first = parts.find((part) => part.onlyIn !== 3) ?? parts[0];
  if (!first || parts.length === 1) return first;
  const onlyIn = sharedVersion(parts);
  if (!isModule(first)) return { ...first, onlyIn };

  const openings = parts.filter(isModule).map((opening) => withTypeParams(opening, first.typeParams));
  const shaping = onlyIn === 3 ? openings : openings.filter((opening) => opening.onlyIn !== 3);
  return {
    ...first,
    onlyIn,
    // Where rbs 3 alone spells out `< Object`, an opening that names another superclass still fails there.
    superclass: [...shaping, ...openings].find((opening) => opening.superclass)?.superclass,
    mixins: shaping.flatMap((opening) => opening.mixins),
    selfTypes: shaping
      .flatMap((opening) => opening.selfTypes)
      .filter((type, index, all) => all.findIndex((other) => sameType(type, other)) === index),
    methods: oncePerSide((side) => {
      const table = new Map<string, DeclaredMethod>();
      for (const opening of openings)
        for (const method of opening.methods(side).values()) addMethod(table, method);
      return table;
    }),
    variables: oncePerSide((side) => {
      const table = new Map<string, Type>();
      for (const opening of openings) {
        for (const [name, type] of opening.variables(side)) if (!table.has(name)) table.set(name, type);
      }
      return table;
    }),
  };
}

/** Replaces type variables and, unlike `substitute`, leaves each union as it is written. */
export function rewriteVariables(type: Type, bindings: ReadonlyMap<string, Type>): Type {
  if (type.kind === "variable") return bindings.get(type.name) ?? type;
  return mapChildren(type, (child) => rewriteVariables(child, bindings));
}

/** A method's types for given arguments of its module. Its own type parameters hide the module's. */
export function applyBindings(method: DeclaredMethod, bindings: ReadonlyMap<string, Type>): DeclaredMethod {
  if (bindings.size === 0) return method;
  const overloads = (): DeclaredMethod["overloads"] =>
    method.overloads.map((overload) => {
      const visible = new Map(bindings);
      for (const { name } of overload.typeParams) visible.delete(name);
      return mapMethodType(overload, (type) => rewriteVariables(type, visible));
    });
  const addition = method.addition && applyBindings(method.addition, bindings);
  return new LazyMethod({ ...method, addition }, overloads, () => method.locations);
}

/** Each opening may choose its own names for the module's type parameters. */
export function withTypeParams(opening: DeclaredModule, typeParams: readonly TypeParam[]): DeclaredModule {
  if (opening.typeParams.every((param, index) => param.name === typeParams[index]?.name)) return opening;
  const bindings = bindTypeParams(opening.typeParams, variablesOf(typeParams));
  const rename = (type: NamedType): NamedType => ({
    ...type,
    args: type.args.map((arg) => rewriteVariables(arg, bindings)),
  });
  return {
    ...opening,
    typeParams,
    superclass: opening.superclass && rename(opening.superclass),
    mixins: opening.mixins.map((mixin) => ({ ...mixin, module: rename(mixin.module) })),
    selfTypes: opening.selfTypes.map(rename),
    methods: oncePerSide(
      (side) =>
        new Map([...opening.methods(side)].map(([name, method]) => [name, applyBindings(method, bindings)])),
    ),
    variables: oncePerSide(
      (side) =>
        new Map([...opening.variables(side)].map(([name, type]) => [name, rewriteVariables(type, bindings)])),
    ),
  };
}
