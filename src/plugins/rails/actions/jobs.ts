/**
 *     class PurgeJob < ApplicationJob
 *       def perform(days) = nil              def self.perform_later: (untyped days) -> (instance | false)
 *     end                                    def self.perform_now: (untyped days) -> untyped
 *
 * With `include Sidekiq::Job` they are `perform_async`, `perform_in`, `perform_at`, `perform_inline` and `perform_sync`.
 */
import type { ModuleModel } from "../../../model/model";
import type { MethodType, Param, Type } from "../../../rbs/ast";
import { parseType } from "../../../rbs/parser";
import { INSTANCE, named, optional, UNTYPED, VOID } from "../../../rbs/types";
import type { Application } from "../application";
import { addMirror } from "../mirrors";

type Adapt = (overload: MethodType) => MethodType;

const giving =
  (returns: Type, ...first: Param[]): Adapt =>
  ({ typeParams, params }) => ({ typeParams, params: params && [...first, ...params], returns });

const ACTIVE_JOB: Record<string, Adapt> = {
  perform_later: (overload) => ({
    ...giving(parseType("instance | false"))(overload),
    block: { required: false, params: [{ kind: "required", type: INSTANCE }], returns: VOID },
  }),
  // After `retry_on` or `rescue_from` it gives the exception.
  perform_now: giving(UNTYPED),
};

/** It is nil where middleware stops the job. */
const JOB_ID = optional(named("::String"));

const SIDEKIQ: Record<string, Adapt> = {
  perform_async: giving(JOB_ID),
  perform_in: giving(JOB_ID, { kind: "required", name: "interval", type: UNTYPED }),
  perform_at: giving(JOB_ID, { kind: "required", name: "time", type: UNTYPED }),
  perform_inline: giving(UNTYPED),
  perform_sync: giving(UNTYPED),
};

export function addJob(app: Application, job: ModuleModel): void {
  const { project } = app;
  const source = project.findMethod(job.name, "instance", "perform")?.model;
  if (!source) return;
  const isActiveJob = app.inherits(job, "::ActiveJob::Base", "::ApplicationJob");
  const methods = isActiveJob
    ? ACTIVE_JOB
    : app.inherits(job, "::Sidekiq::Job", "::Sidekiq::Worker")
      ? SIDEKIQ
      : {};
  for (const [name, adapt] of Object.entries(methods)) {
    const inherited = project.findMethod(job.name, "singleton", name)?.model;
    const mirrored = app.mirrors.find((mirror) => mirror.owner === inherited?.owner && mirror.name === name);
    // A superclass may define the method itself, or have the same `perform`.
    if (!inherited || (mirrored && mirrored.source !== source))
      addMirror(app, { owner: job, side: "singleton", name, source, receiver: job.name, adapt });
  }
}
