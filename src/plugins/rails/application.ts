/** What is known of one Rails application, which the subjects of this plugin share. */
import type { Comments, Site } from "../../collect/facts";
import { commentsAt, siteAt } from "../../collect/context";
import { type Handler, type Options, splitOptions } from "../../collect/macros/invocation";
import { DYNAMIC, joinedElements, type StaticValue, textOf } from "../../collect/static-values";
import { findModule } from "../../environment/declared";
import { once } from "../../environment/lazy";
import { append } from "../../infer/tables";
import type { Assembly } from "../../merge/member-hooks";
import type { ModuleModel } from "../../model/model";
import { OBJECT } from "../../model/names";
import type { Project } from "../../model/project";
import type { ProjectFile } from "../../options";
import type { Expr } from "../../ruby/ast";
import type { Config } from "./config/settings";
import type { Mirror } from "./mirrors";

/** A macro's call in a class body, with its arguments worked out. */
export interface Statement {
  macro: string;
  args: readonly StaticValue[];
  /** The arguments as they are written. */
  argNodes: readonly Expr[];
  options: Options;
  block: StaticValue | undefined;
  site: Site;
  comments: Comments;
}

/** Most of Rails's macros mean something only beside the schema and other classes, so they are first just noted. */
export class Statements {
  private readonly byModule = new Map<string, Statement[]>();

  readonly note: Handler = (call) => {
    const { name: macro, block, context, node } = call;
    const owner = context.side === "instance" ? context.run.knowledge?.nameOf(context.owner) : undefined;
    if (owner === undefined) return undefined;
    const { positional: args, options } = splitOptions(call);
    const comments = commentsAt(context, node.at, node.end);
    const noted = this.byModule.get(owner) ?? [];
    noted.push({
      macro,
      args,
      argNodes: node.args,
      options,
      block,
      site: siteAt(context, node.at),
      comments,
    });
    this.byModule.set(owner, noted);
    return DYNAMIC;
  };

  /** In the order in which they run. */
  of({ name }: { name: string }, ...macros: string[]): Statement[] {
    return this.byModule.get(name)?.filter(({ macro }) => macros.includes(macro)) ?? [];
  }
}

export class Application {
  readonly project: Project;
  /** The classes that the code defines, each after its superclass. */
  readonly classes: readonly ModuleModel[];
  readonly mirrors: Mirror[] = [];
  /** The names for which `devise_for` defines helpers, such as `user`. */
  readonly deviseMappings = new Set<string>();
  /** Other gems' controllers, of which only the superclass is known. */
  readonly foreignControllers = new Set<string>();
  private readonly heirs = once(() => {
    const heirs = new Map<ModuleModel, ModuleModel[]>();
    for (const heir of this.classes) for (const each of this.superclassesOf(heir)) append(heirs, each, heir);
    return heirs;
  });
  private readonly families = new Map<ModuleModel, string[]>();
  /** Generated modules stand after all that the code defines. */
  private lastOrder = 2 ** 40;

  constructor(
    readonly assembly: Assembly,
    readonly files: readonly ProjectFile[],
    readonly config: Config,
    readonly statements: Statements,
  ) {
    this.project = assembly.project;
    this.classes = [...this.project.modules.values()]
      .filter(({ kind, openings }) => kind === "class" && openings.length > 0)
      .map((module) => ({ module, depth: this.project.ancestors(module.name, "instance").length }))
      .sort((a, b) => a.depth - b.depth || (a.module.name < b.module.name ? -1 : 1))
      .map(({ module }) => module);
  }

  nextOrder(): number {
    return ++this.lastOrder;
  }

  inherits({ name }: { name: string }, ...ancestors: string[]): boolean {
    return this.project.ancestors(name, "instance").some((each) => ancestors.includes(each.name));
  }

  /** The ancestors that the code defines, nearest first, as far as they come before `Object`. */
  ownAncestors({ name }: ModuleModel, side: "instance" | "singleton" = "instance"): ModuleModel[] {
    const ancestors = this.project.ancestors(name, side);
    const common = new Set(this.project.ancestors(OBJECT, side).map((each) => each.name));
    return ancestors.flatMap((each) => {
      const module = common.has(each.name) ? undefined : this.project.modules.get(each.name);
      return module?.openings.length && !this.isOfGem(module) ? [module] : [];
    });
  }

  /** Signatures declare it, and its source is read only for its macros. */
  private isOfGem({ name, openings }: ModuleModel): boolean {
    return openings.every(({ file }) => file.isEvidence) && this.project.environment.find(name) !== undefined;
  }

  /** The statements of a class and its superclasses, in the order in which they run. */
  inheritedStatements(module: ModuleModel, ...macros: string[]): Statement[] {
    return this.ownAncestors(module)
      .filter((each) => each.kind === "class" || each === module)
      .reverse()
      .flatMap((each) => this.statements.of(each, ...macros));
  }

  /** The names among `values` and the arrays in them. One that cannot be known is counted as such. */
  namesIn(values: readonly (StaticValue | undefined)[], { site }: Statement): string[] {
    const texts = joinedElements(values.filter((value) => value !== undefined)).map(textOf);
    if (texts.includes(undefined)) this.assembly.addUnnamed(site);
    return texts.filter((text) => text !== undefined);
  }

  /** The name of the class or module that a constant holds, where something declares it. */
  moduleIn(value: StaticValue | undefined): string | undefined {
    const scope = value?.kind === "module" ? value.owner : undefined;
    const found = scope && this.project.resolve(scope.path, scope.parent);
    return found?.kind === "module" ? found.name : undefined;
  }

  /** Whether a class, an ancestor or a subclass has an instance variable, or an attribute that implies it. */
  hasVariable(module: ModuleModel, variable: string): boolean {
    const { modules, environment } = this.project;
    let family = this.families.get(module);
    if (!family) {
      family = [
        ...new Set(
          this.heirsOf(module).flatMap(({ name }) =>
            this.project.ancestors(name, "instance").map((each) => each.name),
          ),
        ),
      ];
      this.families.set(module, family);
    }
    return family.some((name) => {
      const coded = modules.get(name);
      const declared = coded ? undefined : findModule(environment, name);
      const reader = coded?.methods.instance.get(variable.slice(1));
      return (
        (coded ? coded.variables.instance : declared?.variables("instance"))?.has(variable) ||
        reader?.kind === "reader"
      );
    });
  }

  /** With the class itself. */
  heirsOf(module: ModuleModel): readonly ModuleModel[] {
    return this.heirs().get(module) ?? [];
  }

  /** The class, and then those above it that the code defines. */
  superclassesOf(module: ModuleModel): ModuleModel[] {
    const chain = new Set([module]);
    for (const { superclass } of chain) {
      const parent = this.project.modules.get(superclass?.name ?? "");
      if (parent) chain.add(parent);
    }
    return [...chain];
  }

  declares(name: string): boolean {
    return this.project.resolve(name, undefined).kind === "module";
  }
}
