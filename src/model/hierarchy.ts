import { linearize, plainParentOf } from "../environment/ancestors";
import type { Ancestor, DeclaredMethod, ModuleShape } from "../environment/declared";
import type { Side } from "../rbs/ast";
import { NO_ARGS } from "../rbs/types";
import { firstAlong } from "./method-lookup";
import type { CallableModel } from "./model";
import type { Namespace } from "./namespace";
import type { FoundMethod } from "./project";

/** An ancestor's methods. The code's table is the live one, so methods added later are found. */
interface MethodSource extends Pick<Ancestor, "name" | "side"> {
  ancestor: Ancestor;
  coded: ReadonlyMap<string, CallableModel> | undefined;
  declared: ReadonlyMap<string, DeclaredMethod> | undefined;
}

interface Lineage {
  ancestors: readonly Ancestor[];
  /** Set where it is this one with one more module in front, so that the two share all else. */
  parent: Lineage | undefined;
  sources: readonly MethodSource[] | undefined;
}

/** Bounds the recursion, which a cycle of superclasses would not end. */
const MAX_SHARING_DEPTH = 32;

/** Ancestors and methods, over the code and its environment together. */
export class Hierarchy {
  private readonly ofInstances = new Map<string, Lineage>();
  private readonly ofSingletons = new Map<string, Lineage>();
  private readonly shapes = new Map<string, ModuleShape>();

  constructor(private readonly namespace: Namespace) {}

  forget(): void {
    this.ofInstances.clear();
    this.ofSingletons.clear();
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
    return firstAlong(lineage.sources ?? this.sourcesOf(lineage), method, methodIn, after);
  }

  private sourcesOf(lineage: Lineage): readonly MethodSource[] {
    const { ancestors, parent } = lineage;
    const own = (parent ? ancestors.slice(0, 1) : ancestors).map((ancestor) => this.sourceOf(ancestor));
    return (lineage.sources = parent ? own.concat(parent.sources ?? this.sourcesOf(parent)) : own);
  }

  private sourceOf(ancestor: Ancestor): MethodSource {
    const { name, side } = ancestor;
    const methods = this.namespace.modules.get(name)?.methods;
    const coded = side === "instance" ? methods?.instance : methods?.singleton;
    return { name, side, ancestor, coded, declared: this.namespace.declaredModule(name)?.methods(side) };
  }

  private lineageOf(name: string, side: Side, depth = 0): Lineage {
    const lineages = side === "instance" ? this.ofInstances : this.ofSingletons;
    let lineage = lineages.get(name);
    if (!lineage) lineages.set(name, (lineage = this.newLineage(name, side, depth)));
    return lineage;
  }

  private newLineage(name: string, side: Side, depth: number): Lineage {
    const above = depth < MAX_SHARING_DEPTH && plainParentOf(name, side, this.shapeOf);
    const parent = above && this.lineageOf(above.name, above.side, depth + 1);
    if (!parent || parent.ancestors.some((other) => other.name === name && other.side === side))
      return {
        ancestors: linearize(name, side, this.shapeOf).slice(),
        parent: undefined,
        sources: undefined,
      };
    return {
      ancestors: parent.ancestors.toSpliced(0, 0, { name, side, args: NO_ARGS }),
      parent,
      sources: undefined,
    };
  }
}

function methodIn(source: MethodSource, method: string): FoundMethod | undefined {
  const model = source.coded?.get(method);
  const found = source.declared?.get(method);
  const current = found?.onlyIn === 3 ? found.addition : found;
  // `def to_a: ...` leaves all to an ancestor.
  const declared = current?.overloading && current.overloads.length === 0 ? undefined : current;
  return model || declared ? { ancestor: source.ancestor, model, declared } : undefined;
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
