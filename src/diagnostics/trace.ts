import { error, type Message, warning } from "./diagnostic";

export function observationsDamaged(expected: string): Message {
  return error(
    "observations-damaged",
    `the observations are damaged: expected ${expected}; mend or delete the line, or record them anew with \`rbs-proto trace --reset\``,
  );
}

export function observationsTooNew(version: number): Message {
  return error(
    "observations-version",
    `the observations have version ${version}, which only a newer rbs-proto reads; upgrade, or record them anew with \`rbs-proto trace --reset\``,
  );
}

export function commandNotStarted(program: string, reason: string): Message {
  return error(
    "command-not-found",
    `cannot run \`${program}\` (${reason}); name a program and its arguments, as in \`rbs-proto trace -- bundle exec rspec\``,
  );
}

const WHY_NOTHING = {
  noRecorder: "the command started no Ruby 3.1 or later that kept RUBYOPT and shares this file system",
  failed: "the command failed before it called any method of the project's sources",
  noCalls:
    "the command called no method of the project's sources; name them with --paths if they are not in lib and app",
};

export function nothingObserved(cause: keyof typeof WHY_NOTHING): Message {
  return warning("nothing-observed", `no observations were written, since ${WHY_NOTHING[cause]}`);
}

export function recorderFault(detail: string): Message {
  return warning("recorder-fault", `the recorder passed over some calls after a fault of its own: ${detail}`);
}
