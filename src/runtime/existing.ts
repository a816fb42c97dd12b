/** `--merge` and `--todo`: the two uses of signatures that exist already. */
import { type Environment, findModule } from "../environment/declared";
import { allMethods, type Method } from "../environment/rbs-methods";
import type { CallableModel, ModuleModel } from "../model/model";
import type { Project } from "../model/project";
import { offer, signatureFrom } from "../model/slots";
import type { Param } from "../rbs/ast";
import { mapMethodType } from "../rbs/map-types";
import { isKeyword, SIDES, UNTYPED } from "../rbs/types";
import type { ReportedMethod } from "./report";

/** Gives each method the types that `existing` has for it, if need be from an ancestor. */
export function mergeExisting(module: ModuleModel, existing: Environment, project: Project): void {
  for (const [callable, method] of counterparts(module, existing)) {
    const overloads = method.parts
      .flatMap((part) => part.types())
      .map((overload) =>
        mapMethodType(overload, (type) => project.resolveType(type, undefined, () => UNTYPED)),
      );
    const [first] = overloads;
    if (!first || callable.kind === "alias") continue;
    if (callable.kind !== "method") {
      const type = callable.kind === "reader" ? first.returns : first.params?.[0]?.type;
      if (type && type.kind !== "untyped") offer(callable.slot, type, "signature");
      continue;
    }
    const [own] = callable.signatures;
    // An override may take other parameters than the method that it hides, as `initialize` mostly does.
    const fits =
      method.implementedIn === module.name ||
      overloads.every(({ params }) => shapeOf(params) === shapeOf(own?.params));
    if (own && fits)
      callable.signatures = overloads.map((type) => signatureFrom(type, "signature", own.definition));
  }
}

/** Takes out of the module what `existing` declares. An override stays, until it has a signature of its own. */
export function dropExisting(
  module: ModuleModel,
  reported: readonly ReportedMethod[],
  existing: Environment,
): void {
  const declared = findModule(existing, module.name);
  if (!declared) return;
  for (const [{ name, side, visibility }, method] of counterparts(module, existing)) {
    const isInherited = reported.some((each) => each.isInherited && each.name === name && each.side === side);
    // A second declaration in the same module would not load, whatever its visibility.
    if ((isInherited && method.visibility === visibility) || declared.methods(side).has(name))
      module.methods[side].delete(name);
  }
  for (const side of SIDES)
    for (const name of declared.variables(side).keys()) module.variables[side].delete(name);
  module.inheritedVisibility = module.inheritedVisibility.filter(
    ({ name, side }) => !declared.methods(side).has(name),
  );
  module.embedded = module.embedded.filter(({ declaration }) => !existing.find(declaration.name));
  module.mixins = module.mixins.filter(
    (mixin) =>
      !declared.mixins.some(({ how, module }) => how === mixin.how && module.name === mixin.module.name),
  );
}

function counterparts(module: ModuleModel, existing: Environment): [CallableModel, Method][] {
  return SIDES.flatMap((side) => {
    const declared = allMethods(module.name, side, (name) => findModule(existing, name));
    return [...module.methods[side].values()].flatMap((callable): [CallableModel, Method][] => {
      const method = declared.get(callable.name);
      return method ? [[callable, method]] : [];
    });
  });
}

function shapeOf(params: readonly Param[] | null | undefined): string | undefined {
  return params
    ?.map((param) => (isKeyword(param) ? `${param.kind} ${param.name}` : param.kind))
    .sort()
    .join();
}
