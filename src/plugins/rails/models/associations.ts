/**
 *     belongs_to :author        module GeneratedAssociationMethods
 *     has_many :tags              def author: () -> Author        (and `build_`, `create_`, `reload_`, `reset_`)
 *                                 def tags: () -> Tag::ActiveRecord_Associations_CollectionProxy
 *                                 def tag_ids: () -> Array[Integer]
 *                               end
 */
import { callAsBody } from "../../../collect/evaluate/blocks";
import type { Handler } from "../../../collect/macros/invocation";
import { elementsOf, textOf, truthOf } from "../../../collect/static-values";
import { lastSegment, namespacesOf } from "../../../model/names";
import type { Type } from "../../../rbs/ast";
import { named, optional, UNTYPED } from "../../../rbs/types";
import { statementsOf } from "../../../ruby/shapes";
import type { Application, Statement, Statements } from "../application";
import type { Inflector } from "../config/inflections";
import { type Cause, includedMembers, type Members, type Templates } from "../members";
import { openModule } from "../support/concern";
import { type Model, type Models, settingOf } from "./models";
import { proxyOf } from "./queries";

const PLURAL = ["has_many", "has_and_belongs_to_many"];
const ASSOCIATIONS = ["belongs_to", "has_one", ...PLURAL];
export const ASSOCIATION_MACROS = [...ASSOCIATIONS, "accepts_nested_attributes_for"];

/** A chain of `through` that is longer than this is taken for a circle. */
const MAX_THROUGH = 8;

/** An association: the model that has it, its name, and the macro's call. */
type Link = readonly [model: Model, name: string, statement: Statement];

const BUILDING = "(?untyped attributes) ?{ (T) -> void } -> T";

export const SINGULAR: Templates = {
  "%": "() -> R",
  "%=": "(T? value) -> void",
  "reload_%": "() -> R",
  "reset_%": "() -> void",
};
export const BUILDERS: Templates = { "build_%": BUILDING, "create_%": BUILDING, "create_%!": BUILDING };
export const BELONGING: Templates = {
  // It gives nil where there is neither a key nor a target.
  "%_changed?": "() -> bool?",
  "%_previously_changed?": "() -> bool",
};

export function associationMembers(app: Application, { module }: Model, cause: Cause): Members {
  return includedMembers(app, module, "GeneratedAssociationMethods", cause);
}

/** The methods in the block of `has_many` go to a module, which extends that one collection. */
export const hasMany =
  (statements: Statements, inflector: Inflector): Handler =>
  (call) => {
    const { args, block, context } = call;
    const name = textOf(args[0]);
    const isExtended =
      block?.kind === "proc" && statementsOf(block.block.body).some(({ kind }) => kind === "def");
    if (
      isExtended &&
      name !== undefined &&
      /^[a-z][\w\P{ASCII}]*$/u.test(name) &&
      context.side === "instance"
    )
      callAsBody(block, [], openModule(extensionName(name, inflector), call).body);
    return statements.note(call);
  };

function extensionName(association: string, inflector: Inflector): string {
  return `${inflector.camelize(association)}AssociationExtension`;
}

export class Associations {
  constructor(
    private readonly app: Application,
    private readonly models: Models,
    private readonly attributeOf: (model: Model, name: string | undefined) => Type,
  ) {}

  addTo(model: Model): void {
    const { app } = this;
    for (const statement of app.statements.of(model.module, ...ASSOCIATION_MACROS)) {
      const members = associationMembers(app, model, statement);
      if (statement.macro === "accepts_nested_attributes_for") {
        for (const name of app.namesIn(statement.args, statement))
          members.add({ "%_attributes=": "(untyped attributes) -> void" }, name);
        continue;
      }
      const [name] = app.namesIn([statement.args[0]], statement);
      if (name === undefined) continue;
      const target = this.targetOf(model, name, statement, 0);
      if (PLURAL.includes(statement.macro))
        this.addCollection(
          members,
          name,
          target,
          this.extensionsOf(model, name, statement),
          this.idColumnOf(model, name, statement),
        );
      else this.addSingular(members, model, name, target, statement);
    }
  }

  addCollection(
    members: Members,
    name: string,
    target: string | undefined,
    extensions: readonly Type[] = [],
    idColumn?: string,
  ): void {
    const model = this.models.get(target ?? "");
    const proxy = model && !model.isAbstract ? proxyOf(model) : undefined;
    members.add({ "%": "() -> P", "%=": "(::Enumerable[T] records) -> void" }, name, {
      P:
        proxy && extensions.length > 0
          ? { kind: "intersection", types: [proxy, ...extensions] }
          : (proxy ?? UNTYPED),
      T: target === undefined ? UNTYPED : named(target),
    });
    const ids = { "%_ids": "() -> ::Array[K]", "%_ids=": "(untyped ids) -> void" };
    members.add(ids, this.app.config.inflector.singularize(name), {
      K: model ? this.attributeOf(model, idColumn) : UNTYPED,
    });
  }

