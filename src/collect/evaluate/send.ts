/** Calls in a replay: finds what a call means for the kind of value that receives it. */
import type { CallNode, SuperNode } from "../../ruby/ast";
import { isOnSelf } from "../call-nodes";
import { type Context, derive, newSection, onBranch, selfOf } from "../context";
import type { ProjectMethod } from "../knowledge";
import type { MacroCall } from "../macros/invocation";
import {
  isOfKnownKind,
  type ModuleValue,
  NIL_VALUE,
  textOf,
  DYNAMIC,
  UNKNOWN_SPLAT,
  type StaticValue,
} from "../static-values";
import { callProc, forgetAssignedIn, isMutator } from "./blocks";
import { callCollection } from "./collections";
import { iterate, iteratorNamed } from "./iteration";
import { evaluateList } from "./literals";
import { mutate } from "./mutation";
import { callKernel, callObject } from "./objects";
import { callProjectMethod } from "./project-methods";
import { callReflection } from "./reflection";
import { callText } from "./texts";

const MAX_HELPER_DEPTH = 2;
const ELEMENTS_PER_STEP = 4;

export const SENDERS = new Set(["send", "__send__", "public_send"]);

export function send(node: CallNode, context: Context): StaticValue {
  const receiver = node.receiver ? context.run.evaluate(node.receiver, context) : selfOf(context);
  if (node.safe && receiver.kind === "nil") return NIL_VALUE;
  const args = evaluateList(node.args, context);
  const block = evaluateBlock(node, context);
  const call = unwrapSend({ node, name: node.name, args, block, context });

  const value = call && dispatch(receiver, call);
  if (context.frame.jump?.kind === "break" && node.block?.kind === "block") {
    context.frame.jump = undefined;
    return DYNAMIC;
  }
  if (!value && node.block?.kind === "block") forgetAssignedIn(node.block.body, context);
  return value ?? DYNAMIC;
}

/** `send(:private, :a)` is `private(:a)`. */
function unwrapSend(call: MacroCall): MacroCall | undefined {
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

export function evaluateBlock({ block }: CallNode | SuperNode, context: Context): StaticValue | undefined {
  if (block?.kind === "block") return { kind: "proc", block, context };
  const passed = block && context.run.evaluate(block.value, context);
  if (passed?.kind === "nil") return undefined;
  return !passed || passed.kind === "proc" || passed.kind === "symbol" ? passed : DYNAMIC;
}

function dispatch(receiver: StaticValue, call: MacroCall): StaticValue | undefined {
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

function callTopLevel(call: MacroCall): StaticValue | undefined {
  const { node, name, context } = call;
  if (!isOnSelf(node) || context.opaque || context.run.dry) return undefined;
  const { ofFile, ofReplay } = context.run.macros;
  return (name === "Constant=" ? ofReplay : ofFile).get(name)?.(call);
}

function callModule(receiver: ModuleValue, written: MacroCall): StaticValue | undefined {
  const { name, context: caller } = written;
  const { owner, side } = receiver;
  const context = isOnSelf(written.node)
    ? caller
    : derive(caller, { owner, side, opaque: false, section: newSection() });
  const call = { ...written, context };
  const { knowledge, dry, macros } = context.run;

  const core = macros.ofFile.get(name) ?? macros.ofReplay.get(name);
  if (core) return dry ? undefined : core(call);
  const own = knowledge?.findMethod(receiver, name);
  const library = macros.ofLibraries.get(name);
  if (library && (!own || macros.isHome(own.holder))) return dry ? undefined : library(call);
  if (!own) return callReflection(call);
  return isWorthRunning(own, call) ? callProjectMethod(own, call) : undefined;
}

function isWorthRunning(method: ProjectMethod, { args, block, context }: MacroCall): boolean {
  const { knowledge, dry } = context.run;
  const defines = (each: ProjectMethod): boolean | undefined => knowledge?.mayDefine(each, context);
  if (defines(method) || (block?.kind === "proc" && method.fact.block?.required)) return !dry;
  // Within a macro, a helper that defines nothing may still work out a name.
  return context.callers.slice(-MAX_HELPER_DEPTH).some(defines) && args.every(isOfKnownKind);
}

export function callValue(
  receiver: StaticValue,
  name: string,
  args: readonly StaticValue[],
  context: Context,
): StaticValue {
  return callPlain(receiver, name, args, undefined, context) ?? DYNAMIC;
}

function callPlain(
  receiver: StaticValue,
  name: string,
  args: readonly StaticValue[],
  block: StaticValue | undefined,
  context: Context,
): StaticValue | undefined {
  if (receiver.kind === "proc" && name === "call") return callProc(receiver, args, context);
  const iterator = block && iteratorNamed(name, context.run.plugins);
  if (block && iterator) {
    const once = (values: readonly StaticValue[]): StaticValue => {
      // One unknown element stands for any number of them, perhaps none.
      const uncertain = values.includes(UNKNOWN_SPLAT);
      const [first = DYNAMIC, ...others] = values.map((value) => (value === UNKNOWN_SPLAT ? DYNAMIC : value));
      if (block.kind === "symbol") return callValue(first, block.text, others, context);
      if (block.kind !== "proc") return DYNAMIC;
      if (!uncertain) return callProc(block, [first, ...others], context);
      forgetAssignedIn(block.block.body, block.context);
      callProc(block, [first, ...others], onBranch(context));
      forgetAssignedIn(block.block.body, block.context);
      if (block.context.frame.jump)
        Object.assign(block.context.frame, { jump: undefined, mayHaveJumped: true });
      return UNKNOWN_SPLAT;
    };
    return iterate(receiver, name, iterator, args, once, () => context.frame.jump !== undefined);
  }
  if (block) return undefined;
  if (receiver.kind === "array" || receiver.kind === "hash") {
    const size = receiver.kind === "array" ? receiver.elements.length : receiver.entries.length;
    context.run.knowledge?.spend(size / ELEMENTS_PER_STEP);
    return callCollection(receiver, name, args) ?? callObject(receiver, name, args, context);
  }
  const isText = receiver.kind === "string" || receiver.kind === "symbol";
  if (isText) context.run.knowledge?.spendOnText(receiver.text);
  return (
    (isText ? callText(receiver, name, args, context) : undefined) ??
    callObject(receiver, name, args, context)
  );
}
