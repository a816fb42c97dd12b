/** Asks a run's questions again. */
import { posix } from "node:path";
import { type Input, Inputs, type Question, recording, UNREPEATABLE, VARIABLES } from "./inputs";
import { realPath } from "./paths";
import { limitBehind, NO_FILE, readBytes } from "./read";
import { ignoredAmong, trackedFiles } from "./git";
import { isMissing, listFolder, statOf } from "./walk";

const ASK: Record<Question, (subject: string, earlier: string) => unknown> = {
  content: (path, earlier) => readBytes(path, limitBehind(earlier)),
  kind: statOf,
  missing: isMissing,
  entries: listFolder,
  realPath,
  variable: (name) => VARIABLES[name],
  tracked: trackedFiles,
  ignored: ignoredAmong,
};

/** Notes today's answer to the same question. */
export function askAgain([question, subject, answer]: Input): void {
  try {
    ASK[question](subject, answer);
  } catch {
    // A failure is an answer too, and has been noted.
  }
}

/** Without what follows from the rest: all but the content of a plain file in a listed folder. That spares half the time. */
export function essenceOf(inputs: Inputs): Input[] {
  const isPlainAndListed = (path: string): boolean => {
    const folder = posix.dirname(path);
    const real = inputs.answerTo("entries", folder) && inputs.answerTo("realPath", folder);
    return !!real && inputs.answerTo("realPath", path) === `${real}/${posix.basename(path)}`;
  };
  return [...inputs].filter(([question, subject, answer]) => {
    const isOfFile = question === "kind" || question === "missing" || question === "realPath";
    return !(
      isOfFile &&
      answer !== UNREPEATABLE &&
      inputs.answerTo("content", subject) &&
      isPlainAndListed(subject)
    );
  });
}

/** It asks in the run's order and stops at the first change, so it touches nothing that a new run would not. */
export function areUnchanged(inputs: readonly Input[]): boolean {
  const today = new Inputs();
  return recording(today, () => {
    for (const input of inputs) {
      const [question, subject, answer] = input;
      // Reading a pipe would use it up.
      if (answer === NO_FILE) continue;
      askAgain(input);
      if (answer === UNREPEATABLE || today.answerTo(question, subject) !== answer) return false;
    }
    return true;
  });
}
