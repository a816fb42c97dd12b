/** What Forwardable, Rails's `delegate` and `DelegateClass` share: a method that passes everything on. */
import type { Expr } from "../../ruby/ast";
import { callNode } from "../call-nodes";
import { textOf, type StaticValue } from "../static-values";
import type { MacroCall } from "./invocation";

/** The body `target.name(...)`, from which inference takes the target's signature. */
export function forwarding(
  target: Expr | undefined,
  name: string,
  { node }: MacroCall,
  safe = false,
): Expr | undefined {
  return target && { ...callNode(target, name, node.at, [{ kind: "forwardedArguments" }]), safe };
}

/** A target is a module, or the text of any expression. */
export function targetOf(
  value: StaticValue | undefined,
  { node: { at }, context }: MacroCall,
): Expr | undefined {
  const { knowledge } = context.run;
  if (value?.kind === "module") {
    const path = knowledge?.nameOf(value.owner);
    return path === undefined ? undefined : { kind: "constant", path, base: undefined, at };
  }
  const text = textOf(value);
  if (text === undefined) return undefined;
  if (/^@[\w\P{ASCII}]+$/u.test(text)) return { kind: "ivar", name: text };
  // Keywords too, as in `to: :class`.
  if (/^(?![\d\p{Lu}])[\w\P{ASCII}]+[?!]?$/u.test(text) && text !== "self")
    return callNode({ kind: "self" }, text, at);
  return knowledge?.parse(text)?.body;
}
