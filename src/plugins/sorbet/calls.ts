/** Takes apart the Ruby expressions in which Sorbet's annotations are written. */
import type { CallNode, Expr } from "../../ruby/ast";
import { pathOf } from "../../ruby/shapes";

/** For `T.name(…)`. */
export function isHelperCall(node: Expr | undefined, name: string): boolean {
  return node?.kind === "call" && node.name === name && pathOf(node.receiver) === "T";
}

/** The calls of `a.b(c).d`, first to last. */
export function chainOf(last: CallNode): CallNode[] {
  const calls: CallNode[] = [];
  for (let node: Expr | undefined = last; node?.kind === "call"; node = node.receiver) calls.push(node);
  return calls.reverse();
}

export function blockBody({ block }: CallNode): Expr | undefined {
  return block?.kind === "block" ? block.body : undefined;
}

/** The entries of a hash whose keys are plain symbols or strings. */
export function keywordsOf(node: Expr | undefined): Map<string, Expr> {
  const keywords = new Map<string, Expr>();
  for (const { key, value } of node?.kind === "hash" ? node.entries : []) {
    if (key?.kind === "symbol" || key?.kind === "string") keywords.set(key.value, value);
  }
  return keywords;
}

export function symbolOf(node: Expr | undefined): string | undefined {
  return node?.kind === "symbol" ? node.value : undefined;
}

/** The type that `T.let(value, Type)` or `T.cast(value, Type)` gives, also when it is frozen afterwards. */
export function assertedType(value: Expr | undefined): { type: Expr; at: number } | undefined {
  const call = value?.kind === "call" && value.name === "freeze" ? value.receiver : value;
  if (call?.kind !== "call" || !(isHelperCall(call, "let") || isHelperCall(call, "cast"))) return undefined;
  const type = call.args[1];
  return type && { type, at: call.at };
}

const RUNTIME_HELPER =
  /^(?:::)?T::(?:Sig|Helpers|Generic|Props|Private|Enum|(?:Inexact|Immutable)?Struct)(?:::|$)/;

/** One of sorbet-runtime's own classes and modules, which have no place in RBS. */
export function isRuntimeHelper(path: string | undefined): boolean {
  return path !== undefined && RUNTIME_HELPER.test(path);
}
