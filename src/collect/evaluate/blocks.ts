/** Binding parameters, and running blocks in a replay. */
import { isPositional } from "../../rbs/params";
import type { Expr, Parameter, Parameters } from "../../ruby/ast";
import { forEachChild } from "../../ruby/walk";
import { visitBody } from "../bodies";
import { type Context, derive } from "../context";
import { forEachTarget } from "../targets";
import {
  arrayValue,
  hashValue,
  type HashValue,
  isExact,
  isOfKnownKind,
  lookUp,
  NIL_VALUE,
  type ProcValue,
  symbolValue,
  textOf,
  DYNAMIC,
  UNKNOWN_SPLAT,
  type StaticValue,
} from "../static-values";
import { bindLocals } from "./locals";

/** The context of a proc's code when `caller` runs it. */
export function contextOf({ context }: ProcValue, { run, branch, callers }: Context): Context {
  return derive(context, {
    run,
    branch,
    callers,
    collected: context.collected === "nothing" && run !== context.run ? "lexical" : context.collected,
  });
}

export function callProc(proc: ProcValue, args: readonly StaticValue[], caller: Context): StaticValue {
  const context = contextOf(proc, caller);
  return withParameters(proc, args, context, () => context.run.visit(proc.block.body, context));
}

/** Runs a block as the body of a class, as `class_eval` does. */
export function callAsBody(proc: ProcValue, args: readonly StaticValue[], context: Context): StaticValue {
  const { body, at, end } = proc.block;
  return withParameters(proc, args, context, () => visitBody(body, context, at, end));
}

function withParameters(
  { block }: ProcValue,
  args: readonly StaticValue[],
  context: Context,
  run: () => StaticValue,
): StaticValue {
  const { frame } = context;
  const hidden = block.locals.map((name) => frame.locals.get(name));
  const { mayHaveJumped } = frame;
  frame.mayHaveJumped = false;
  for (const name of block.locals) frame.locals.set(name, NIL_VALUE);
  bindParameters(block.parameters, spreadFor(block.parameters, args), undefined, context);

  let value = run();
  if (frame.jump?.kind === "next") [value, frame.jump] = [frame.jump.value, undefined];
  if (frame.mayHaveJumped) value = DYNAMIC;
  frame.mayHaveJumped ||= mayHaveJumped;
  block.locals.forEach((name, index) => frame.locals.set(name, hidden[index] ?? DYNAMIC));
  return value;
}

/** A block with several parameters takes a lone array apart. */
function spreadFor({ list }: Parameters, args: readonly StaticValue[]): readonly StaticValue[] {
  const [only] = args;
  if (!only || args.length > 1 || list.filter(isPositional).length < 2) return args;
  if (only.kind === "array") return only.elements;
  return isOfKnownKind(only) ? args : [UNKNOWN_SPLAT];
}

export function bindParameters(
  { list }: Parameters,
  given: readonly StaticValue[],
  block: StaticValue | undefined,
  context: Context,
): void {
  const count = (kind: Parameter["kind"]): number => list.filter((each) => each.kind === kind).length;
  const needed = count("required") + count("trailing");
  const args = [...given];
  const takesKeywords = list.some((each) => !isPositional(each) && each.kind !== "block");
  const last = args.at(-1);
  const keywords = takesKeywords && last?.kind === "hash" && args.length > needed ? last : undefined;
  if (keywords) args.pop();

  const exact = isExact(args);
  let spare = args.length - needed;
  const next = (): StaticValue => (args[0] === UNKNOWN_SPLAT ? DYNAMIC : (args.shift() ?? NIL_VALUE));
  const byDefault = (parameter: Parameter): StaticValue =>
    parameter.default ? context.run.evaluate(parameter.default, context) : DYNAMIC;
  const valueOf = (parameter: Parameter): StaticValue => {
    switch (parameter.kind) {
      case "required":
        return next();
      case "trailing":
        return exact ? next() : DYNAMIC;
      case "optional":
        return spare-- > 0 || !exact ? next() : byDefault(parameter);
      case "rest":
        return arrayValue(args.splice(0, args.length - count("trailing")));
      case "keywordRest":
        return otherKeywords(keywords, list);
      case "block":
        return block ?? NIL_VALUE;
      default:
        return (keywords && lookUp(keywords, symbolValue(parameter.name))) ?? byDefault(parameter);
    }
  };
  for (const parameter of list) {
    bindLocals(parameter.destructure ?? { kind: "local", name: parameter.name }, valueOf(parameter), context);
  }
}

function otherKeywords(keywords: HashValue | undefined, list: readonly Parameter[]): StaticValue {
  const isNamed = (key: StaticValue): boolean =>
    list.some((each) => !isPositional(each) && each.name === textOf(key));
  return hashValue(keywords?.entries.filter(([key]) => !isNamed(key)) ?? []);
}

/** For code that runs an unknown number of times: whatever it assigns or changes is no longer known. */
export function forgetAssignedIn(code: Expr, { frame: { locals }, run }: Context): void {
  if (locals.size === 0) return;
  const visit = (node: Expr): void => {
    run.knowledge?.spend(1);
    if (node.kind === "assign")
      forEachTarget(node, (target) => void (target.kind === "local" && locals.delete(target.name)));
    else if (node.kind === "call" && node.receiver?.kind === "local" && isMutator(node.name)) {
      if (locals.get(node.receiver.name)?.kind !== "module") locals.delete(node.receiver.name);
    }
    if (node.kind !== "def") forEachChild(node, visit);
  };
  visit(code);
}

const MUTATORS = new Set([
  "<<",
  "[]=",
  "push",
  "append",
  "unshift",
  "prepend",
  "concat",
  "insert",
  "pop",
  "shift",
  "delete",
  "delete_at",
  "delete_if",
  "keep_if",
  "clear",
  "replace",
  "store",
  "update",
]);

export function isMutator(name: string): boolean {
  return MUTATORS.has(name) || (name.length > 1 && name.endsWith("!"));
}
