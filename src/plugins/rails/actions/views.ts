/**
 * Helpers run in the view, which has the routes and what controllers lend it.
 *
 *     helper_method :current_user        class GeneratedView < ActionView::Base
 *                                          def current_user: () -> User?
 *     module BooksHelper                 end
 *     end                                module BooksHelper : GeneratedView
 */
import { foreignCallsOf } from "../../../infer/self-types/foreign-calls";
import { includersByModule } from "../../../infer/self-types/includers";
import type { ModuleModel } from "../../../model/model";
import type { Project } from "../../../model/project";
import { named } from "../../../rbs/types";
import { derived } from "../../../ruby/body-readings";
import type { Application } from "../application";
import { SESSION_READERS } from "../devise";
import { generatedModule, Members, mixIn } from "../members";
import { addMirror, type Mirror } from "../mirrors";
import { MOUNTED_HELPERS, PATH_HELPERS, URL_HELPERS } from "./routes";

const VIEW = "::GeneratedView";

export function addView(app: Application, controllers: readonly ModuleModel[]): void {
  const { project } = app;
  const all = helpersOf(project);
  const [first] = all;
  if (!first) return;
  const view = generatedModule(app, VIEW, (controllers[0] ?? first).site, "::ActionView::Base");
  for (const routes of [
    "::ActionDispatch::Routing::PolymorphicRoutes",
    PATH_HELPERS,
    URL_HELPERS,
    MOUNTED_HELPERS,
  ])
    if (project.shapeOf(routes)) mixIn(app, view, "include", named(routes));
  for (const name of app.deviseMappings) new Members(app, view).add(SESSION_READERS, name);
  addHelperMethods(app, view, controllers);

  const includers = includersByModule(project);
  // One that anything but a helper mixes in runs there too, where there is no view.
  const helpers = all.filter((helper) => {
    const { hosts = [], modules = [] } = includers.get(helper) ?? {};
    return (
      hosts.length === 0 &&
      [helper, ...modules].every((each) => isHelper(each) && each.selfTypes.length === 0)
    );
  });
  // RBS allows no circle of self types, so the view cannot include the helpers. Each names those that it calls.
  const restsOn = (helper: ModuleModel, other: ModuleModel): boolean => {
    const reached = new Set([helper.name]);
    for (const name of reached) {
      const { selfTypes = [], mixins = [] } = project.modules.get(name) ?? {};
      for (const type of [...selfTypes, ...mixins.map(({ module }) => module)]) reached.add(type.name);
    }
    return reached.has(other.name);
  };
  const isOfHelper = (name: string): boolean => all.some(({ methods }) => methods.instance.has(name));
  for (const helper of helpers) {
    // An includer would have to repeat further self types.
    const called = includers.has(helper)
      ? []
      : derived(() => foreignCallsOf(helper, project).filter(isOfHelper));
    const others = all.filter(
      (other) => called.some((name) => other.methods.instance.has(name)) && !restsOn(other, helper),
    );
    helper.selfTypes = [VIEW, ...others.map(({ name }) => name)].map((name) => named(name));
  }
  project.forgetHierarchy();
}

/**
 * The calls of helpers that the view or another helper answers, and that no self type can show: those that would close a
 * circle, and those of a helper that a class includes too. An includer's own method is never covered by one of these.
 */
export function hiddenViewCalls({ project }: Application): [helper: ModuleModel, method: string][] {
  const helpers = helpersOf(project);
  const includers = includersByModule(project);
  const has = (name: string, method: string): boolean => !!project.findMethod(name, "instance", method);
  return helpers.flatMap((helper) =>
    foreignCallsOf(helper, project).flatMap((method): [ModuleModel, string][] => {
      const isInSight =
        helper.selfTypes.some(({ name }) => has(name, method)) ||
        includers.get(helper)?.hosts.some(({ name, side }) => project.findMethod(name, side, method));
      const isInView = has(VIEW, method) || helpers.some(({ name }) => has(name, method));
      return isInView && !isInSight ? [[helper, method]] : [];
    }),
  );
}

function helpersOf(project: Project): ModuleModel[] {
  return [...project.modules.values()].filter(isHelper).sort((a, b) => (a.name < b.name ? -1 : 1));
}

function isHelper({ kind, name, openings }: ModuleModel): boolean {
  return (
    kind === "module" &&
    name.endsWith("Helper") &&
    openings.some(({ file }) => /(?:^|\/)app\/helpers\//.test(file.path))
  );
}

/** Where controllers lend different methods under one name, it is untyped. */
function addHelperMethods(app: Application, view: ModuleModel, controllers: readonly ModuleModel[]): void {
  const lent = new Map<string, Mirror | undefined>();
  for (const controller of controllers) {
    for (const statement of app.statements.of(controller, "helper_method")) {
      for (const name of app.namesIn(statement.args, statement)) {
        const source = app.project.findMethod(controller.name, "instance", name)?.model;
        const agrees = source && (!lent.has(name) || lent.get(name)?.source === source);
        lent.set(
          name,
          agrees ? { owner: view, side: "instance", name, source, receiver: controller.name } : undefined,
        );
      }
    }
  }
  for (const [name, mirror] of lent) {
    if (mirror) addMirror(app, mirror);
    else new Members(app, view).method("instance", name, {});
  }
}
