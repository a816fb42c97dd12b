import { chmodSync, existsSync } from "node:fs";
import { nothingToSetUp } from "../../diagnostics/cli";
import { typedShare } from "../../emit/stats";
import { REPOSITORY } from "../../gems/record";
import { nextCommands, planInit } from "../../init";
import type { Addition } from "../../init/survey";
import { type Command, CommandError, type Invocation } from "../command";
import { findSources } from "../files/find-sources";
import { whyReadOnly, writeFileAtomically } from "../files/write";
import { GEMS_COMMAND } from "../gems/command";
import { updateGems } from "../gems/run";
import { STUBS } from "../options";
import { quietReporter, type Reporter } from "../reporter";
import { ADOPT, CHECK, PRUNE, SYNC_COMMAND } from "../sync/commands";
import { runSync } from "../sync/run";
import { DRY_RUN, HOOK } from "./command";
import { needsAdopting, surveyProject } from "./survey";

export async function runInit(invocation: Invocation): Promise<void> {
  const { reporter } = invocation;
  const configured = invocation.of(SYNC_COMMAND, {});
  if (
    configured.operands.length === 0 &&
    (await findSources({ ...configured, reporter: quietReporter() })).length === 0
  )
    throw new CommandError(nothingToSetUp());
  const files = await findSources(configured);
  const survey = surveyProject(configured, files);
  const { steps, stubs } = planInit(survey, invocation.get(HOOK));
  const adopts = needsAdopting(survey.signatureFolder, configured);
  if (reporter.hasErrors) return;

  const additions = steps.filter((step) => "path" in step);
  const advice = steps.filter((step) => "advice" in step).map((step) => step.advice);
  const created = additions.filter(({ path }) => !existsSync(path));
  const listed = (verb: string, some: readonly Addition[]): string[] =>
    some.length === 0 ? [] : [`${verb} ${some.map(({ path }) => path).join(", ")}`];
  const extended = additions.filter((addition) => !created.includes(addition));
  const given = { [STUBS.name]: stubs, [ADOPT.name]: adopts, [CHECK.name]: false, [PRUNE.name]: false };
  const step = (command: Command): Invocation => invocation.of(command, given);
  if (invocation.get(DRY_RUN)) {
    const gems = survey.lockedGems && (await updateGems(step(GEMS_COMMAND), true));
    if (reporter.hasErrors) return;
    const generates = gems?.wasCurrent === false;
    // What a sync would do is known only once all that it reads is in place.
    const syncs = adopts || generates || stubs !== undefined || (await isOutOfDate(invocation));
    const lines = [
      ...listed("Would write", created),
      ...listed("Would add to", extended),
      ...(generates ? [`Would bring ${REPOSITORY} up to date with the locked gems`] : []),
      ...(syncs
        ? [
            `Would ${adopts ? "adopt" : "sync"} the signatures in ${survey.signatureFolder}, for ${files.length} Ruby files`,
          ]
        : []),
    ];
    return reporter.show([lines.join("\n") || "Nothing to do: all is up to date", ...advice].join("\n"));
  }

  if (!additions.every((addition) => write(addition, reporter))) return;
  const gems = survey.lockedGems && (await updateGems(step(GEMS_COMMAND)));
  // A sync without the gems' signatures would write types that the next one takes back.
  if (survey.lockedGems && gems === undefined) return;
  // A gem that failed costs only itself, but a sync stops at any error that came before it.
  const gemsFailed = reporter.hasErrors;
  reporter.hasErrors = false;
  let share: string | undefined;
  let libraries: readonly string[] = [];
  await runSync(step(SYNC_COMMAND), (plan) => {
    share = typedShare(plan.outcome.generation.project);
    libraries = plan.libraries.adopted;
  });
  // Only now is it known what the user's signatures need, which the files that were just made have to say.
  const isCreated = (path: string): boolean => created.some((each) => each.path === path);
  const textOf = (path: string): string | undefined => (isCreated(path) ? undefined : survey.textOf(path));
  for (const each of libraries.length > 0 ? planInit({ ...survey, libraries, textOf }, false).steps : [])
    if ("path" in each && /^Steepfile$|\/manifest\.yaml$/.test(each.path))
      writeFileAtomically(each.path, each.text, reporter);
  reporter.hasErrors ||= gemsFailed;

  const next = nextCommands(survey, adopts);
  const width = Math.max(...next.map(([command]) => command.length));
  reporter.inform(
    [
      ...listed("Wrote", created),
      ...listed("Added to", extended),
      ...(gems ? [gems.summary] : []),
      ...(share === undefined
        ? []
        : [`Signatures in ${survey.signatureFolder}: ${share} of this ${survey.kind}'s slots are typed`]),
      ...advice.flatMap((text) => ["", text]),
      "",
      "Next:",
      ...next.map(([command, purpose]) => `  ${command.padEnd(width)}  # ${purpose}`),
    ].join("\n"),
  );
}

/** A sync that meets an error counts too, so that the real run gets to report it. */
async function isOutOfDate(invocation: Invocation): Promise<boolean> {
  const reporter = quietReporter();
  const check = (await invocation.again(reporter))?.of(SYNC_COMMAND, {
    [CHECK.name]: true,
    [PRUNE.name]: false,
  });
  return !check || !!(await runSync(check))?.writes.length || reporter.hasErrors;
}

function write({ path, text, isExecutable }: Addition, reporter: Reporter): boolean {
  const isNew = !existsSync(path);
  const obstacle = !isNew && whyReadOnly(path);
  if (obstacle) reporter.report([{ ...obstacle, path }]);
  // The survey has read a file that exists as a character a byte.
  if (obstacle || !writeFileAtomically(path, Buffer.from(text, isNew ? "utf8" : "latin1"), reporter))
    return false;
  if (isExecutable && isNew) chmodSync(path, 0o755);
  return true;
}
