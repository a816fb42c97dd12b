/** The values of literals and constants. */
import type { ConstantNode, Expr, HashNode, InterpolatedNode, RangeNode } from "../../ruby/ast";
import { type Context, derive, onBranch } from "../context";
import type { Scope } from "../facts";
import {
  arrayValue,
  displayOf,
  elementsOf,
  type Pair,
  hashValue,
  HOLE,
  integersBetween,
  joinedText,
  moduleValue,
  stringValue,
  symbolValue,
  DYNAMIC,
  UNKNOWN_SPLAT,
  type StaticValue,
} from "../static-values";

/** For a keyword or a literal with parts. Absent for any other node. */
export function evaluateLiteral(node: Expr, context: Context): StaticValue | undefined {
  switch (node.kind) {
    case "nil":
    case "true":
    case "false":
      return { kind: node.kind };
    case "interpolated":
      return interpolate(node, context);
    case "array":
      return arrayValue(evaluateList(node.elements, context));
    case "hash":
      return evaluateHash(node, context);
    case "range":
      return evaluateRange(node, context);
    case "block":
      if (!context.run.knowledge) visitUnknownBlock(node.body, context);
      return { kind: "proc", block: node, context };
    default:
      return undefined;
  }
}

/** A block may run with any `self`, or never, so only what is lexical in it counts. */
export function visitUnknownBlock(body: Expr, context: Context): void {
  context.run.visit(body, derive(onBranch(context), { opaque: true, definee: undefined }));
}

/** Arguments or elements, with splats spread. */
export function evaluateList(nodes: readonly Expr[], context: Context): StaticValue[] {
  const values: StaticValue[] = [];
  for (const node of nodes) {
    const { kind } = node;
    if (kind === "forwardedArguments") values.push(...(context.frame.call?.forwarded ?? [UNKNOWN_SPLAT]));
    else if (kind === "splat") {
      const elements = elementsOf(context.run.evaluate(node.value, context));
      context.run.knowledge?.spend(elements.length);
      values.push(...elements);
    } else {
      const value = context.run.evaluate(node, context);
      const passesNoKeywords =
        kind === "hash" && node.bare && value.kind === "hash" && value.entries.length === 0;
      if (!passesNoKeywords) values.push(value === UNKNOWN_SPLAT ? DYNAMIC : value);
    }
  }
  return values;
}

export function evaluateConstant({ base, path }: ConstantNode, context: Context): StaticValue {
  const holder = base && context.run.evaluate(base, context);
  if (holder) return holder.kind === "module" ? constantIn(holder.owner, path, context) : DYNAMIC;
  if (path.includes(HOLE)) return DYNAMIC;
  return (
    context.run.knowledge?.constant(path, context.nesting) ??
    moduleValue({ owner: { kind: "reference", path, parent: context.nesting }, side: "instance" })
  );
}

export function constantIn(
  owner: Scope | undefined,
  path: string,
  { run: { knowledge } }: Context,
): StaticValue {
  const holder = knowledge?.nameOf(owner);
  if (!knowledge || holder === undefined) return DYNAMIC;
  const value = knowledge.constant(`${holder}::${path}`, undefined);
  return value.kind === "module" && knowledge.nameOf(value.owner) === undefined ? DYNAMIC : value;
}

function interpolate({ of, parts }: InterpolatedNode, context: Context): StaticValue {
  const { run } = context;
  const texts = parts.map((part) => {
    const value = run.evaluate(part, context);
    if (value.kind !== "module" || value.side === "singleton") return displayOf(value);
    return run.knowledge?.nameOf(value.owner)?.slice("::".length) ?? HOLE;
  });
  if (of === "regexp" || of === "command") return DYNAMIC;
  const text = joinedText(texts);
  run.knowledge?.spendOnText(text ?? "");
  return (of === "string" ? stringValue : symbolValue)(text);
}

function evaluateHash(node: HashNode, context: Context): StaticValue {
  const { run } = context;
  const entries: Pair[] = [];
  for (const entry of node.entries) {
    const key = entry.key && run.evaluate(entry.key, context);
    const value = run.evaluate(entry.value, context);
    if (key) entries.push([key, value]);
    else if (value.kind === "hash") entries.push(...value.entries);
    else if (value.kind !== "nil") entries.push([DYNAMIC, DYNAMIC]);
  }
  // The first pass meets large tables of data, and looks nothing up in them.
  if (!run.knowledge) return { kind: "hash", entries };
  run.knowledge.spend(entries.length);
  return hashValue(entries);
}

/** A range of integers or of single letters counts as their list. */
function evaluateRange({ from, to, exclusive }: RangeNode, context: Context): StaticValue {
  const [first, last] = [from, to].map((end) => end && context.run.evaluate(end, context));
  const [low, high] = [ordinalOf(first), ordinalOf(last)];
  if (!context.run.knowledge || low === undefined || high === undefined || high < low) return DYNAMIC;
  const numbers = integersBetween(low, high - (exclusive ? 1 : 0));
  if (first?.kind !== "string") return numbers;
  return arrayValue(elementsOf(numbers).map((_, index) => stringValue(String.fromCharCode(low + index))));
}

function ordinalOf(value: StaticValue | undefined): number | undefined {
  if (value?.kind === "integer") return value.number;
  return value?.kind === "string" && /^[a-z]$/i.test(value.text) ? value.text.charCodeAt(0) : undefined;
}
