/**
 * What mixing in and inheriting do besides: `self.included` and its like, Singleton, and the plugins' rules.
 *
 *     module Taggable                                        class Photo
 *       def self.included(base) = base.attr_reader(:tags)      include Taggable
 *     end                                                      attr_reader tags: untyped
 *                                                            end
 */
import { callNode } from "../../collect/call-nodes";
import { NO_COMMENTS } from "../../collect/comments";
import { absolute, type Context, derive, inside, singletonOf } from "../../collect/context";
import { addChanges } from "../../collect/definitions";
import { callProjectMethod } from "../../collect/evaluate/project-methods";
import type { DeferredFact, MixinFact, OpeningFact } from "../../collect/facts";
import type { Knowledge } from "../../collect/knowledge";
import { MethodMaker, returning } from "../../collect/macros/generate";
import type { MacroCall } from "../../collect/macros/invocation";
import { moduleValue, symbolValue } from "../../collect/static-values";
import { INSTANCE } from "../../rbs/types";
import type { ModuleModel } from "../../model/model";
import type { Project } from "../../model/project";
import type { GainingContext, MixinRules } from "../member-hooks";

const CALLBACK_NAMES = { include: "included", prepend: "prepended", extend: "extended" };

export class Callbacks {
  /** Each callback runs once for a pair of modules, which also ends cycles. */
  private readonly done = new Set<string>();

  constructor(
    private readonly project: Project,
    private readonly knowledge: Knowledge,
    private readonly rules: readonly MixinRules[],
  ) {}

  waitsForIncluders(module: ModuleModel, fact: DeferredFact): boolean {
    return this.rules.some((rules) => rules.keeps(module, fact));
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

  private inherit({ name, superclass }: ModuleModel, context: GainingContext): void {
    if (superclass && this.isFirst(`${name} < ${superclass.name}`))
      this.callBack(superclass.name, "inherited", context);
  }

  private callBack(module: string, name: string, context: GainingContext): void {
    const receiver = absolute(module);
    const method = this.knowledge.findMethod(receiver, name);
    if (!method || !this.knowledge.mayDefine(method, receiver)) return;
    callProjectMethod(method, { ...callOf(name, context), context: inside(context, receiver) });
  }

  private isFirst(key: string): boolean {
    if (this.done.has(key)) return false;
    this.done.add(key);
    return true;
  }

  private mixIn(name: string, how: MixinFact["how"], base: ModuleModel, context: GainingContext): void {
    if (!this.isFirst(`${base.name} ${how} ${name}`)) return;
    if (name === "::Singleton" && how === "include")
      return makeSingleton(callOf(CALLBACK_NAMES[how], context));
    const module = this.project.modules.get(name);
    if (!module) return;
    const alsoMixIn = (other: ModuleModel): void => this.mixIn(other.name, how, base, context);
    for (const rules of this.rules) rules.apply({ module, how, base, context, alsoMixIn });
    this.callBack(name, CALLBACK_NAMES[how], context);
  }
}

function callOf(name: string, context: GainingContext): MacroCall {
  const node = callNode(undefined, name, context.origin.at);
  return { node, name, args: [moduleValue(context)], block: undefined, context };
}

function makeSingleton(call: MacroCall): void {
  const { context, node } = call;
  new MethodMaker(call).singleton?.method("instance", {
    overloads: [returning(INSTANCE)],
    comments: NO_COMMENTS,
  });
  addChanges([symbolValue("new")], "private", node.at, singletonOf(context), context);
}
