import { posix } from "node:path";
import { observationsDamaged, observationsTooNew } from "../diagnostics/trace";
import type { Observations } from "../options";
import { OBSERVATIONS_NAME, parseObservations } from "../trace/observations";
import type { Invocation } from "./command";
import { canonicalPath } from "./files/paths";
import { readTextFile } from "./files/read";
import { statOf } from "./files/walk";
import { OBSERVED, SIG } from "./options";
import type { Reporter } from "./reporter";

export function observationsPath(invocation: Invocation): string {
  return canonicalPath(
    invocation.get(OBSERVED) ?? posix.join(invocation.get(SIG) ?? "sig", OBSERVATIONS_NAME),
  );
}

/** A command that has a folder of signatures finds the file there by itself. */
export function loadObservations(invocation: Invocation): Observations | undefined {
  const path = observationsPath(invocation);
  const isUsed = invocation.get(OBSERVED) !== undefined || (invocation.takes(SIG) && statOf(path));
  return isUsed ? readObservations(path, invocation.reporter) : new Map();
}

/** Absent, and reported, if the file cannot be used. */
export function readObservations(path: string, reporter: Reporter): Observations | undefined {
  const file = readTextFile(path, reporter);
  const parsed = file && parseObservations(file.text);
  if (parsed?.state === "sound") return parsed.observations;
  if (parsed?.state === "newer") reporter.report([{ ...observationsTooNew(parsed.version), path }]);
  if (parsed?.state === "damaged") {
    const { expected, line, column } = parsed;
    reporter.report([{ ...observationsDamaged(expected), path, line, column }]);
  }
  return undefined;
}
