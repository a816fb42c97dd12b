/** Hands a call's arguments to the parameters of one of the project's methods. */
import type { Expr } from "../../ruby/ast";
import type { Frame } from "../frame/frame";
import { noteHandover } from "../frame/narrowing";
import { certainPart } from "../program/observed";
import type { Routine } from "../program/routine";
import { addArgument, addBesideWitnesses, type Input, noteUnwitnessed, valueOf } from "../program/samples";
import { noteArrival } from "../stated/arrivals";
import { hasBoxes } from "../values/boxes";
import { concrete, join, UNKNOWN } from "../values/value";
import { type Argument, argumentOf, argumentsIn, type Call, passesCollection, positionalFor } from "./call";
import { alignPositional, isKeywordLike } from "./signature-shape";

type Pass = (input: Input | undefined, argument: Argument) => void;

/** How the call was matched with the method: by its receiver, by name alone, or by a name that may well be another's. */
type Match = "resolved" | "named" | "doubtful";

export function passArguments(frame: Frame, routine: Routine, call: Call, match: Match = "resolved"): void {
  frame.program.solver.consult?.(routine);
  // Most calls tell most methods nothing.
  if (!routine.learnsFromCalls && !frame.routine?.learnsFromCalls && !passesCollection(call)) return;
  const { positional, spread, keywords } = call;
  const pass: Pass = (input, argument) => {
    if (input) passOne(frame, routine, input, argument, match === "doubtful" ? undefined : call.node);
    if (input?.prose && argument.node && match === "resolved")
      noteArrival(frame, input.prose, argument.node, argument.value);
  };
  if (!routine.takesOnlyRequired || spread || keywords) return passInAnyShape(routine, call, pass);
  if (positional.length !== routine.inputs.length) return;
  let index = 0;
  for (const argument of positional) pass(routine.inputs[index++], argument);
}

function passInAnyShape(routine: Routine, call: Call, pass: Pass): void {
  const { inputs, definition } = routine;
  if (!definition.parameters || definition.parameters.forwards || !routine.code) {
    for (const { value } of argumentsIn(call)) routine.program.boxes.escape(value);
  }
  const takesKeywords = inputs.some(isKeywordLike);
  const positional = positionalFor(call, takesKeywords);
  const places = takesKeywords ? inputs.filter((input) => !isKeywordLike(input)) : inputs;
  // `**options` may be empty, and then it passes nothing.
  const spread =
    call.spread &&
    (call.keywords && !takesKeywords ? join(call.spread, call.keywords.hash.value) : call.spread);
  const isLoose = spread !== undefined || definition.parameters?.forwards === true;
  const aligned = alignPositional(places, positional.length, isLoose);
  if (!aligned) return;
  positional.forEach((argument, index) => pass(aligned[index], argument));
  if (spread) {
    const isShifted = places.some(({ kind }) => kind === "trailing");
    for (const input of places) {
      if (isShifted) pass(input, argumentOf(UNKNOWN));
      else if (input.kind === "rest" || !aligned.includes(input)) pass(input, argumentOf(spread));
    }
  }
  if (takesKeywords && call.keywords) {
    const { named, open } = call.keywords;
    const keywords = inputs.filter(isKeywordLike);
    for (const [name, argument] of named) {
      const input = keywords.find(({ parameter, kind }) => parameter.name === name || kind === "keywordRest");
      pass(input, argument);
    }
    if (open) for (const input of keywords) pass(input, argumentOf(UNKNOWN));
  }
}

/** `site` is absent for a doubtful call. */
function passOne(
  frame: Frame,
  routine: Routine,
  input: Input,
  { value, node }: Argument,
  site: Expr | undefined,
): void {
  const { program } = routine;
  const { solver, boxes } = program;
  if (input.witnessed)
    addBesideWitnesses(
      program,
      input,
      certainPart(value, node),
      site !== undefined && frame.task.site.file.isEvidence,
    );
  if (!site) {
    if (value !== UNKNOWN && !input.witnessed) solver.add(input.doubtful, concrete(value));
  } else {
    // What a splat holds comes from callers out of sight, of which a default is a sample.
    if (node || value !== UNKNOWN || input.source !== "default") addArgument(program, input, value, site);
    noteHandover(frame, node, input);
    if (node && value === UNKNOWN && !frame.task.site.file.isEvidence) noteUnwitnessed(program, input);
  }
  if (!hasBoxes(value)) return;
  if (input.source !== "fixed" && site && !input.witnessed && valueOf(program, input) !== UNKNOWN) return;
  // The method does not see these collections as ours, so its changes to them must be assumed.
  const { changed, shared } = routine.localUses;
  if (changed.has(input.parameter.name)) boxes.spoil(value);
  else if (shared.has(input.parameter.name)) boxes.escape(value);
}
