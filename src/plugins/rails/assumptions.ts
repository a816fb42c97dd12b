/**
 * What the stubs can say of a gem with no signatures, from how the application uses it.
 *
 *     Meter.count("visit")                  module Meter
 *                                             def self.count: (?) -> untyped
 *     class BooksController                 end
 *       include Doorman::Session            module BooksController::AssumedMethods
 *       def new = current_user.books          def current_user: (?) -> untyped
 *       def edit = current_user.drafts      end
 *     end
 *
 * Which of a class's unknown ancestors has a method cannot be told, so it is assumed of the class that calls it.
 */
import { append } from "../../infer/tables";
import type { ModuleModel } from "../../model/model";
import { isAssumed } from "../../model/method-lookup";
import { OBJECT } from "../../model/names";
import { ANYTHING } from "../../model/overloads";
import type { Side } from "../../rbs/ast";
import { VOID } from "../../rbs/types";
import { hiddenViewCalls } from "./actions/views";
import type { Application } from "./application";
import { callsIn } from "./calls";

const PLAIN_NAME = /^(?!\d)[\w\P{ASCII}]+[?!=]?$/u;
const CONSTRUCTING = [{ typeParams: [], params: null, returns: VOID }];

/** Only an application has all its code in sight. */
export function addAssumptions(app: Application): void {
  const { project, assembly } = app;
  const calls = callsIn(project);
  const called = new Map<ModuleModel, { name: string; side: Side }[]>();
  for (const name of [...calls.sites.keys()].sort()) {
    const sites = calls.sites.get(name) ?? [];
    if (!PLAIN_NAME.test(name) || calls.doubted.has(name)) continue;
    // A name that is written once may be misspelt, unless the application could not have loaded then.
    const isMeant = sites.length > 1 || sites.some(({ runsOnLoad }) => runsOnLoad);
    for (const { receiver } of sites) {
      if (receiver && "self" in receiver) {
        if (isMeant) append(called, receiver.self, { name, side: receiver.side });
      } else if (receiver && !project.findMethod(OBJECT, "singleton", name)) {
        const found = project.resolve(receiver.constant, receiver.site.nesting);
        const module = project.modules.get(found.name);
        // A checker can tell no misspelling on a placeholder, so one call is enough there.
        if (
          found.kind === "unknown" ||
          (module?.openings.length === 0 && !project.environment.find(found.name))
        )
          assume(app, found.name, "singleton", name);
        else if (module && isMeant) append(called, module, { name, side: "singleton" });
      }
    }
  }
  for (const module of app.classes) {
    const parent = module.superclass?.name;
    if (parent !== undefined && !project.shapeOf(parent))
      assembly.assume(parent, {
        kind: "method",
        name: "initialize",
        side: "instance",
        overloads: CONSTRUCTING,
      });
    for (const { name, side } of called.get(module) ?? [])
      if (needsUnknownAncestor(app, module, side, name)) assume(app, module.name, side, name);
  }
  for (const [helper, name] of hiddenViewCalls(app)) assume(app, helper.name, "instance", name);
}

function assume({ assembly }: Application, owner: string, side: Side, name: string): void {
  assembly.assume(owner, { kind: "method", name, side, overloads: ANYTHING });
}

function needsUnknownAncestor(app: Application, module: ModuleModel, side: Side, method: string): boolean {
  const { project } = app;
  const isUnknown = ({ name }: { name: string }): boolean =>
    !project.shapeOf(name) || app.foreignControllers.has(name);
  return (
    !project.findMethod(module.name, side, method) &&
    // An included module may add class methods too.
    [...project.ancestors(module.name, side), ...project.ancestors(module.name, "instance")].some(
      isUnknown,
    ) &&
    !isAssumed(project, { name: module.name, side }, method) &&
    // The look-up ends at an unknown superclass, and so misses what every object has.
    !project.findMethod(OBJECT, side, method) &&
    // A class may call what only its subclasses define.
    !app.heirsOf(module).some((heir) => project.findMethod(heir.name, side, method))
  );
}