  private extensionsOf({ module }: Model, name: string, { options }: Statement): Type[] {
    const { app } = this;
    const stated = elementsOf(options.get("extend") ?? { kind: "nil" }).map((value) => app.moduleIn(value));
    const own = `${module.name}::${extensionName(name, app.config.inflector)}`;
    return [own, ...stated].flatMap((each) => (each && app.project.modules.has(each) ? [named(each)] : []));
  }

  private addSingular(
    members: Members,
    model: Model,
    name: string,
    target: string | undefined,
    statement: Statement,
  ): void {
    const { macro, options } = statement;
    const type = target === undefined ? UNTYPED : named(target);
    const builds = options.flag("polymorphic", false) === false;
    const templates = { ...SINGULAR, ...(builds && BUILDERS), ...(macro === "belongs_to" && BELONGING) };
    members.add(templates, name, {
      T: type,
      R: this.isRequired(model, name, statement) ? type : optional(type),
    });
  }

  /** As for columns, the type describes a saved record. */
  isRequired({ module, columns }: Model, name: string, { macro, options }: Statement): boolean {
    if (options.get("required")) return options.flag("required", false) === true;
    if (macro === "has_one") return false;
    if (options.get("optional")) return options.flag("optional", true) === false;
    const key = options.text("foreign_key") ?? `${name}_id`;
    const byDefault = settingOf(this.app, module, "belongs_to_required_by_default");
    return (
      (byDefault ? truthOf(byDefault) === true : this.app.config.belongsToIsRequired) ||
      columns.some((column) => column.name === key && !column.nullable)
    );
  }

  private targetOf(model: Model, name: string, statement: Statement, depth: number): string | undefined {
    const { macro, options } = statement;
    const { inflector } = this.app.config;
    const isPolymorphic = options.flag("polymorphic", false);
    const stated = options.get("class_name") ?? options.get("source_type");
    if (stated && !isPolymorphic) return this.modelNamed(model, textOf(stated) ?? this.app.moduleIn(stated));
    if (isPolymorphic !== false) return undefined;
    if (!options.get("through"))
      return this.modelNamed(
        model,
        inflector.camelize(PLURAL.includes(macro) ? inflector.singularize(name) : name),
      );
    const source = this.sourceOf(model, name, statement, depth);
    return source && this.targetOf(...source, depth + 1);
  }

  /** Of an association with `through`: the one of the model in the middle that leads on. */
  private sourceOf(model: Model, name: string, { options }: Statement, depth: number): Link | undefined {
    const { app } = this;
    const find = (from: Model | undefined, names: readonly (string | undefined)[]): Link | undefined => {
      if (!from || depth > MAX_THROUGH) return undefined;
      const found = app
        .inheritedStatements(from.module, ...ASSOCIATIONS)
        .findLast(({ args }) => names.includes(textOf(args[0]) ?? ""));
      return found && [from, textOf(found.args[0]) ?? "", found];
    };
    const through = find(model, [options.text("through")]);
    return find(
      this.models.get((through && this.targetOf(...through, depth + 1)) ?? ""),
      options.get("source") ? [options.text("source")] : [app.config.inflector.singularize(name), name],
    );
  }

  /** The column that `_ids` lists. It is the target's key, unless the last link of a `through` names another. */
  private idColumnOf(model: Model, name: string, statement: Statement, depth = 0): string | undefined {
    const source = this.sourceOf(model, name, statement, depth);
    if (source) return this.idColumnOf(...source, depth + 1);
    return depth > 0 && statement.options.get("primary_key") ? statement.options.text("primary_key") : "id";
  }

  modelNamed(model: Model, written: string | undefined): string | undefined {
    const found = this.classNamed(model, written);
    return found && (this.models.has(found) || this.app.inherits({ name: found }, "::ActiveRecord::Base"))
      ? found
      : undefined;
  }

  /** Rails tries the name in the model, and then in each namespace around it. The model's own name goes to the top first. */
  classNamed({ module: { name } }: Model, written: string | undefined): string | undefined {
    if (written === undefined) return undefined;
    const around = [...(written === lastSegment(name) ? [""] : []), name, ...namespacesOf(name), ""];
    const candidates = written.startsWith("::")
      ? [written]
      : around.map((namespace) => `${namespace}::${written}`);
    return candidates.find((candidate) => this.app.project.shapeOf(candidate)?.kind === "class");
  }
}
