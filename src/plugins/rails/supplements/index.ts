/**
 * What Rails has and its signatures may lack, since most of the collection's were made from Rails 6.0.
 * The stubs get each of these methods that nothing declares. One that ends in `...` is a further way to call a method.
 */
import { derived } from "../../../ruby/body-readings";
import type { Application } from "../application";
import { actions } from "./actions";
import { calledWithHandlers } from "./handlers";
import { models } from "./models";
import { calledOnDemand } from "./on-demand";
import type { Since } from "./phrases";
import { LOGGER_INTERFACE, SUPPORT } from "./support";

export function addSupplements(app: Application): void {
  const { assembly, config, project } = app;
  const since: Since = (version, text) => (config.version >= version ? text : "");
  const hasSupport = !!project.environment.find("::ActiveSupport::Concern");
  if (hasSupport) assembly.standIn(LOGGER_INTERFACE);
  assembly.supplement(
    [
      // First, since the first declaration of a method decides whether the others add to it.
      ...(hasSupport ? [derived(() => calledWithHandlers(project))] : []),
      models(since),
      actions(since),
      ...(hasSupport ? [SUPPORT, derived(() => calledOnDemand(project))] : []),
    ].join("\n"),
  );
}
