/**
 * Which classes are models, and which table each reads, by ActiveRecord's rules.
 *
 *     class Post::Comment < ApplicationRecord        the table post_comments
 */
import {
  arrayValue,
  DYNAMIC,
  elementsOf,
  NIL_VALUE,
  type StaticValue,
  stringValue,
  textOf,
} from "../../../collect/static-values";
import type { Handlers } from "../../../collect/macro-hooks";
import { located } from "../../../diagnostics/diagnostic";
import { type Handler, Options } from "../../../collect/macros/invocation";
import type { ModuleModel } from "../../../model/model";
import { lastSegment, namespacesOf } from "../../../model/names";
import type { Application, Statement, Statements } from "../application";
import type { Config } from "../config/settings";
import { noSchema, tableNotFound, unknownSetting } from "../messages";
import { type Column, Schema } from "./schema";

export interface Model {
  module: ModuleModel;
  isAbstract: boolean;
  /** It shares the table of its superclass, and so inherits the columns' methods. */
  inheritsTable: boolean;
  /** Without those that it leaves out. */
  columns: readonly Column[];
  primaryKey: readonly string[];
}

export type Models = ReadonlyMap<string, Model>;

export const SETTINGS = [
  ..."table_name table_name_prefix table_name_suffix pluralize_table_names".split(" "),
  ..."abstract_class primary_key ignored_columns only_columns belongs_to_required_by_default".split(" "),
  ..."time_zone_aware_attributes time_zone_aware_types skip_time_zone_conversion_for_attributes".split(" "),
]
  .map((name) => `${name}=`)
  .concat("primary_abstract_class", "connects_to", "isolate_namespace");

/** As `self.ignored_columns += more` and `self.table_name = "#{table_name_prefix}users"` call them. */
export function settingReaders(statements: Statements, { texts }: Config): Handlers {
  const reader =
    (initial: StaticValue): Handler =>
    ({ name: setting, context }) => {
      const { ancestors = [] } = context.run.knowledge?.ancestryOf(context) ?? {};
      const latest = ancestors.map((name) => statements.of({ name }, `${setting}=`).at(-1)).find(Boolean);
      return latest ? latest.args[0] : initial;
    };
  return {
    ignored_columns: reader(arrayValue([])),
    only_columns: reader(arrayValue([])),
    skip_time_zone_conversion_for_attributes: reader(arrayValue([])),
    table_name_prefix: reader(stringValue(texts.get("table_name_prefix") ?? "")),
    table_name_suffix: reader(stringValue(texts.get("table_name_suffix") ?? "")),
  };
}

export function findModels(app: Application): Models {
  return new ModelFinder(app).findAll();
}

/** As the class or its nearest superclass sets it, in the body or by a class method, or else the application. */
export function settingOf(app: Application, module: ModuleModel, name: string): StaticValue | undefined {
  for (const ancestor of app.ownAncestors(module, "singleton")) {
    // Below an abstract class, Rails asks the table for its key again.
    if (name === "primary_key" && ancestor !== module && isAbstract(app, ancestor)) break;
    const value = ownSetting(app, ancestor, name, ancestor === module || ancestor.kind === "class");
    if (value) return value;
  }
  const general = app.config.ofModels.get(name);
  return general && app.assembly.evaluate(general.value, { ...module.site, file: general.file });
}

function isAbstract(app: Application, module: ModuleModel): boolean {
  return (
    module.name === "::ActiveRecord::Base" ||
    ownSetting(app, module, "abstract_class")?.kind === "true" ||
    app.statements.of(module, "primary_abstract_class").length > 0
  );
}

function ownSetting(
  app: Application,
  module: ModuleModel,
  name: string,
  onSingleton = true,
): StaticValue | undefined {
  const method = module.methods[onSingleton ? "singleton" : "instance"].get(name);
  const definition = method?.kind === "method" ? method.definitions.at(-1) : undefined;
  if (definition) return definition.body ? app.assembly.evaluate(definition.body, definition) : DYNAMIC;
  const statement = app.statements.of(module, `${name}=`).at(-1);
  return statement && (statement.args[0] ?? DYNAMIC);
}

class ModelFinder {
  private readonly models = new Map<string, Model>();
  private readonly engines = new Set<string | undefined>();

  constructor(private readonly app: Application) {}

  findAll(): Models {
    const { app } = this;
    const candidates = app.classes.filter((module) => this.mayBeModel(module));
    if (candidates.length === 0) return this.models;
    const schema = new Schema(app);
    for (const module of app.classes)
      for (const { args } of app.statements.of(module, "isolate_namespace"))
        this.engines.add(app.moduleIn(args[0]));

    const sure = new Set(candidates.filter((module) => this.showsModel(module)));
    const taken = new Set([...sure].map((module) => this.tableNameOf(module)));
    for (const module of candidates) {
      const table = this.tableNameOf(module);
      // A class of another gem's kind, such as `Types::User`, often has a model's name.
      const hasFreeTable = table !== undefined && !taken.has(table) && schema.find(table) !== undefined;
      if (sure.has(module) || hasFreeTable || this.models.has(module.superclass?.name ?? ""))
        this.add(module, schema);
    }
    const first = [...this.models.values()].find(({ isAbstract }) => !isAbstract);
    if (first && schema.isEmpty && app.files.length > 0)
      app.project.diagnostics.push(located(first.module.site, noSchema()));
    return this.models;
  }

