/**
 * What a run has learned from outside the process. Each function that looks at the disk notes its answer here, so a
 * new kind of input needs no entry in any list: the cache asks all the questions again, and `--watch` watches their paths.
 */
import { loadCrypto } from "../../text/crypto";

/** The subject of `variable` is a name, that of `tracked` the working directory, that of `ignored` several paths, and the others' is a path. */
export const QUESTIONS = [
  "content",
  "kind",
  "missing",
  "entries",
  "realPath",
  "variable",
  "tracked",
  "ignored",
] as const;

export type Question = (typeof QUESTIONS)[number];

export type Input = readonly [question: Question, subject: string, answer: string];

/** No listing counts it, or keeping a run's inputs would change them. */
export const CACHE_FOLDER = ".rbs-proto-cache";

/** In place of an answer that cannot be relied on. It equals no other, nor itself. */
export const UNREPEATABLE = "\0";

export class Inputs implements Iterable<Input> {
  private readonly inOrder: Input[] = [];
  /** Where each subject is in that list. */
  private readonly places = new Map(QUESTIONS.map((question) => [question, new Map<string, number>()]));

  constructor(inputs: Iterable<Input> = []) {
    for (const input of inputs) this.add(input);
  }

  /** A question that got two answers was asked while the disk changed. */
  add(input: Input): void {
    const [question, subject, answer] = input;
    const places = this.places.get(question);
    const place = places?.get(subject);
    if (place === undefined) places?.set(subject, this.inOrder.push(input) - 1);
    else if (this.inOrder[place]?.[2] !== answer) this.inOrder[place] = [question, subject, UNREPEATABLE];
  }

  answerTo(question: Question, subject: string): string | undefined {
    const place = this.places.get(question)?.get(subject);
    return place === undefined ? undefined : this.inOrder[place]?.[2];
  }

  /** In the order of asking. */
  [Symbol.iterator](): Iterator<Input> {
    return this.inOrder.values();
  }
}

let current: Inputs | undefined;

/** From now on answers go into `inputs`, or nowhere. Returns where they went before. */
export function recordInto(inputs: Inputs | undefined): Inputs | undefined {
  const previous = current;
  current = inputs;
  return previous;
}

export function recording<Result>(inputs: Inputs | undefined, work: () => Result): Result {
  const outer = recordInto(inputs);
  try {
    return work();
  } finally {
    recordInto(outer);
  }
}

export function isRecording(): boolean {
  return current !== undefined;
}

/** `answer` is worked out only if it is recorded. */
export function noteInput(question: Question, subject: string, answer: () => string): void {
  current?.add([question, subject, answer()]);
}

/** `process.env`, for the variables that bear on a result. */
export const VARIABLES: NodeJS.ProcessEnv = new Proxy(process.env, {
  get(variables, name: string): string | undefined {
    noteInput("variable", name, () => hashOf(JSON.stringify([variables[name]])));
    return variables[name];
  },
});

export function hashOf(content: string | Uint8Array): string {
  return loadCrypto().hash("sha1", content, "base64url");
}
