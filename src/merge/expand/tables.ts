/** Which table a model reads, by ActiveRecord's rules. */
import { pluralize, singularize, underscore } from "../../collect/inflections";
import { mayBeRecord } from "../../collect/macros/models";
import type { Expr } from "../../ruby/ast";
import { statementsOf } from "../../ruby/shapes";
import type { ModuleModel } from "../model";
import { lastSegment, namespacesOf } from "../names";
import type { Project } from "../project";
import { lineageOf } from "./lineage";
import { literalText } from "./schema";

/** Stands for a value that is not written out. */
const COMPUTED: Expr = { kind: "opaque", children: [] };

export class Tables {
  /** What each class body assigns with `self.name = value`, in order. */
  private readonly settings = new Map<ModuleModel, { name: string; value: Expr }[]>();

  constructor(private readonly project: Project) {
    for (const body of project.bodies) {
      const module = body.side === "instance" && project.moduleOf(body.owner);
      const found = module ? statementsOf(body.code).flatMap(settingIn) : [];
      if (module && found.length > 0)
        this.settings.set(module, [...(this.settings.get(module) ?? []), ...found]);
    }
  }

  /** Absent for a class that is no model, is abstract, or only inherits its table and so its columns. */
  ownTableOf(module: ModuleModel): string | undefined {
    if (!this.isModel(module) || this.isAbstract(module)) return undefined;
    const [, ...parents] = this.classChainOf(module);
    const inherits = parents[0] && !this.isAbstract(parents[0]) && !this.setting(module, "table_name");
    return inherits ? undefined : this.tableOf(module);
  }

  /** Absent where they are not all written out. */
  ignoredColumnsOf(module: ModuleModel): string[] | undefined {
    const lists = this.classChainOf(module).flatMap((each) =>
      (this.settings.get(each) ?? []).filter(({ name }) => name === "ignored_columns"),
    );
    const names = lists.flatMap(({ value }) => {
      const list = value.kind === "call" && value.name === "freeze" ? value.receiver : value;
      return list?.kind === "array" ? list.elements.map(literalText) : [undefined];
    });
    return names.every((name) => name !== undefined) ? names : undefined;
  }

  private tableOf(module: ModuleModel): string | undefined {
    const stated = this.inheritedSetting(module, "table_name");
    if (stated) return literalText(stated);
    const base = this.classChainOf(module).findLast((each) => !this.isAbstract(each)) ?? module;
    const namespaces = namespacesOf(base.name).flatMap((name) => this.project.modules.get(name) ?? []);
    const [prefix, suffix] = ["table_name_prefix", "table_name_suffix"].map((name) => {
      const holder = namespaces.find((each) => this.isModel(each) || this.setting(each, name)) ?? base;
      const value = this.inheritedSetting(holder, name);
      return value ? literalText(value) : "";
    });
    const contained = this.containerPrefix(namespaces[0], base);
    if (prefix === undefined || suffix === undefined || contained === undefined) return undefined;
    const word = underscore(lastSegment(base.name));
    return prefix + contained + (this.pluralizes(base) ? pluralize(word) : word) + suffix;
  }

  /** `Post::Comment` reads `post_comments`. */
  private containerPrefix(container: ModuleModel | undefined, base: ModuleModel): string | undefined {
    if (!container || !this.isModel(container) || this.isAbstract(container)) return "";
    const table = this.classChainOf(container).includes(base) ? undefined : this.tableOf(container);
    return table && `${this.pluralizes(container) ? singularize(table) : table}_`;
  }

  private pluralizes(module: ModuleModel): boolean {
    return this.inheritedSetting(module, "pluralize_table_names")?.kind !== "false";
  }

  private isModel({ kind, name }: ModuleModel): boolean {
    return kind === "class" && mayBeRecord(lineageOf(this.project, name, "instance"));
  }

  private isAbstract(module: ModuleModel): boolean {
    return module.name === "::ActiveRecord::Base" || this.setting(module, "abstract_class")?.kind === "true";
  }

  /** The class and its superclasses, as far as the project defines them. */
  private classChainOf({ name }: ModuleModel): ModuleModel[] {
    const modules = this.project
      .ancestors(name, "instance")
      .flatMap((each) => this.project.modules.get(each.name) ?? []);
    return modules.filter(
      (each) => each.name === name || (each.kind === "class" && !/^::(?:Basic)?Object$/.test(each.name)),
    );
  }

  private inheritedSetting(module: ModuleModel, name: string): Expr | undefined {
    return this.classChainOf(module)
      .map((each) => this.setting(each, name))
      .find((value) => value);
  }

  /** Assigned in the body, or returned by a class method. */
  private setting(module: ModuleModel, name: string): Expr | undefined {
    const method = module.methods.singleton.get(name);
    if (method?.kind === "method") return method.definitions.at(-1)?.body ?? COMPUTED;
    return this.settings.get(module)?.findLast((setting) => setting.name === name)?.value;
  }
}

function settingIn(statement: Expr): { name: string; value: Expr }[] {
  if (
    statement.kind === "assign" &&
    statement.target.kind === "call" &&
    statement.target.receiver?.kind === "self"
  ) {
    return [{ name: statement.target.name, value: statement.value }];
  }
  if (statement.kind !== "call") return [];
  if (statement.name === "primary_abstract_class")
    return [{ name: "abstract_class", value: { kind: "true" } }];
  const assigns = statement.assigns && statement.receiver?.kind === "self";
  return assigns ? [{ name: statement.name.slice(0, -1), value: statement.args[0] ?? COMPUTED }] : [];
}
