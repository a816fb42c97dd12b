/** Calls whose method cannot be found. */
import type { Frame } from "../frame/frame";
import { withStaleFields } from "../frame/state";
import { words } from "../syntax/shapes";
import { type Atom, UNKNOWN, type Value } from "../values/value";
import { passArguments } from "./arguments";
import { argumentsIn, type Call, offerBlock, passesCollection } from "./call";
import { conventionalResult } from "./conventions";
import { noteForwardee } from "./invoke";
import { recordStrayChange } from "./mutation";
import { writeAttribute } from "./project-method";
import { reflect } from "./reflection";

/** With more methods of one name than this, a call is not matched against each. */
const MAX_NAMESAKES = 24;
const LEAVE_ARGUMENTS_ALONE = words(`
  == != === eql? equal? + - & | % include? concat merge merge! zip puts print write join format slice except`);

/** `receiver` is absent where its class is unknown too. */
export function callUnknown(frame: Frame, call: Call, receiver: Atom | undefined): Value {
  const { program } = frame;
  noteForwardee(frame, call, undefined);
  if (!receiver) {
    const reflected = reflect(frame, undefined, call);
    if (reflected) return reflected;
    recordStrayChange(frame, call);
  }
  if (call.onSelf || program.closedWorld) reachNamesakes(frame, call);
  if (frame.task.site.file.isEvidence && !program.closedWorld) widenWitnessed(frame, call);
  if (call.block) offerBlock(call, undefined);
  if (passesCollection(call) && !LEAVE_ARGUMENTS_ALONE.has(call.name)) {
    for (const { value } of argumentsIn(call)) program.boxes.escape(value);
  }
  const value = conventionalResult(program, call);
  if (!value) frame.state = withStaleFields(frame.state);
  return value ?? UNKNOWN;
}

/** A test reaches many methods through `let`, a helper or `method_missing`. Such a call types none, and widens each. */
function widenWitnessed(frame: Frame, call: Call): void {
  const { program } = frame;
  const namesakes = program.kinship.namesakes(call.name);
  if (namesakes.length > MAX_NAMESAKES || program.dispatch.isCoreName(call.name)) return;
  for (const routine of namesakes.flatMap((method) => program.routinesOf(method)))
    if (routine.inputs.some(({ witnessed }) => witnessed)) passArguments(frame, routine, call, "doubtful");
}

/** The call may be one of any method with its name. */
function reachNamesakes(frame: Frame, call: Call): void {
  const { program } = frame;
  const { callers, dispatch } = program;
  const namesakes = callers.closedNamed(call.name);
  if (namesakes.length === 0) return;
  if (namesakes.length > MAX_NAMESAKES || (!call.onSelf && dispatch.isCoreName(call.name))) {
    if (argumentsIn(call).length > 0 || call.spread || call.keywords) callers.openNamed(call.name);
    return;
  }
  // A constant that is unknown is another library's, and code calls a class method through a value only to vary it.
  const isForeign = call.receiverNode?.kind === "constant";
  const classMethods = namesakes.filter(({ side }) => side === "singleton");
  const loneClassMethod = classMethods.length === 1 ? classMethods[0] : undefined;
  for (const namesake of namesakes) {
    if (!call.onSelf && namesake.visibility !== "public") continue;
    const method = namesake.kind === "alias" ? dispatch.follow(namesake)?.model : namesake;
    if (method?.kind === "writer") writeAttribute(program, method, call);
    else if (method) {
      const isDoubtful = isForeign || (!call.onSelf && namesake === loneClassMethod);
      for (const routine of program.routinesOf(method))
        passArguments(frame, routine, call, isDoubtful ? "doubtful" : "named");
    }
  }
}
