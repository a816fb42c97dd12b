/** `def`, `alias` and `undef`, and the methods that blocks define. */
import type { AliasNode, BlockNode, DefNode, UndefNode } from "../ruby/ast";
import { NO_COMMENTS } from "./comments";
import { addFact, commentsAt, type Context, describedAt, singletonOf, siteAt } from "./context";
import type { ChangeFact, MethodFact, Receiver, Site } from "./facts";
import { scanMethod } from "./method-body";
import { HOLE, NIL_VALUE, symbolValue, textOf, DYNAMIC, type StaticValue } from "./static-values";
import { addVariable } from "./variables";

export function visitDef(node: DefNode, context: Context): StaticValue {
  const receiver = receiverOf(node, context);
  if (node.name.includes(HOLE)) addUnnamed(context, node.at);
  else if (receiver) addMethod(node.name, node, receiver, context);
  else addVariablesOf(node, context);
  return symbolValue(node.name);
}

function receiverOf(node: DefNode, context: Context): Receiver | undefined {
  if (!node.receiver) return context.definee;
  const value = context.run.evaluate(node.receiver, context);
  return value.kind === "module" && value.side === "instance" ? singletonOf(value) : undefined;
}

/** A method that belongs to no module that we can name may still assign globals. */
function addVariablesOf(node: DefNode, context: Context): void {
  for (const each of scanMethod(node, { onClass: false, definedByBlock: false }, context.run.plugins)
    .assignments) {
    addVariable(each.name, each.value, each, undefined, context);
  }
}

/** `header` is the statement that defines it, where that is not the `def` itself. */
export function addMethod(
  name: string,
  node: DefNode | BlockNode,
  receiver: Receiver,
  context: Context,
  header = { at: node.at, end: node.kind === "def" ? node.headerEnd : node.at },
): void {
  const definedByBlock = node.kind === "block";
  const { block, assignments } = scanMethod(
    node,
    { onClass: receiver.side === "singleton", definedByBlock },
    context.run.plugins,
  );
  const { section, file, origin } = context;
  const inSection = definedByBlock || !node.receiver;
  const moduleFunction = inSection && section.moduleFunction && receiver.side === "instance";
  const hasHole = origin !== undefined && file.text.slice(node.at, node.end).includes(HOLE);
  // Text that is built around an unknown value, on a branch that this value chose, may never be evaluated.
  const shapeIsKnown =
    !hasHole || (!context.branch && node.parameters.list.every((each) => !each.name.includes(HOLE)));
  const bodyIsKnown = !hasHole && !file.path.endsWith(".rbi");
  const site = siteAt(context, header.at, receiver);
  const { comments, sigs } = describedAt(context, header.at, header.end);
  addFact(context, {
    kind: "method",
    file: site.file,
    at: site.at,
    owner: site.owner,
    side: site.side,
    nesting: site.nesting,
    branch: site.branch,
    comments,
    sigs,
    name,
    visibility: moduleFunction ? "private" : inSection ? section.visibility : "public",
    generated: definedByBlock || origin !== undefined,
    parameters: shapeIsKnown ? node.parameters : undefined,
    block,
    body: bodyIsKnown ? node.body : undefined,
    moduleFunction,
  });
  for (const each of assignments) {
    const value = hasHole ? undefined : each.value;
    addVariable(each.name, value, each, receiver, context);
    if (moduleFunction && /^@[^@]/.test(each.name))
      addVariable(each.name, value, each, singletonOf(receiver), context);
  }
}

export function visitAlias(node: AliasNode, context: Context): StaticValue {
  const { run, definee } = context;
  if (definee)
    addAlias(run.evaluate(node.name, context), run.evaluate(node.target, context), node, definee, context);
  return NIL_VALUE;
}

export function addAlias(
  newName: StaticValue | undefined,
  oldName: StaticValue | undefined,
  { at, end }: { at: number; end: number },
  receiver: Receiver,
  context: Context,
): void {
  const [name, target] = [textOf(newName), textOf(oldName)];
  if (name === undefined || target === undefined) return addUnnamed(context, at);
  // Aliasing a method to itself only silences a warning.
  if (name === target) return;
  addFact(context, {
    kind: "alias",
    ...siteAt(context, at, receiver),
    name,
    target,
    comments: commentsAt(context, at, end),
  });
}

export function visitUndef(node: UndefNode, context: Context): StaticValue {
  const names = node.names.map((name) => context.run.evaluate(name, context));
  if (context.definee) addChanges(names, "undefine", node.at, context.definee, context);
  return DYNAMIC;
}

export function addChanges(
  names: readonly StaticValue[],
  change: ChangeFact["change"],
  at: number,
  receiver: Receiver,
  context: Context,
): void {
  for (const name of names.map(textOf)) {
    if (name !== undefined)
      addFact(context, { kind: "change", ...siteAt(context, at, receiver), name, change });
  }
}

export function addUnnamed(context: Context, at: number): void {
  addFact(context, { kind: "unnamed", ...siteAt(context, at) });
}

/** A public method of which nothing is known, as one that is defined outside the code. */
export function unknownMethod({ file, at, owner, side, nesting, branch }: Site, name: string): MethodFact {
  return {
    kind: "method",
    file,
    at,
    owner,
    side,
    nesting,
    branch,
    comments: NO_COMMENTS,
    sigs: [],
    name,
    visibility: "public",
    generated: false,
    parameters: undefined,
    block: undefined,
    body: undefined,
    moduleFunction: false,
  };
}
