/** Members that are added to the model after the merge. They take their place from the statement that implies them. */
import { unknownMethod } from "../collect/definitions";
import type { Site } from "../collect/facts";
import type { Side } from "../rbs/ast";
import type { MethodModel, ModuleModel, Signature, Slot } from "../model/model";

export type Overload = Omit<Signature, "definition">;

export interface Anchor {
  owner: ModuleModel;
  site: Site;
  order: number;
}

export function generatedMethod(
  anchor: Anchor,
  side: Side,
  name: string,
  overloads: readonly Overload[],
): MethodModel {
  const { owner, site, order } = anchor;
  const definition = unknownMethod(site, name);
  definition.side = side;
  definition.generated = true;
  const signatures = overloads.map(({ typeParams, params, block, returns }) => ({
    typeParams,
    params,
    block,
    returns,
    definition,
  }));
  return {
    kind: "method",
    name,
    owner,
    side,
    visibility: "public",
    site,
    order,
    doc: [],
    annotations: [],
    definitions: [definition],
    signatures,
    copyOf: undefined,
  };
}

export function overload(params: Signature["params"], returns: Slot): Overload {
  return { typeParams: [], params, block: undefined, returns };
}

/** A type that the macro's own rules fix. */
export function fixed(type: Slot["type"]): Slot {
  return { type, origin: "macro" };
}
