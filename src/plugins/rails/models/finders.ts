/**
 *     Book.find_by_title_and_year(title, year)
 *
 *     def self.find_by_title_and_year: (untyped title, untyped year) -> instance?
 *
 * Rails answers these through `method_missing`, for any of the columns. So only those that the code calls are declared.
 */
import { INSTANCE, optional } from "../../../rbs/types";
import type { Application } from "../application";
import { callsIn } from "../calls";
import { Members } from "../members";
import type { Model } from "./models";

const FINDER = /^find_by_([a-z_\P{ASCII}][\w\P{ASCII}]*)!?$/u;

export interface Finder {
  name: string;
  attributes: readonly string[];
  /** Those on which it is called. Absent where some call does not name its model. */
  models: readonly string[] | undefined;
}

export function findersCalledIn({ project }: Application): Finder[] {
  const calls = callsIn(project);
  return [...calls.sites.keys()].sort().flatMap((name) => {
    const attributes = FINDER.exec(name)?.[1]?.split("_and_");
    if (!attributes) return [];
    const sites = calls.sites.get(name) ?? [];
    const models = sites.flatMap(({ receiver }) =>
      receiver && "constant" in receiver
        ? project.resolve(receiver.constant, receiver.site.nesting).name
        : [],
    );
    return { name, attributes, models: models.length === sites.length ? models : undefined };
  });
}

export function addFinders(app: Application, { module, columns }: Model, finders: readonly Finder[]): void {
  for (const { name, attributes, models } of finders) {
    const fits = attributes.every((attribute) => columns.some((column) => column.name === attribute));
    if (!fits || models?.includes(module.name) === false) continue;
    if (app.project.findMethod(module.name, "singleton", name)) continue;
    const params = attributes.map((attribute) => `untyped \`${attribute}\``).join(", ");
    new Members(app, module).add({ "self.%": `(${params}) -> T` }, name, {
      T: name.endsWith("!") ? INSTANCE : optional(INSTANCE),
    });
  }
}
