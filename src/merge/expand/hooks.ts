/**
 * What mixing in and inheriting do besides: `self.included` and its like, concerns, and Singleton.
 *
 *     module Taggable                            class Photo
 *       extend ActiveSupport::Concern              include Taggable
 *       included { attr_reader :tags }             extend Taggable::ClassMethods
 *       module ClassMethods; end                   attr_reader tags: untyped
 *     end                                        end
 */
import { callNode } from "../../collect/call-nodes";
import { NO_COMMENTS } from "../../collect/comments";
import { absolute, type Context, derive, inside, type Origin, singletonOf } from "../../collect/context";
import { addChanges } from "../../collect/definitions";
import { callAsBody } from "../../collect/evaluate/blocks";
import { callProjectMethod } from "../../collect/evaluate/project-methods";
import type { DeferredFact, MixinFact, OpeningFact } from "../../collect/facts";
import type { Knowledge } from "../../collect/knowledge";
import { Generator, returning } from "../../collect/macros/generate";
import type { Invocation } from "../../collect/macros/invocation";
import { addMixin } from "../../collect/macros/mixins";
import { moduleValue, symbolValue } from "../../collect/values";
import { INSTANCE } from "../../rbs/types";
import type { ModuleModel } from "../model";
import type { Project } from "../project";
import { contextOfStatement } from "./contexts";

/** Its `self` is the module that gains something. */
type HookContext = Context & { origin: Origin };

const HOOK_NAMES = { include: "included", prepend: "prepended", extend: "extended" };

export class Hooks {
  /** The `included do` and `prepended do` statements of each module. */
  private readonly blocks = new Map<ModuleModel, DeferredFact[]>();
  /** Each hook runs once for a pair of modules, which also ends cycles. */
  private readonly done = new Set<string>();

  constructor(
    private readonly project: Project,
    private readonly knowledge: Knowledge,
  ) {}

  /** True where the statement is a block that waits for includers. */
  keepBlock(module: ModuleModel, fact: DeferredFact): boolean {
    const { name, receiver, block } = fact.call;
    if ((name !== "included" && name !== "prepended") || receiver || block?.kind !== "block") return false;
    this.blocks.set(module, [...(this.blocks.get(module) ?? []), fact]);
    return true;
  }

  run(fact: MixinFact | OpeningFact, caller: Context): void {
    const base = this.project.moduleOf(fact.owner);
    if (!base) return;
    const origin = { file: fact.file, at: fact.at, comments: undefined };
    const context = derive(
      inside(caller, { owner: fact.owner ?? absolute(base.name).owner, side: "instance" }),
      { origin },
    );
    if (fact.kind === "opening") this.inherit(base, context);
    else if (fact.module.name !== "self") {
      this.mixIn(this.project.resolve(fact.module.name, fact.nesting).name, fact.how, base, context);
    }
  }

  private inherit({ name, superclass }: ModuleModel, context: HookContext): void {
    if (superclass && this.isFirst(`${name} < ${superclass.name}`))
      this.callHook(superclass.name, "inherited", context);
  }

  private callHook(module: string, name: string, context: HookContext): void {
    const receiver = absolute(module);
    const hook = this.knowledge.findMethod(receiver, name);
    if (!hook || !this.knowledge.mayDefine(hook, receiver)) return;
    callProjectMethod(hook, { ...hookCall(name, context), context: inside(context, receiver) });
  }

  private isFirst(key: string): boolean {
    if (this.done.has(key)) return false;
    this.done.add(key);
    return true;
  }

  private mixIn(name: string, how: MixinFact["how"], base: ModuleModel, context: HookContext): void {
    if (!this.isFirst(`${base.name} ${how} ${name}`)) return;
    if (name === "::Singleton" && how === "include") return makeSingleton(hookCall(HOOK_NAMES[how], context));
    const module = this.project.modules.get(name);
    if (!module) return;

    if (
      how !== "extend" &&
      this.isConcern(module) &&
      !this.isConcern(base) &&
      !this.isInherited(module, base)
    ) {
      this.applyConcern(module, how, base, context);
    }
    this.callHook(name, HOOK_NAMES[how], context);
  }

  private applyConcern(
    concern: ModuleModel,
    how: "include" | "prepend",
    base: ModuleModel,
    context: HookContext,
  ): void {
    // A concern keeps the concerns that it includes for its own includer.
    for (const mixin of concern.mixins) {
      const dependency = this.project.modules.get(mixin.module.name);
      if (mixin.how !== "extend" && dependency && this.isConcern(dependency))
        this.mixIn(dependency.name, how, base, context);
    }
    const classMethods = `${concern.name}::ClassMethods`;
    if (this.project.shapeOf(classMethods))
      addMixin("extend", absolute(classMethods).owner, context, context.origin.at);

    for (const fact of this.blocks.get(concern) ?? []) {
      const { name, block } = fact.call;
      if (name !== HOOK_NAMES[how] || block?.kind !== "block") continue;
      const body: Context = derive(inside(contextOfStatement(fact, context.run), context), {
        branch: context.branch,
        origin: { ...context.origin, inConcern: true },
      });
      callAsBody({ kind: "proc", block, context: body }, [moduleValue(context)], body);
    }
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

function hookCall(name: string, context: HookContext): Invocation {
  const node = callNode(undefined, name, context.origin.at);
  return { node, name, args: [moduleValue(context)], block: undefined, context };
}

function makeSingleton(call: Invocation): void {
  const { context, node } = call;
  new Generator(call).singleton?.method("instance", {
    overloads: [returning(INSTANCE)],
    comments: NO_COMMENTS,
  });
  addChanges([symbolValue("new")], "private", node.at, singletonOf(context), context);
}
