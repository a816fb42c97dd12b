import { linearize } from "../environment/ancestors";
import type { Ancestor, ModuleShape } from "../environment/declared";
import type { Side } from "../rbs/ast";
import type { Namespace } from "./namespace";
import type { FoundMethod } from "./project";

/** Ancestors and methods, over the code and its environment together. */
export class Hierarchy {
  private readonly remembered: Record<Side, Map<string, readonly Ancestor[]>> = {
    instance: new Map(),
    singleton: new Map(),
  };

  constructor(private readonly namespace: Namespace) {}

  forget(): void {
    this.remembered.instance.clear();
    this.remembered.singleton.clear();
  }

  readonly shapeOf = (name: string): ModuleShape | undefined =>
    combineShapes(this.namespace.modules.get(name), this.namespace.declaredModule(name));

  ancestors(name: string, side: Side): readonly Ancestor[] {
    let ancestors = this.remembered[side].get(name);
    if (!ancestors) this.remembered[side].set(name, (ancestors = linearize(name, side, this.shapeOf)));
    return ancestors;
  }

  findMethod(
    name: string,
    side: Side,
    method: string,
    after?: Pick<Ancestor, "name" | "side">,
  ): FoundMethod | undefined {
    let skipping = after !== undefined;
    for (const ancestor of this.ancestors(name, side)) {
      if (skipping) {
        skipping = ancestor.name !== after?.name || ancestor.side !== after.side;
        continue;
      }
      const model = this.namespace.modules.get(ancestor.name)?.methods[ancestor.side].get(method);
      const found = this.namespace.declaredModule(ancestor.name)?.methods(ancestor.side).get(method);
      const declared = found?.onlyIn === 4 ? undefined : found;
      if (model || declared) return { ancestor, model, declared };
    }
    return undefined;
  }
}

/** Signatures have the last word on a header, since RBS would reject an opening that contradicts them. */
export function combineShapes(
  coded: ModuleShape | undefined,
  declared: ModuleShape | undefined,
): ModuleShape | undefined {
  if (!coded || !declared) return coded ?? declared;
  return {
    name: declared.name,
    kind: coded.kind,
    typeParams: declared.typeParams,
    superclass: declared.superclass ?? coded.superclass,
    mixins: [...declared.mixins, ...coded.mixins],
    selfTypes: [...declared.selfTypes, ...coded.selfTypes],
  };
}
