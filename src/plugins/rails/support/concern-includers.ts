/**
 *     module Taggable                            class Photo
 *       extend ActiveSupport::Concern              include Taggable
 *       included { attr_reader :tags }             extend Taggable::ClassMethods
 *       module ClassMethods; end                   attr_reader tags: untyped
 *     end                                        end
 */
import { absolute, type Context, derive, inside } from "../../../collect/context";
import { callAsBody } from "../../../collect/evaluate/blocks";
import type { DeferredFact } from "../../../collect/facts";
import { addMixin } from "../../../collect/macros/mixins";
import { moduleValue } from "../../../collect/static-values";
import { contextOfStatement } from "../../../merge/expand/contexts";
import { fixed, generatedMethod, overload } from "../../../merge/generated-members";
import type { Mixing, MixinRules } from "../../../merge/member-hooks";
import type { ModuleModel } from "../../../model/model";
import { OBJECT } from "../../../model/names";
import type { Project } from "../../../model/project";
import { openParam } from "../../../model/slots";
import { singleton, VOID } from "../../../rbs/types";

const BLOCK_NAMES = { include: "included", prepend: "prepended" };

export class Concerns implements MixinRules {
  /** The `included do` and `prepended do` statements of each module. */
  private readonly blocks = new Map<ModuleModel, DeferredFact[]>();
  private readonly includers = new Map<ModuleModel, Set<string>>();

  constructor(private readonly project: Project) {}

  keeps(module: ModuleModel, fact: DeferredFact): boolean {
    const { name, receiver, block } = fact.call;
    if ((name !== "included" && name !== "prepended") || receiver || block?.kind !== "block") return false;
    this.blocks.set(module, [...(this.blocks.get(module) ?? []), fact]);
    return true;
  }

  apply({ module: concern, how, base, context, alsoMixIn }: Mixing): void {
    if (
      how === "extend" ||
      !this.isConcern(concern) ||
      this.isConcern(base) ||
      this.isInherited(concern, base)
    )
      return;
    this.includers.set(concern, (this.includers.get(concern) ?? new Set<string>()).add(base.name));
    // A concern keeps the concerns that it includes for its own includer.
    for (const mixin of concern.mixins) {
      const dependency = this.project.modules.get(mixin.module.name);
      if (mixin.how !== "extend" && dependency && this.isConcern(dependency)) alsoMixIn(dependency);
    }
    const classMethods = `${concern.name}::ClassMethods`;
    if (this.project.shapeOf(classMethods))
      addMixin("extend", absolute(classMethods).owner, context, context.origin.at);

    for (const fact of this.blocks.get(concern) ?? []) {
      const { name, block } = fact.call;
      if (name !== BLOCK_NAMES[how] || block?.kind !== "block") continue;
      const body: Context = derive(inside(contextOfStatement(fact, context.run), context), {
        branch: context.branch,
        origin: context.origin,
      });
      callAsBody({ kind: "proc", block, context: body }, [moduleValue(context)], body);
    }
  }

  /** Declares `included` with the includers' class as its block's `self`, so that a checker finds their macros there. */
  typeBlocks(): void {
    for (const [concern, statements] of this.blocks) {
      const classes = [...(this.includers.get(concern) ?? [])].sort();
      if (classes.length === 0) continue;
      // Given a union, Steep fails on a lambda for `scope`.
      const selfType = singleton(this.commonSuperclass(classes));
      for (const site of statements) {
        if (concern.methods.singleton.has(site.call.name)) continue;
        const anchor = { owner: concern, site, order: concern.mixins.at(-1)?.order ?? concern.order };
        const block = { required: false, params: [openParam("optional")], returns: fixed(VOID), selfType };
        const signature = { ...overload([openParam("optional", "base")], fixed(VOID)), block };
        concern.methods.singleton.set(
          site.call.name,
          generatedMethod(anchor, "singleton", site.call.name, [signature]),
        );
      }
    }
  }

  /** Of one class, that class. */
  private commonSuperclass(classes: readonly string[]): string {
    const [first = [], ...others] = classes.map((name) =>
      this.project
        .ancestors(name, "singleton")
        .flatMap((each) => (each.side === "singleton" ? each.name : [])),
    );
    return first.find((name) => others.every((other) => other.includes(name))) ?? OBJECT;
  }

  private isConcern(module: ModuleModel): boolean {
    return (
      module.kind === "module" &&
      (this.blocks.has(module) ||
        module.mixins.some(
          ({ how, module }) => how === "extend" && module.name.endsWith("::ActiveSupport::Concern"),
        ))
    );
  }

  private isInherited(concern: ModuleModel, { superclass }: ModuleModel): boolean {
    return (
      !!superclass &&
      this.project.ancestors(superclass.name, "instance").some(({ name }) => name === concern.name)
    );
  }
}
