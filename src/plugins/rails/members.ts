/** Writing generated modules and methods into the model. */
import { NO_COMMENTS } from "../../collect/comments";
import { absolute } from "../../collect/context";
import { unknownMethod } from "../../collect/definitions";
import type { AttributeFact, Comments, MethodFact, Site } from "../../collect/facts";
import type { ModuleModel } from "../../model/model";
import { childName } from "../../model/names";
import type { MixinKind, NamedType, Overload, Side, Type } from "../../rbs/ast";
import { mapMethodType, substitute } from "../../rbs/map-types";
import { parseMembers } from "../../rbs/parser";
import { named, UNTYPED } from "../../rbs/types";
import type { Application } from "./application";

/**
 * Method types by the method's name, in which `%` stands for the macro's subject and `self.` marks a class method.
 * A single capital in a type stands for one that the caller gives.
 */
export type Templates = Readonly<Record<string, string>>;

/** What the members follow from, and so where they are printed. */
export interface Cause {
  site: Site;
  comments?: Comments;
}

const TYPE_VARIABLES = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
const parsed = new Map<string, readonly Overload[]>();

function overloadsIn(text: string): readonly Overload[] {
  let overloads = parsed.get(text);
  if (!overloads) {
    const [member] = parseMembers(`def m: ${text}`, TYPE_VARIABLES);
    parsed.set(text, (overloads = member?.kind === "method" ? member.overloads : []));
  }
  return overloads;
}

export class Members {
  private readonly order: number | undefined;

  constructor(
    private readonly app: Application,
    private readonly owner: ModuleModel,
    private readonly cause: Cause = owner,
    /** The class that includes `owner`, where its subjects are to be attributes. */
    private readonly host?: ModuleModel,
  ) {
    this.order = isGeneratedModule(owner) ? undefined : orderAfter(owner, cause.site);
  }

  /** The same, but a subject is a `def` and no attribute, as for a value that Rails works out. */
  get computed(): Members {
    return new Members(this.app, this.owner, this.cause);
  }

  /** The cause's comment describes the method that has the subject's own name. */
  add(templates: Templates, subject = "", types: Readonly<Record<string, Type>> = {}): void {
    const bindings = new Map(TYPE_VARIABLES.map((name) => [name, types[name] ?? UNTYPED]));
    for (const [template, text] of Object.entries(templates)) {
      const pattern = template.replace(/^self\./, "");
      const name = pattern.split("%").join(subject);
      const overloads = overloadsIn(text).map((each) =>
        mapMethodType(each, (type) => substitute(type, bindings)),
      );
      const comments = (pattern === "%" && this.cause.comments) || NO_COMMENTS;
      if (template === "%" && this.host && !this.app.hasVariable(this.host, `@${name}`)) {
        // A checker narrows an attribute after a test, and not a method. But in RBS one declares its variable too.
        const fact = { ...this.factFor("instance", name), comments, type: overloads[0]?.returns };
        this.define({ ...fact, kind: "attribute", access: "reader", variable: undefined });
      } else this.method(pattern === template ? "instance" : "singleton", name, { overloads, comments });
    }
  }

  /** By default it accepts anything. A `def` of the same name stays. */
  method(side: Side, name: string, details: Partial<MethodFact>): void {
    this.define(Object.assign(this.factFor(side, name), details));
  }

  private factFor(side: Side, name: string): MethodFact {
    const site = { ...this.cause.site, owner: absolute(this.owner.name).owner, side, branch: undefined };
    return Object.assign(unknownMethod(site, name), { generated: true });
  }

  private define(fact: MethodFact | AttributeFact): void {
    this.app.assembly.addMethod(this.owner, fact, this.order ?? this.app.nextOrder());
  }
}

const generatedModules = new WeakSet<ModuleModel>();

export function isGeneratedModule(module: ModuleModel): boolean {
  return generatedModules.has(module);
}

/** Just after the last member that stands at or before `site`. A class's own place gives its end. */
function orderAfter(owner: ModuleModel, site: Site): number {
  const { methods, mixins } = owner;
  let last = owner.order;
  for (const member of [...mixins, ...methods.instance.values(), ...methods.singleton.values()]) {
    const isBefore = site === owner.site || (member.site.file === site.file && member.site.at <= site.at);
    if (isBefore) last = Math.max(last, member.order);
  }
  return Math.floor(last) + 0.5;
}

/** Made on first use, in the file of `site`. Without a superclass it is a module. */
export function generatedModule(
  app: Application,
  name: string,
  site: Site,
  superclass?: string,
): ModuleModel {
  const known = app.project.modules.get(name);
  if (known) return known;
  const module = app.assembly.addModule(name, superclass, site);
  module.order = app.nextOrder();
  generatedModules.add(module);
  return module;
}

/** The members of a module that `owner` includes, so that its own methods can call them with `super`. */
export function includedMembers(
  app: Application,
  owner: ModuleModel,
  segment: string,
  cause?: Cause,
): Members {
  const module = generatedModule(app, childName(owner.name, segment), owner.site);
  mixIn(app, owner, "include", named(module.name));
  return new Members(app, module, cause, owner);
}

/** It goes before the mixins of the code, which so override it, but after those of ActiveModel, which bring it. */
export function mixIn(app: Application, owner: ModuleModel, how: MixinKind, module: NamedType): void {
  const { mixins, site, order } = owner;
  if (mixins.some((mixin) => mixin.how === how && mixin.module.name === module.name)) return;
  const fact = { ...site, kind: "mixin", how, module, comments: NO_COMMENTS } as const;
  const after = mixins.findLast(
    (mixin) => mixin.how === "include" && mixin.module.name.startsWith("::ActiveModel::"),
  );
  const place = { site: fact, order: (after?.order ?? order) + 0.25 };
  const last = mixins.findLastIndex((mixin) => mixin === after || mixin.order === place.order);
  mixins.splice(last + 1, 0, { how, module, ...place });
  app.project.forgetHierarchy();
}
