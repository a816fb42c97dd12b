/**
 *     create_table "posts" do |t|        class Post < ApplicationRecord
 *       t.string "title"                   attr_accessor title (): String?
 *     end                                  def title?: () -> bool
 */
import type { AttributeFact } from "../../collect/facts";
import { attributeType } from "../../collect/macros/models";
import type { Source } from "../../options";
import { BOOL } from "../../rbs/types";
import { parseRuby } from "../../ruby/parse";
import type { ModuleModel } from "../model";
import { OBJECT } from "../names";
import type { Project } from "../project";
import { offer, openSlot } from "../slots";
import { fixed, generatedAccessor, generatedMethod, overload } from "./members";
import { type Column, readSchema } from "./schema";
import { Tables } from "./tables";

export function addColumns(project: Project, source: Source): void {
  const { body, diagnostics } = parseRuby(source);
  const isAmongSources = project.files.some(({ file }) => file.path === source.path);
  if (!isAmongSources) project.diagnostics.push(...diagnostics);
  if (!body) return;
  const schema = readSchema(body);
  const tables = new Tables(project);
  for (const module of project.modules.values()) {
    const columns = schema.get(tables.ownTableOf(module) ?? "");
    const ignored = columns && tables.ignoredColumnsOf(module);
    if (!ignored) continue;
    for (const column of columns) if (!ignored.includes(column.name)) addColumn(project, module, column);
  }
}

function addColumn(project: Project, owner: ModuleModel, column: Column): void {
  const type = attributeType(
    column.cast,
    column,
    (name) => project.resolve(name, undefined).kind === "module",
  );
  const anchor = { owner, site: owner.site, order: owner.order };
  const slot = type.kind === "untyped" ? openSlot() : fixed(type);
  const predicate = generatedMethod(anchor, "instance", `${column.name}?`, [overload([], fixed(BOOL))]);
  for (const method of [...generatedAccessor(anchor, column.name, slot), predicate]) {
    const existing = project.findMethod(owner.name, "instance", method.name)?.model;
    if (!existing || existing.owner.name === OBJECT) owner.methods.instance.set(method.name, method);
    else if (
      existing.kind === "reader" &&
      existing.owner === owner &&
      isUntypedAttribute(existing.definition)
    ) {
      offer(existing.slot, slot.type, slot.origin);
    }
  }
}

/** As `attribute :title, default: ""` leaves it. */
function isUntypedAttribute({ generated, variable, type }: AttributeFact): boolean {
  return generated && variable === undefined && type === undefined;
}
