/** Turns call syntax into calls: receivers, arguments, `&.`, `super` and `yield`. */
import type { CallNode, Expr, HashNode, SuperNode } from "../../ruby/ast";
import {
  type Argument,
  argumentOf,
  type BlockArgument,
  type Call,
  callOf,
  type Keywords,
  UNKNOWN_KEYWORDS,
} from "../calls/call";
import { noteExpectation } from "../calls/expectations";
import { invoke, invokeSuper } from "../calls/invoke";
import type { Frame } from "../frame/frame";
import { narrow, noteTest } from "../frame/narrowing";
import { isPresent } from "../frame/present-calls";
import { joinStates, UNREACHABLE, withStaleFields } from "../frame/state";
import type { Routine } from "../program/routine";
import { words } from "../syntax/shapes";
import { isNil, join, NEVER, NIL, NONE, nonNil, SYMBOL, UNKNOWN, type Value } from "../values/value";
import { runBlock } from "./blocks";
import { evaluateHash } from "./collections";
import { use, useAsData } from "./evaluate";
import { evaluateSpecialForm } from "./special-forms";
import { constantAt } from "./stray-methods";

/** Their symbols are data or declarations, and lead to no call with unknown arguments. */
const TAKE_SYMBOLS_AS_DATA = words(`
  [] []= == != === fetch dig key? has_key? include? delete respond_to? method_defined? private public protected
  private_class_method public_class_method module_function attr attr_reader attr_writer attr_accessor autoload
  alias_method define_method undef_method remove_method send __send__ public_send enum_for to_enum define`);
const CALLS_A_PROC = words("call yield [] ===");
const INSPECTS_A_PROC = words("nil? ! arity lambda? parameters source_location");

export function evaluateCall(frame: Frame, node: CallNode): Value {
  const { receiver: receiverNode, name } = node;
  const { routine } = frame;
  if (routine?.blockName && receiverNode?.kind === "local" && receiverNode.name === routine.blockName) {
    if (CALLS_A_PROC.has(name)) return evaluateYield(frame, node.args);
    if (INSPECTS_A_PROC.has(name))
      return invoke(frame, frame.local(receiverNode.name), callOf(name, node, NONE));
  }
  if (node === routine?.enumeratorGuard) return NEVER;
  const special = evaluateSpecialForm(frame, node);
  if (special) return special;

  const receiver = evaluateReceiver(frame, node);
  const skipped = frame.state;
  if (node.safe) {
    noteTest(frame, receiverNode, NIL);
    frame.state = narrow(frame, skipped, receiverNode, nonNil);
  }
  const call = evaluateArguments(frame, node);
  if (routine) noteExpectation(frame, call, receiver);
  const wasTested = isPresent(frame, node, receiver);
  let value =
    frame.state !== UNREACHABLE ? invoke(frame, node.safe ? nonNil(receiver) : receiver, call) : NEVER;
  if (wasTested) value = nonNil(value);
  const object = receiverNode?.kind === "constant" && constantAt(frame, receiverNode);
  const own = object ? frame.program.storage.ownResult(object, name) : NEVER;
  if (own.length > 0) value = frame.program.boxes.release(own);
  if (node.assigns)
    value = call.spread ? UNKNOWN : ((call.keywords?.hash ?? call.positional.at(-1))?.value ?? UNKNOWN);
  if (frame.optionalCalls && value.some(isNil)) frame.optionalCalls.add(node);
  if (!node.safe) return value;
  frame.state = joinStates(skipped, frame.state);
  return wasTested && !receiver.some(isNil) ? value : join(value, NIL);
}

export function evaluateReceiver(frame: Frame, { receiver }: CallNode): Value {
  return receiver ? useAsData(frame, receiver) : frame.self;
}

export function evaluateArguments(frame: Frame, node: CallNode): Call {
  const call =
    node.args.length === 0 ? callOf(node.name, node, NONE) : callWith(frame, node.name, node, node.args);
  call.isDirect = true;
  call.receiverNode = node.receiver;
  call.onSelf = !node.receiver || node.receiver.kind === "self";
  call.block = node.block ? blockArgument(frame, node.block) : call.block;
  return call;
}

