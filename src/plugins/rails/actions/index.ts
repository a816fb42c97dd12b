/** Gives controllers, helpers, channels, mailers and jobs what Rails defines for them. */
import type { ModuleModel } from "../../../model/model";
import type { Application } from "../application";
import { addSessionHelpers } from "../devise";
import { addIdentifiers } from "./channels";
import { addForeignControllers } from "./controllers";
import { addJob } from "./jobs";
import { addMailer } from "./mailers";
import { addRouteHelpers } from "./routes";
import { addView } from "./views";

/** The application's own base class counts too, since it may not be among the files that are read. */
function heirsOf(app: Application, ...bases: string[]): ModuleModel[] {
  return app.classes.filter(({ superclass }) => superclass && app.inherits(superclass, ...bases));
}

/** `ApplicationController` comes first, since what all of them share is written in the first one's file. */
export function controllersOf(app: Application): ModuleModel[] {
  const main = "::ApplicationController";
  return heirsOf(app, "::ActionController::Base", "::ActionController::API", main).sort(
    (a, b) => Number(b.name === main) - Number(a.name === main),
  );
}

export function addActions(app: Application): void {
  addForeignControllers(app);
  const controllers = controllersOf(app);
  const mailers = heirsOf(app, "::ActionMailer::Base", "::ApplicationMailer");
  for (const mailer of mailers) addMailer(app, mailer);
  for (const module of app.classes) addJob(app, module);
  addIdentifiers(
    app,
    heirsOf(app, "::ActionCable::Connection::Base"),
    heirsOf(app, "::ActionCable::Channel::Base"),
  );
  addRouteHelpers(app, controllers, mailers);
  addSessionHelpers(app, controllers);
  addView(app, [...controllers, ...mailers]);
}
