import type { ConstantFact, Scope } from "../collect/facts";
import type { Hierarchy } from "./hierarchy";
import type { ConstantModel } from "./model";
import { childName, OBJECT } from "./names";
import type { Namespace } from "./namespace";
import type { Resolution } from "./project";

/** The constant path that an assignment's value consists of, as in `Motor = Engine`. */
export function aliasedPath({ value, type }: ConstantFact): string | undefined {
  return value?.kind === "constant" && !value.base && !type ? value.path : undefined;
}

const MAX_ALIAS_CHAIN = 32;

/** Ruby's rules for finding a constant. */
export class ConstantLookup {
  /** Constants whose values are being looked up: `A = A` cannot mean itself. */
  private readonly following = new Set<string>();
  /** Grows whenever an answer depends on some module's ancestors. */
  ancestorSearches = 0;

  constructor(
    private readonly namespace: Namespace,
    private readonly hierarchy: Hierarchy,
  ) {}

  /** `hidden` is a name that does not exist yet at that point, such as the class whose superclass is sought. */
  resolve(path: string, nesting: Scope | undefined, hidden?: string): Resolution {
    const rooted = path.startsWith("::");
    const rest = path.includes("::") ? path.split("::").slice(rooted ? 1 : 0) : [];
    const head = rest.shift() ?? path;
    const first = rooted ? this.inAncestors(OBJECT, head, hidden) : this.findHead(head, nesting, hidden);
    let found: Resolution = first ? this.meaningOf(first) : { kind: "unknown", name: `::${head}` };
    for (const segment of rest) {
      const parent = this.beyondConstant(found);
      const child = parent.kind === "module" ? this.inAncestors(parent.name, segment, hidden) : undefined;
      found = child ? this.meaningOf(child) : { kind: "unknown", name: childName(parent.name, segment) };
    }
    return found;
  }

  /** Where a class is needed, `Base = Other::Base` stands for that other gem's class. */
  beyondConstant(resolution: Resolution): Resolution {
    const target = resolution.kind === "constant" && resolution.model && this.targetOf(resolution.model);
    return target && target.kind === "unknown" ? target : resolution;
  }

  /** What a constant is another name for, where all its assignments agree. */
  targetOf(constant: ConstantModel): Resolution | undefined {
    if (this.following.has(constant.name) || this.following.size > MAX_ALIAS_CHAIN) return undefined;
    this.following.add(constant.name);
    let target: Resolution | undefined;
    for (const assignment of constant.assignments) {
      const path = aliasedPath(assignment);
      const next = path
        ? this.beyondConstant(this.resolve(path, assignment.nesting, constant.name))
        : undefined;
      target = target && target.name !== next?.name ? undefined : next;
      if (!target) break;
    }
    this.following.delete(constant.name);
    return target;
  }

  meaningOf(name: string): Resolution {
    const { modules, constants, environment } = this.namespace;
    if (modules.has(name)) return { kind: "module", name };
    const declared = environment.find(name);
    if (declared?.kind === "class" || declared?.kind === "module") return { kind: "module", name };
    if (declared?.kind === "moduleAlias") return this.throughDeclaredAlias(name, declared.target);
    const model = constants.get(name);
    if (!model && declared?.kind !== "constant") return { kind: "type", name };
    const target = model && this.targetOf(model);
    if (target?.kind === "module") return { kind: "module", name: target.name, alias: name };
    return {
      kind: "constant",
      name,
      model,
      declaredType: declared?.kind === "constant" ? declared.type : undefined,
    };
  }

  private throughDeclaredAlias(alias: string, target: string): Resolution {
    let name = target;
    for (let steps = 0; steps < MAX_ALIAS_CHAIN; steps++) {
      const declared = this.namespace.environment.find(name);
      if (declared?.kind !== "moduleAlias") {
        return declared || this.namespace.modules.has(name)
          ? { kind: "module", name, alias }
          : { kind: "unknown", name };
      }
      name = declared.target;
    }
    return { kind: "unknown", name };
  }

  private findHead(
    segment: string,
    nesting: Scope | undefined,
    hidden: string | undefined,
  ): string | undefined {
    const namesakes = this.namespace.namesakesOf(segment);
    if (!namesakes?.isNested) return this.inAncestors(OBJECT, segment, hidden);
    for (let scope = nesting; scope; scope = scope.parent) {
      const module = this.namespace.moduleOf(scope);
      const child = module && namesakes.in(module.name);
      if (child && child !== hidden) return child;
    }
    const innermost = nesting && this.namespace.moduleOf(nesting);
    return (
      (innermost && this.inAncestors(innermost.name, segment, hidden)) ??
      this.inAncestors(OBJECT, segment, hidden)
    );
  }

  /** As in Ruby, `A::B` does not reach a top-level `B` through `Object`. */
  private inAncestors(module: string, segment: string, hidden: string | undefined): string | undefined {
    const namesakes = this.namespace.namesakesOf(segment);
    const own = namesakes?.in(module);
    if (own && own !== hidden) return own;
    if (!namesakes?.isNested) return undefined;
    this.ancestorSearches++;
    for (const { name } of this.hierarchy.ancestors(module, "instance")) {
      if (name === OBJECT && module !== OBJECT) break;
      const child = namesakes.in(name);
      if (child && child !== hidden) return child;
    }
    return undefined;
  }
}
