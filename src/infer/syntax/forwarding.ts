/** Recognizes a method that hands its arguments to another. */
import type { MethodFact } from "../../collect/facts";
import type { CallNode, Expr, Parameter, SuperNode } from "../../ruby/ast";
import { forEachChild } from "../../ruby/walk";

/** What a method collects without naming it piece by piece. */
export interface Collected {
  /** `...`, or a delegation. */
  everything: boolean;
  rest: string | undefined;
  keywordRest: string | undefined;
  block: string | undefined;
}

export function collectedBy({ parameters }: MethodFact): Collected {
  const nameOf = (kind: Parameter["kind"]): string | undefined =>
    parameters?.list.find((parameter) => parameter.kind === kind)?.name;
  return {
    everything: !parameters || parameters.forwards,
    rest: nameOf("rest"),
    keywordRest: nameOf("keywordRest"),
    block: nameOf("block"),
  };
}

/** The one call that gets all that the method collects, where nothing else touches any of it. */
export function forwardingCallOf(definition: MethodFact, body: Expr): CallNode | SuperNode | undefined {
  const { parameters } = definition;
  const collects = !parameters || parameters.forwards || parameters.list.some(isCollecting);
  return collects ? findForwardingCall(collectedBy(definition), body) : undefined;
}

function isCollecting({ kind }: Parameter): boolean {
  return kind === "rest" || kind === "keywordRest" || kind === "block";
}

function findForwardingCall(collected: Collected, body: Expr): CallNode | SuperNode | undefined {
  const { everything, rest, keywordRest, block } = collected;
  if (!everything && !rest && !keywordRest) {
    return block && body.kind === "call" && passesBlock(body, block) ? body : undefined;
  }
  const calls: (CallNode | SuperNode)[] = [];
  let mentions = 0;
  const visit = (node: Expr): void => {
    if (node.kind === "forwardedArguments") mentions++;
    if (node.kind === "local" && (node.name === rest || node.name === keywordRest)) mentions++;
    if (node.kind === "call" || node.kind === "super") {
      if (!node.args || (node.args.length > 0 && ownArguments(node.args, collected))) calls.push(node);
    }
    forEachChild(node, visit);
  };
  visit(body);
  const [call, another] = calls;
  if (!call || another) return undefined;
  const expected = call.args ? call.args.length - (ownArguments(call.args, collected)?.length ?? 0) : 0;
  return mentions === expected ? call : undefined;
}

/** The arguments before the forwarded ones. Absent unless the list ends in all that is collected. */
export function ownArguments(args: readonly Expr[], collected: Collected): Expr[] | undefined {
  const { everything, rest, keywordRest } = collected;
  const own = [...args];
  if (everything && own.pop()?.kind !== "forwardedArguments") return undefined;
  if (keywordRest) {
    const last = own.pop();
    const entry = last?.kind === "hash" && last.entries.length === 1 && last.entries[0];
    if (!entry || entry.key || !isLocal(entry.value, keywordRest)) return undefined;
  }
  if (rest) {
    const last = own.pop();
    if (last?.kind !== "splat" || !isLocal(last.value, rest)) return undefined;
  }
  return own.some((node) => node.kind === "splat" || (node.kind === "hash" && node.bare)) ? undefined : own;
}

export function passesBlock({ block }: CallNode | SuperNode, name: string): boolean {
  return block?.kind === "blockPass" && isLocal(block.value, name);
}

function isLocal(node: Expr, name: string): boolean {
  return node.kind === "local" && node.name === name;
}
