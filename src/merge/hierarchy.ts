import { linearize } from "../environment/ancestors";
import type { Ancestor, DeclaredMethod, ModuleShape } from "../environment/declared";
import type { Side } from "../rbs/ast";
import type { CallableModel } from "./model";
import type { Namespace } from "./namespace";
import type { FoundMethod } from "./project";

/** An ancestor's methods. The code's table is the live one, so methods added later are found. */
interface MethodSource {
  ancestor: Ancestor;
  coded: ReadonlyMap<string, CallableModel> | undefined;
  declared: ReadonlyMap<string, DeclaredMethod> | undefined;
}

interface Lineage {
  ancestors: readonly Ancestor[];
  sources: readonly MethodSource[] | undefined;
}

/** Ancestors and methods, over the code and its environment together. */
export class Hierarchy {
  private readonly lineages: Record<Side, Map<string, Lineage>> = {
    instance: new Map(),
    singleton: new Map(),
  };
  private readonly shapes = new Map<string, ModuleShape>();

  constructor(private readonly namespace: Namespace) {}

  forget(): void {
    this.lineages.instance.clear();
    this.lineages.singleton.clear();
    this.shapes.clear();
  }

  readonly shapeOf = (name: string): ModuleShape | undefined => {
    let shape = this.shapes.get(name);
    if (!shape) {
      shape = combineShapes(this.namespace.modules.get(name), this.namespace.declaredModule(name));
      if (shape) this.shapes.set(name, shape);
    }
    return shape;
  };

  ancestors(name: string, side: Side): readonly Ancestor[] {
    return this.lineageOf(name, side).ancestors;
  }

  findMethod(
    name: string,
    side: Side,
    method: string,
    after?: Pick<Ancestor, "name" | "side">,
  ): FoundMethod | undefined {
    const lineage = this.lineageOf(name, side);
    lineage.sources ??= lineage.ancestors.map((ancestor) => ({
      ancestor,
      coded: this.namespace.modules.get(ancestor.name)?.methods[ancestor.side],
      declared: this.namespace.declaredModule(ancestor.name)?.methods(ancestor.side),
    }));
    let skipping = after !== undefined;
    for (const source of lineage.sources) {
      const { ancestor } = source;
      if (skipping) {
        skipping = ancestor.name !== after?.name || ancestor.side !== after.side;
        continue;
      }
      const model = source.coded?.get(method);
      const found = source.declared?.get(method);
      const declared = found?.onlyIn === 4 ? undefined : found;
      if (model || declared) return { ancestor, model, declared };
    }
    return undefined;
  }

  private lineageOf(name: string, side: Side): Lineage {
    let lineage = this.lineages[side].get(name);
    if (!lineage) {
      lineage = { ancestors: linearize(name, side, this.shapeOf), sources: undefined };
      this.lineages[side].set(name, lineage);
    }
    return lineage;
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
