/**
 *     class SessionsController < Doorman::SessionsController        (a placeholder that inherits from Rails's controller)
 */
import type { Application } from "../application";

const BASE = "::ActionController::Base";

/** Another gem's class is a controller where one in `app/controllers` inherits from it. */
export function addForeignControllers(app: Application): void {
  if (!app.declares(BASE)) return;
  const foreign = app.classes.flatMap(({ name, superclass, site }) => {
    const isController = name.endsWith("Controller") && /(?:^|\/)app\/controllers\//.test(site.file.path);
    return isController && superclass && /^(?:::[A-Z]\w*){2,}$/.test(superclass.name)
      ? [superclass.name]
      : [];
  });
  for (const name of foreign) if (!app.project.shapeOf(name)) app.foreignControllers.add(name);
  app.assembly.standIn(
    [...app.foreignControllers].map((name) => `class ${name.slice(2)} < ${BASE} end`).join("\n"),
  );
}