  /** Its superclasses end in ActiveRecord's, or in one of which nothing is known. */
  private mayBeModel(module: ModuleModel): boolean {
    const { app } = this;
    const root = this.classChainOf(module).at(-1);
    const isOpen = root?.superclass ? !app.project.shapeOf(root.superclass.name) : root?.computedSuperclass;
    return module.name !== "::ActiveRecord::Base" && (isOpen || app.inherits(module, "::ActiveRecord::Base"));
  }

  private showsModel(module: ModuleModel): boolean {
    const { app } = this;
    const base = this.classChainOf(module).at(-1)?.superclass?.name ?? "";
    if (app.inherits(module, "::ActiveRecord::Base") || lastSegment(base) === "ApplicationRecord")
      return true;
    const persists = ({ macro, args, options }: Statement): boolean =>
      macro === "scope" ? args[1]?.kind === "proc" : !!(options.get("dependent") ?? options.get("through"));
    return (
      app.inheritedStatements(module, "table_name=", "abstract_class=", "primary_abstract_class").length >
        0 || app.inheritedStatements(module, "scope", "has_many", "has_one").some(persists)
    );
  }

  private add(module: ModuleModel, schema: Schema): void {
    const { app } = this;
    const abstract = isAbstract(app, module);
    const name = abstract ? undefined : this.tableNameOf(module);
    const table = name === undefined ? undefined : schema.find(name, this.databaseOf(module));
    const parent = this.models.get(module.superclass?.name ?? "");
    const inheritsTable = !!parent && !parent.isAbstract && this.tableNameOf(parent.module) === name;
    const listed = (setting: string): (string | undefined)[] =>
      elementsOf(settingOf(app, module, setting) ?? NIL_VALUE).map(textOf);
    const [only, ignored] = [listed("only_columns"), listed("ignored_columns")];
    const isKnown = !(only.length > 0 ? only : ignored).includes(undefined);
    if (!abstract && !inheritsTable && !schema.isEmpty && !(table && isKnown)) {
      const owner = module.name.slice(2);
      const filter = only.length > 0 ? "only_columns" : "ignored_columns";
      const message =
        name !== undefined && !table
          ? tableNotFound(owner, name)
          : unknownSetting(owner, table ? filter : "table_name");
      app.project.diagnostics.push(located(module.site, message));
    }
    const isKept = (column: Column): boolean =>
      only.length > 0 ? only.includes(column.name) : !ignored.includes(column.name);
    const columns = isKnown ? (table?.columns.filter(isKept) ?? []) : [];
    const statedKey = settingOf(app, module, "primary_key");
    const primaryKey = statedKey
      ? elementsOf(statedKey).map((key) => textOf(key) ?? "")
      : (table?.primaryKey ?? []);
    this.models.set(module.name, { module, isAbstract: abstract, inheritsTable, columns, primaryKey });
  }

  private databaseOf(module: ModuleModel): string | undefined {
    const roles = this.app.inheritedStatements(module, "connects_to").at(-1)?.options.get("database");
    return roles?.kind === "hash" ? new Options(roles).text("writing") : undefined;
  }

  /** Absent where it cannot be worked out. */
  private tableNameOf(module: ModuleModel): string | undefined {
    const { app } = this;
    const stated = settingOf(app, module, "table_name");
    if (stated && stated.kind !== "nil") return textOf(stated);
    const base = this.classChainOf(module).findLast((each) => !isAbstract(app, each)) ?? module;
    const namespaces = namespacesOf(base.name).flatMap((name) => app.project.modules.get(name) ?? []);
    const [prefix, suffix] = ["table_name_prefix", "table_name_suffix"].map((name) =>
      this.affixOf(base, namespaces, name),
    );
    const contained = this.containerPrefix(namespaces[0], base);
    if (prefix === undefined || suffix === undefined || contained === undefined) return undefined;
    const { inflector } = app.config;
    const word = inflector.underscore(lastSegment(base.name));
    return prefix + contained + (this.pluralizes(base) ? inflector.pluralize(word) : word) + suffix;
  }

  /** The nearest namespace that has the setting decides, and otherwise the model. */
  private affixOf(base: ModuleModel, namespaces: readonly ModuleModel[], name: string): string | undefined {
    const { app } = this;
    const general = app.config.texts.get(name) ?? "";
    for (const holder of [...namespaces, base]) {
      const value = settingOf(app, holder, name);
      if (value) return textOf(value);
      if (name === "table_name_prefix" && this.engines.has(holder.name))
        return `${general}${app.config.inflector.underscore(holder.name.slice(2)).replaceAll("/", "_")}_`;
      if (holder.kind === "class" && this.showsModel(holder)) break;
    }
    return general;
  }

  private containerPrefix(container: ModuleModel | undefined, base: ModuleModel): string | undefined {
    if (container?.kind !== "class" || !this.showsModel(container) || isAbstract(this.app, container))
      return "";
    const table = this.classChainOf(container).includes(base) ? undefined : this.tableNameOf(container);
    return table && `${this.pluralizes(container) ? this.app.config.inflector.singularize(table) : table}_`;
  }

  private pluralizes(module: ModuleModel): boolean {
    return settingOf(this.app, module, "pluralize_table_names")?.kind !== "false";
  }

  private classChainOf(module: ModuleModel): ModuleModel[] {
    return this.app.ownAncestors(module).filter(({ kind }) => kind === "class");
  }
}
