/**
 *     mount Forum::Engine => "/talk"        def forum_path: (*untyped) -> String
 *                                           def forum: () -> untyped
 *     mount Sidekiq::Web => "/jobs"         def sidekiq_web_path: (*untyped) -> String
 */
import { type StaticValue, textOf } from "../../../collect/static-values";
import type { Application } from "../application";

interface Mounted {
  /** What its route is called where `as` is not given. Only a class has a name. */
  name: string | undefined;
  isEngine: boolean;
}

export function mountedApplication(app: Application, value: StaticValue | undefined): Mounted {
  const { project, config, statements } = app;
  const scope = value?.kind === "module" ? value.owner : undefined;
  const found = scope && project.resolve(scope.path, scope.parent);
  if (!found || found.kind === "constant" || project.shapeOf(found.name)?.kind === "module")
    return { name: undefined, isEngine: false };
  const nameOf = (path: string | undefined): string | undefined =>
    path && config.inflector.underscore(path.slice(2)).replaceAll("/", "_");

  if (!project.modules.get(found.name)?.superclass) {
    // Another gem's engine is taken to isolate its namespace, as most do.
    const namespace = /^(.+)::Engine$/.exec(found.name)?.[1];
    return { name: nameOf(namespace ?? found.name), isEngine: found.name.endsWith("Engine") };
  }
  const naming = statements
    .of(found, "engine_name", "isolate_namespace")
    .findLast(({ args }) => args.length > 0);
  return {
    name: naming ? (textOf(naming.args[0]) ?? nameOf(app.moduleIn(naming.args[0]))) : nameOf(found.name),
    isEngine: app.inherits(found, "::Rails::Engine"),
  };
}
