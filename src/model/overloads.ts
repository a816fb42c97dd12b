/** The overloads that stand for a method of the model. */
import { bindTypeParams } from "../environment/ancestors";
import { findOriginal } from "./method-lookup";
import type { CallableModel, MethodModel, Signature } from "./model";
import type { FoundMethod, Project } from "./project";
import { methodTypeOf } from "./slots";
import type { Overload, Param } from "../rbs/ast";
import { mapMethodType, substitute, withType } from "../rbs/map-types";
import { sameFunction, union, UNTYPED } from "../rbs/types";

export const ANYTHING: readonly Overload[] = [{ typeParams: [], params: null, returns: UNTYPED }];

export function overloadsOf(callable: CallableModel, project: Project): readonly Overload[] {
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
      return (
        overloadsFound(
          findOriginal(project, { name: callable.owner.name, side: callable.side }, callable.target),
          project,
        ) ?? ANYTHING
      );
  }
}

/** In terms of the module that was asked. Absent where nothing says what the method takes. */
export function overloadsFound(found: FoundMethod | undefined, project: Project): Overload[] | undefined {
  const overloads = found?.model ? overloadsOf(found.model, project) : found?.declared?.overloads;
  if (!found || !overloads?.length) return undefined;
  const bindings = bindTypeParams(project.typeParamsOf(found.ancestor.name), found.ancestor.args);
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
  const { typeParams, params, block, returns } = methodTypeOf(signature);
  const overload: Overload = {
    typeParams,
    params: copied(params),
    block: block && { ...block, params: copied(block.params) },
    returns,
  };
  if (signature.annotations) overload.annotations = signature.annotations;
  return overload;
}

/** These are the model's slots, which a resumed analysis fills anew. What was emitted before must not change with them. */
function copied(params: readonly Param[] | null): readonly Param[] | null {
  return params && params.map((param) => withType(param, param.type));
}
