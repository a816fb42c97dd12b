/**
 *     Rails.application.routes.draw do        module GeneratedPathHelpers
 *       resources :books, only: :show           def book_path: (*untyped) -> String
 *     end                                     end        (and `book_url` in GeneratedUrlHelpers)
 */
import type { ModuleModel } from "../../../model/model";
import type { Side } from "../../../rbs/ast";
import { named } from "../../../rbs/types";
import type { Expr } from "../../../ruby/ast";
import { statementsOf } from "../../../ruby/shapes";
import type { Application } from "../application";
import { generatedModule, Members, mixIn } from "../members";
import { readRoutes } from "./route-reader";

const ROUTES_FILE = "config/routes.rb";
export const ROUTE_FILES = [
  ROUTES_FILE,
  "config/routes/*.rb",
  "config/routes/*/*.rb",
  "config/routes/*/*/*.rb",
];

const HELPER = "(*untyped) -> ::String";

export const PATH_HELPERS = "::GeneratedPathHelpers";
export const URL_HELPERS = "::GeneratedUrlHelpers";
export const MOUNTED_HELPERS = "::GeneratedMountedHelpers";
/** What the collection calls the value of `Rails.application.routes.url_helpers`. */
const ALL_HELPERS = "::ActionDispatch::Routing::RouteSet::RouteSet_AnonymousModule";

/** Mailers lack the `_path` helpers. The modules stand in the file of the first class that includes them. */
export function addRouteHelpers(
  app: Application,
  controllers: readonly ModuleModel[],
  mailers: readonly ModuleModel[],
): void {
  const source = app.files.find(({ name }) => name === ROUTES_FILE);
  if (!source) return;
  const home =
    controllers[0] ??
    includersOf(app, "url_helpers", "instance")[0] ??
    mailers[0] ??
    includersOf(app, "url_helpers", "singleton")[0];
  if (!home) return;
  const { names, proxies } = readRoutes(app, source);
  for (const [module, subjects, template, users, getter] of [
    [PATH_HELPERS, names, { "%_path": HELPER }, controllers, "url_helpers"],
    [URL_HELPERS, names, { "%_url": HELPER }, [...controllers, ...mailers], "url_helpers"],
    // A proxy answers the helpers of its engine, whose routes are not read.
    [MOUNTED_HELPERS, proxies, { "%": "() -> untyped" }, [...controllers, ...mailers], "mounted_helpers"],
  ] as const) {
    if (subjects.length === 0) continue;
    const members = new Members(app, generatedModule(app, module, home.site));
    for (const name of subjects) members.add(template, name);
    for (const user of [...users, ...includersOf(app, getter, "instance")])
      if (!app.inherits(user, module)) mixIn(app, user, "include", named(module));
    for (const user of includersOf(app, getter, "singleton")) mixIn(app, user, "extend", named(module));
    if (getter === "url_helpers" && app.declares(ALL_HELPERS))
      mixIn(app, generatedModule(app, ALL_HELPERS, home.site), "extend", named(module));
  }
}

/** With `include Rails.application.routes.url_helpers`, where `getter` is the last word. */
function includersOf({ project }: Application, getter: string, wanted: Side): ModuleModel[] {
  const includesHelpers = (node: Expr): boolean =>
    node.kind === "call" &&
    node.name === "include" &&
    node.args.some((each) => each.kind === "call" && each.name === getter);
  return project.bodies.flatMap(({ owner, side, code }) =>
    owner && side === wanted && statementsOf(code).some(includesHelpers)
      ? (project.moduleOf(owner) ?? [])
      : [],
  );
}
