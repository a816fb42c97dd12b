/** Giving locals their values in a replay. */
import type { CallNode, DestructureNode, Target } from "../../ruby/ast";
import type { Context } from "../context";
import { arrayValue, DYNAMIC, elementsOf, isExact, NIL_VALUE, type StaticValue } from "../static-values";
import { evaluateList } from "./literals";
import { mutate } from "./mutation";

export function bindLocals(target: Target, value: StaticValue, context: Context): void {
  if (!context.run.knowledge) return;
  if (target.kind === "local") context.frame.locals.set(target.name, value);
  else if (target.kind === "destructure") destructure(target, value, context);
  else if (target.kind === "call") storeEntry(target, value, context);
}

function destructure({ before, rest, after }: DestructureNode, value: StaticValue, context: Context): void {
  const elements = value.kind === "hash" ? [value] : elementsOf(value);
  const exact = isExact(elements);
  const at = (index: number): StaticValue => (exact ? (elements[index] ?? NIL_VALUE) : DYNAMIC);
  const restEnd = rest ? Math.max(before.length, elements.length - after.length) : before.length;
  before.forEach((target, index) => bindLocals(target, at(index), context));
  if (typeof rest === "object") {
    bindLocals(rest, exact ? arrayValue(elements.slice(before.length, restEnd)) : DYNAMIC, context);
  }
  after.forEach((target, index) => bindLocals(target, at(restEnd + index), context));
}

/** The second half of `options[:name] ||= value`. */
function storeEntry({ receiver, name, args }: CallNode, value: StaticValue, context: Context): void {
  if (receiver?.kind !== "local" || name !== "[]") return;
  const current = context.run.evaluate(receiver, context);
  context.frame.locals.set(
    receiver.name,
    mutate(current, "[]=", [...evaluateList(args, context), value]).changed,
  );
}
