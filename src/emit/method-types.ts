/** The overloads that stand for a method of the model. */
import { bindTypeParams } from "../environment/ancestors";
import type { CallableModel, MethodModel, ModuleModel, Signature } from "../merge/model";
import type { FoundMethod, Project } from "../merge/project";
import { methodTypeOf } from "../merge/slots";
import type { Overload, Side } from "../rbs/ast";
import { mapMethodType, substitute } from "../rbs/map-types";
import { INSTANCE, sameFunction, union, UNTYPED } from "../rbs/types";

const ANYTHING: readonly Overload[] = [{ typeParams: [], params: null, returns: UNTYPED }];
const MAX_ALIAS_CHAIN = 32;

export function overloadsOf(callable: CallableModel, project: Project, depth = 0): readonly Overload[] {
  switch (callable.kind) {
    case "method":
      return ownOverloads(callable);
    case "reader":
      return [{ typeParams: [], params: [], returns: callable.slot.type }];
    case "writer": {
      const { type } = callable.slot;
      return [
        {
          typeParams: [],
          params: [{ kind: "required", name: callable.definition.name, type }],
          returns: type,
        },
      ];
    }
    case "alias":
      return overloadsFound(
        project.findMethod(callable.owner.name, callable.side, callable.target),
        project,
        depth + 1,
      );
  }
}

/** Of a method that a module only inherits. */
export function inheritedOverloads(
  module: ModuleModel,
  side: Side,
  name: string,
  project: Project,
): readonly Overload[] {
  const found = project.findMethod(module.name, side, name);
  if (side === "instance" || name !== "new" || found?.ancestor.name !== "::Class")
    return overloadsFound(found, project, 0);

  // In RBS a subclass inherits a declared `new`, whatever its own `initialize` takes.
  const isOverridden = inheritedByConstructors(project).has(module.name);
  const initialize =
    isOverridden || module.computedSuperclass
      ? undefined
      : project.findMethod(module.name, "instance", "initialize");
  return overloadsFound(initialize, project, 0).map((overload) => ({ ...overload, returns: INSTANCE }));
}

const constructorAncestors = new WeakMap<Project, ReadonlySet<string>>();

/** The ancestors of the subclasses that have an `initialize` of their own. */
function inheritedByConstructors(project: Project): ReadonlySet<string> {
  const known = constructorAncestors.get(project);
  if (known) return known;
  const names = new Set<string>();
  for (const { name, superclass, methods } of project.modules.values()) {
    if (!superclass || !methods.instance.has("initialize")) continue;
    for (const ancestor of project.ancestors(name, "instance"))
      if (ancestor.name !== name) names.add(ancestor.name);
  }
  constructorAncestors.set(project, names);
  return names;
}

function overloadsFound(
  found: FoundMethod | undefined,
  project: Project,
  depth: number,
): readonly Overload[] {
  if (!found || depth > MAX_ALIAS_CHAIN) return ANYTHING;
  const { ancestor, model, declared } = found;
  const aliased =
    !model && declared?.aliasOf && project.findMethod(ancestor.name, ancestor.side, declared.aliasOf);
  const overloads = model
    ? overloadsOf(model, project, depth)
    : (declared?.overloads.length ?? 0) > 0
      ? (declared?.overloads ?? ANYTHING)
      : overloadsFound(aliased || undefined, project, depth + 1);
  const bindings = bindTypeParams(project.typeParamsOf(ancestor.name), ancestor.args);
  return overloads.map((overload) => ({
    ...mapMethodType(overload, (type) => substitute(type, bindings)),
    annotations: undefined,
  }));
}

/** Only the first of two overloads that take the same arguments would ever apply, so their results are joined. */
function ownOverloads({ signatures }: MethodModel): readonly Overload[] {
  if (signatures.length === 1) return signatures.map(overloadOf);
  const overloads: Overload[] = [];
  for (const overload of signatures.map(overloadOf)) {
    const twin = overloads.find((other) => sameFunction({ ...other, returns: overload.returns }, overload));
    if (!twin || twin.typeParams.length + overload.typeParams.length > 0) overloads.push(overload);
    else twin.returns = union([twin.returns, overload.returns]);
  }
  return overloads.length > 0 ? overloads : ANYTHING;
}

function overloadOf(signature: Signature): Overload {
  const overload: Overload = methodTypeOf(signature);
  if (signature.annotations) overload.annotations = signature.annotations;
  return overload;
}
