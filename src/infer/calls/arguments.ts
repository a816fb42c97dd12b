/** Hands a call's arguments to the parameters of one of the project's methods. */
import type { Input, Routine } from "../program/routine";
import { hasBoxes } from "../values/boxes";
import { join, UNKNOWN, type Value } from "../values/value";
import { argumentsIn, type Call, passesCollection, positionalFor } from "./call";
import { alignPositional, isKeywordLike } from "./signature-shape";

export function passArguments(routine: Routine, call: Call): void {
  // Most calls tell most methods nothing.
  if (!routine.learnsFromCalls && !passesCollection(call)) return;
  const { positional, spread, keywords } = call;
  if (!routine.takesOnlyRequired || spread || keywords) return passInAnyShape(routine, call);
  if (positional.length !== routine.inputs.length) return;
  let index = 0;
  for (const { value } of positional) pass(routine, routine.inputs[index++], value, call);
}

function passInAnyShape(routine: Routine, call: Call): void {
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
  positional.forEach(({ value }, index) => pass(routine, aligned[index], value, call));
  if (spread) {
    const isShifted = places.some(({ kind }) => kind === "trailing");
    for (const input of places) {
      if (isShifted) pass(routine, input, UNKNOWN, call);
      else if (input.kind === "rest" || !aligned.includes(input)) pass(routine, input, spread, call);
    }
  }
  if (takesKeywords && call.keywords) {
    const { named, open } = call.keywords;
    const keywords = inputs.filter(isKeywordLike);
    for (const [name, { value }] of named) {
      const input = keywords.find(({ parameter, kind }) => parameter.name === name || kind === "keywordRest");
      pass(routine, input, value, call);
    }
    if (open) for (const input of keywords) pass(routine, input, UNKNOWN, call);
  }
}

function pass(routine: Routine, input: Input | undefined, value: Value, { node }: Call): void {
  if (!input) return;
  routine.pass(input, value, node);
  if (!hasBoxes(value)) return;
  const { solver, boxes } = routine.program;
  if (input.source !== "fixed" && solver.read(input) !== UNKNOWN) return;
  // The method does not see these collections as ours, so its changes to them must be assumed.
  const { changed, shared } = routine.localUses;
  if (changed.has(input.parameter.name)) boxes.spoil(value);
  else if (shared.has(input.parameter.name)) boxes.escape(value);
}
