import { methodTypeOf } from "../../model/slots";
import type { MethodType, Type } from "../../rbs/ast";
import { mapAndFold, mapMethodType } from "../../rbs/map-types";
import { optional, sameFunction, UNTYPED } from "../../rbs/types";
import { isOwnVariable } from "../calls/bindings";
import { returnsNilImplicitly } from "../calls/declared";
import { ReceiverContext } from "../program/generics";
import type { Forwardee, Routine } from "../program/routine";
import { elementType } from "./to-type";

/** A method's overloads as they read in the class that forwards to it, where `self` and `Elem` mean other things. */
export function forwardedOverloads({ program, self }: Routine, { found, receiver }: Forwardee): MethodType[] {
  const context = new ReceiverContext(program, receiver, found.ancestor);
  const overloads = statedOverloads({ found, receiver }).map((overload) => {
    const isShadowed = program.project
      .typeParamsOf(self.name)
      .some(({ name }) => isOwnVariable(overload, name));
    const scope = isShadowed ? { program } : { program, self };
    const translate = (type: Type): Type => {
      if (type.kind === "variable" && isOwnVariable(overload, type.name)) return type;
      if (type.kind === "self" && receiver.relative === "self") return type;
      if (
        type.kind === "variable" ||
        type.kind === "self" ||
        type.kind === "instance" ||
        type.kind === "class"
      ) {
        return elementType(scope, program.types.read(type, context));
      }
      if (type.kind !== "named" || program.kinship.isNameable(type.name)) return mapAndFold(type, translate);
      return program.types.expandAlias(type, translate) ?? UNTYPED;
    };
    return mapMethodType(overload, translate);
  });
  // Two that differed only in what cannot be named are one.
  return overloads.filter(
    (overload, at) => overloads.findIndex((other) => sameFunction(other, overload)) === at,
  );
}

function statedOverloads({ found: { model, declared } }: Forwardee): readonly MethodType[] {
  switch (model?.kind) {
    case "method":
      return model.signatures.map(methodTypeOf);
    case "reader":
      return [{ typeParams: [], params: [], returns: model.slot.type }];
    case "writer":
      return [
        { typeParams: [], params: [{ kind: "required", type: model.slot.type }], returns: model.slot.type },
      ];
    default:
      return (declared?.overloads ?? []).map((overload) => {
        const { typeParams, params, block, returns } = overload;
        return {
          typeParams,
          params,
          block,
          returns: returnsNilImplicitly(overload) ? optional(returns) : returns,
        };
      });
  }
}