function callWith(frame: Frame, name: string, node: Expr, args: readonly Expr[]): Call {
  // Sized at once, since `push` would reserve room for 17.
  const positional = new Array<Argument>(args.length);
  let count = 0;
  const call = callOf(name, node, positional);
  for (const argument of args) {
    const { kind } = argument;
    if (kind === "forwardedArguments") {
      forwardEverything(frame, call);
    } else if (kind === "splat") {
      call.spread = join(call.spread ?? NEVER, frame.program.boxes.elementsOf(use(frame, argument.value)));
    } else if (kind === "hash" && argument.bare && argument === args.at(-1)) {
      call.keywords = keywordsOf(frame, argument);
    } else {
      // In a class's body they are declarations, and in a method the first is a key.
      const isData =
        kind === "symbol" && (argument === args[0] || !frame.routine) && TAKE_SYMBOLS_AS_DATA.has(name);
      const value = isData ? SYMBOL : use(frame, argument);
      if (call.spread) call.spread = join(call.spread, value);
      else positional[count++] = { value, node: argument };
    }
  }
  if (count < args.length) call.positional = positional.slice(0, count);
  return call;
}

function forwardEverything(frame: Frame, call: Call): void {
  call.spread = UNKNOWN;
  call.keywords = UNKNOWN_KEYWORDS;
  call.block = ownBlock(frame);
}

function keywordsOf(frame: Frame, node: HashNode): Keywords {
  const named = new Map<string, Argument>();
  const hash = evaluateHash(frame, node, named);
  return { named, open: named.size < node.entries.length, hash: { value: hash, node } };
}

function ownBlock(frame: Frame): BlockArgument {
  const { routine } = frame;
  const isChecked = routine?.blockName !== undefined && !frame.local(routine.blockName).some(isNil);
  const certain =
    isChecked || routine?.definition.block?.required === true || routine?.enumeratorGuard !== undefined;
  return { source: { kind: "own" }, certain, consumers: [] };
}

function blockArgument(frame: Frame, block: NonNullable<CallNode["block"]>): BlockArgument | undefined {
  if (block.kind === "block")
    return { source: { kind: "literal", node: block, run: runBlock }, certain: true, consumers: [] };
  const { value: node } = block;
  if (node.kind === "nil") return undefined;
  if (node.kind === "symbol")
    return { source: { kind: "symbol", name: node.value }, certain: true, consumers: [] };
  if (node.kind === "local" && node.name === frame.routine?.blockName) return ownBlock(frame);
  const value = use(frame, node);
  return { source: { kind: "other" }, certain: value !== UNKNOWN && !value.some(isNil), consumers: [] };
}

export function evaluateSuper(frame: Frame, node: SuperNode): Value {
  const { routine } = frame;
  const name = routine?.definition.name ?? "super";
  const call =
    node.args || !routine ? callWith(frame, name, node, node.args ?? []) : ownCall(frame, routine, node);
  call.onSelf = call.isDirect = true;
  if (node.block) call.block = blockArgument(frame, node.block);
  else if (routine) {
    call.block = ownBlock(frame);
    routine.passesBlockUp ||= frame.self[0] === routine.self;
  }
  return invokeSuper(frame, call);
}

/** What a bare `super` passes: the current values of the method's parameters. */
function ownCall(frame: Frame, { definition, inputs }: Routine, node: SuperNode): Call {
  const positional: Argument[] = [];
  const named = new Map<string, Argument>();
  const call = callOf(definition.name, node, positional);
  let open = false;
  for (const { parameter } of inputs) {
    const value = frame.local(parameter.name);
    if (parameter.kind === "keywordRest") open = true;
    else if (parameter.kind === "keyword" || parameter.kind === "optionalKeyword")
      named.set(parameter.name, argumentOf(value));
    else if (parameter.kind === "rest") call.spread = frame.program.boxes.elementsOf(value);
    else if (call.spread) call.spread = join(call.spread, value);
    else positional.push(argumentOf(value));
  }
  if (open || named.size > 0) call.keywords = { named, open, hash: UNKNOWN_KEYWORDS.hash };
  if (!definition.parameters || definition.parameters.forwards) forwardEverything(frame, call);
  return call;
}

export function evaluateYield(frame: Frame, args: readonly Expr[]): Value {
  const values = args.map((argument) => use(frame, argument));
  const isKnown = !args.some(
    (arg) => arg.kind === "splat" || arg.kind === "forwardedArguments" || (arg.kind === "hash" && arg.bare),
  );
  for (const value of values) frame.program.boxes.escape(value);
  frame.routine?.yield(isKnown ? values : undefined);
  frame.state = withStaleFields(frame.state);
  return UNKNOWN;
}
