/** Calls in a replay: finds what a call means for the kind of value that receives it. */
import type { CallNode, SuperNode } from "../../ruby/ast";
import { isOnSelf } from "../call-nodes";
import { type Context, derive, newSection, onBranch, selfOf } from "../context";
import type { ProjectMethod } from "../knowledge";
import { FILE_MACROS, isFrameworkModule, LIBRARY_MACROS, REPLAY_MACROS } from "../macros";
import type { Invocation } from "../macros/invocation";
import {
  isOfKnownKind,
  type ModuleValue,
  NIL_VALUE,
  textOf,
  UNKNOWN,
  UNKNOWN_SPLAT,
  type Value,
} from "../values";
import { callProc, forgetAssignedIn, isMutator } from "./blocks";
import { callCollection } from "./collections";
import { isIterator, iterate } from "./iteration";
import { evaluateList } from "./literals";
import { mutate } from "./mutation";
import { callKernel, callObject } from "./objects";
import { callProjectMethod } from "./project-methods";
import { callReflection } from "./reflection";
import { callText } from "./texts";

const MAX_HELPER_DEPTH = 2;
const ELEMENTS_PER_STEP = 4;

export const SENDERS = new Set(["send", "__send__", "public_send"]);

export function send(node: CallNode, context: Context): Value {
  const receiver = node.receiver ? context.run.evaluate(node.receiver, context) : selfOf(context);
  if (node.safe && receiver.kind === "nil") return NIL_VALUE;
  const args = evaluateList(node.args, context);
  const block = evaluateBlock(node, context);
  const call = unwrapSend({ node, name: node.name, args, block, context });

  const value = call && dispatch(receiver, call);
  if (context.frame.jump?.kind === "break" && node.block?.kind === "block") {
    context.frame.jump = undefined;
    return UNKNOWN;
  }
  if (!value && node.block?.kind === "block") forgetAssignedIn(node.block.body, context);
  return value ?? UNKNOWN;
}

/** `send(:private, :a)` is `private(:a)`. */
function unwrapSend(call: Invocation): Invocation | undefined {
  if (!SENDERS.has(call.name)) return call;
  const name = textOf(call.args[0]);
  if (name === undefined) return undefined;
  return unwrapSend({
    ...call,
    name,
    args: call.args.slice(1),
    node: { ...call.node, args: call.node.args.slice(1) },
  });
}

export function evaluateBlock({ block }: CallNode | SuperNode, context: Context): Value | undefined {
  if (block?.kind === "block") return { kind: "proc", block, context };
  const passed = block && context.run.evaluate(block.value, context);
  if (passed?.kind === "nil") return undefined;
  return !passed || passed.kind === "proc" || passed.kind === "symbol" ? passed : UNKNOWN;
}

function dispatch(receiver: Value, call: Invocation): Value | undefined {
  const { node, name, args, block, context } = call;
  const onModule = receiver.kind === "module" ? callModule(receiver, call) : callTopLevel(call);
  const known = onModule ?? (isOnSelf(node) ? callKernel(call) : undefined);
  if (known) return known;
  if (node.receiver?.kind === "local" && receiver.kind !== "module" && isMutator(name)) {
    const { changed, result } = mutate(receiver, name, args);
    context.frame.locals.set(node.receiver.name, changed);
    return result;
  }
  return callPlain(receiver, name, args, block, context);
}

function callTopLevel(call: Invocation): Value | undefined {
  const { node, name, context } = call;
  if (!isOnSelf(node) || context.opaque || context.run.dry) return undefined;
  return (FILE_MACROS.get(name) ?? (name === "Constant=" ? REPLAY_MACROS.get(name) : undefined))?.(call);
}

function callModule(receiver: ModuleValue, written: Invocation): Value | undefined {
  const { name, context: caller } = written;
  const { owner, side } = receiver;
  const context = isOnSelf(written.node)
    ? caller
    : derive(caller, { owner, side, opaque: false, section: newSection() });
  const call = { ...written, context };
  const { knowledge, dry } = context.run;

  const core = FILE_MACROS.get(name) ?? REPLAY_MACROS.get(name);
  if (core) return dry ? undefined : core(call);
  const own = knowledge?.findMethod(receiver, name);
  const library = LIBRARY_MACROS.get(name);
  if (library && (!own || isFrameworkModule(own.holder))) return dry ? undefined : library(call);
  if (!own) return callReflection(call);
  return isWorthRunning(own, call) ? callProjectMethod(own, call) : undefined;
}

function isWorthRunning(method: ProjectMethod, { args, block, context }: Invocation): boolean {
  const { knowledge, dry } = context.run;
  const defines = (each: ProjectMethod): boolean | undefined => knowledge?.mayDefine(each, context);
  if (defines(method) || (block?.kind === "proc" && method.fact.block?.required)) return !dry;
  // Within a macro, a helper that defines nothing may still work out a name.
  return context.callers.slice(-MAX_HELPER_DEPTH).some(defines) && args.every(isOfKnownKind);
}

export function callValue(receiver: Value, name: string, args: readonly Value[], context: Context): Value {
  return callPlain(receiver, name, args, undefined, context) ?? UNKNOWN;
}

function callPlain(
  receiver: Value,
  name: string,
  args: readonly Value[],
  block: Value | undefined,
  context: Context,
): Value | undefined {
  if (receiver.kind === "proc" && name === "call") return callProc(receiver, args, context);
  if (block && isIterator(name)) {
    const once = (values: readonly Value[]): Value => {
      // One unknown element stands for any number of them, perhaps none.
      const uncertain = values.includes(UNKNOWN_SPLAT);
      const [first = UNKNOWN, ...others] = values.map((value) => (value === UNKNOWN_SPLAT ? UNKNOWN : value));
      if (block.kind === "symbol") return callValue(first, block.text, others, context);
      if (block.kind !== "proc") return UNKNOWN;
      if (!uncertain) return callProc(block, [first, ...others], context);
      forgetAssignedIn(block.block.body, block.context);
      callProc(block, [first, ...others], onBranch(context));
      forgetAssignedIn(block.block.body, block.context);
      if (block.context.frame.jump)
        Object.assign(block.context.frame, { jump: undefined, mayHaveJumped: true });
      return UNKNOWN_SPLAT;
    };
    return iterate(receiver, name, args, once, () => context.frame.jump !== undefined);
  }
  if (block) return undefined;
  if (receiver.kind === "array" || receiver.kind === "hash") {
    const size = receiver.kind === "array" ? receiver.elements.length : receiver.entries.length;
    context.run.knowledge?.spend(size / ELEMENTS_PER_STEP);
    return callCollection(receiver, name, args) ?? callObject(receiver, name, args, context);
  }
  const isText = receiver.kind === "string" || receiver.kind === "symbol";
  if (isText) context.run.knowledge?.spendOnText(receiver.text);
  return (isText ? callText(receiver, name, args) : undefined) ?? callObject(receiver, name, args, context);
}

/** The second half of `options[:name] ||= value`. */
export function storeEntry({ receiver, name, args }: CallNode, value: Value, context: Context): void {
  if (receiver?.kind !== "local" || name !== "[]") return;
  const current = context.run.evaluate(receiver, context);
  context.frame.locals.set(
    receiver.name,
    mutate(current, "[]=", [...evaluateList(args, context), value]).changed,
  );
}
