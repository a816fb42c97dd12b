/** Whether the calls that a signature allows are those that Ruby takes. */
import type { MethodFact } from "../collect/facts";
import type { CallableModel } from "../model/model";
import type { MethodType } from "../rbs/ast";
import { isSinglePositional } from "../rbs/params";
import { isKeyword } from "../rbs/types";
import type { Expr } from "../ruby/ast";
import { statementsOf } from "../ruby/shapes";
import { forEachChild } from "../ruby/walk";

/** What matters of a list of parameters, be it Ruby's or a signature's. */
interface Call {
  least: number;
  /** Not counting a `*rest`. */
  most: number;
  hasRest: boolean;
  /** Whether each is required. */
  keywords: Map<string, boolean>;
  hasKeywordRest: boolean;
}

/**
 * Completes a sentence that starts with the method's name. Absent where they fit, or Ruby's are not known.
 * With no `model`, Ruby takes nothing.
 */
export function misfitOf(
  overloads: readonly MethodType[],
  model: CallableModel | undefined,
): string | undefined {
  if (model?.kind === "alias" || overloads.length === 0 || overloads.some(({ params }) => !params))
    return undefined;
  const written = overloads.map(({ params }) => callOf(params ?? []));
  if (model?.kind !== "method")
    return paramsMisfit(written, callOf(model?.kind === "writer" ? [{ kind: "required" }] : []));
  const misfits = model.definitions.map((definition) => {
    const { parameters } = definition;
    if (!parameters || definition.overloads) return undefined;
    const forwarded = parameters.forwards ? [{ kind: "rest" }, { kind: "keywordRest" }] : [];
    return (
      paramsMisfit(written, callOf([...parameters.list, ...forwarded])) ?? blockMisfit(overloads, definition)
    );
  });
  // Definitions on alternative branches may each have an overload of their own.
  return misfits.length === 1 || (overloads.length === 1 && misfits.every(Boolean)) ? misfits[0] : undefined;
}

function callOf(params: readonly { kind: string; name?: string }[]): Call {
  const positionals = params.filter(isSinglePositional);
  return {
    least: positionals.filter(({ kind }) => kind !== "optional").length,
    most: positionals.length,
    hasRest: params.some(({ kind }) => kind === "rest"),
    keywords: new Map(params.filter(isKeyword).map(({ kind, name = "" }) => [name, kind === "keyword"])),
    hasKeywordRest: params.some(({ kind }) => kind === "keywordRest"),
  };
}

function takesKeywords({ keywords, hasKeywordRest }: Call): boolean {
  return keywords.size > 0 || hasKeywordRest;
}

function paramsMisfit(written: readonly Call[], ruby: Call): string | undefined {
  // A method that takes no keywords gets them as a last hash.
  const calls = takesKeywords(ruby) ? written : written.map((call) => withKeywordsAsHash(call, ruby));
  for (const call of calls) {
    const isTooMany = !ruby.hasRest && (call.hasRest || call.most > ruby.most);
    if (call.least < ruby.least || isTooMany)
      return `takes ${countOf(call)} here and ${countOf(ruby)} in Ruby`;
    const unknown = ruby.hasKeywordRest
      ? undefined
      : [...call.keywords.keys()].find((name) => !ruby.keywords.has(name));
    if (unknown !== undefined) return `takes the keyword \`${unknown}:\` here and not in Ruby`;
    for (const [name, isRequired] of ruby.keywords) {
      if (isRequired && !call.keywords.get(name) && (call.keywords.has(name) || !call.hasKeywordRest))
        return `needs the keyword \`${name}:\` in Ruby and not here`;
    }
  }
  const longest = calls.reduce((a, b) => (b.hasRest || (!a.hasRest && b.most > a.most) ? b : a));
  if (!longest.hasRest && longest.most < ruby.most)
    return `takes ${countOf(longest)} here and ${countOf(ruby)} in Ruby`;
  const forgotten = [...ruby.keywords.keys()].find(
    (name) => !calls.some((call) => call.hasKeywordRest || call.keywords.has(name)),
  );
  return forgotten === undefined ? undefined : `takes the keyword \`${forgotten}:\` in Ruby and not here`;
}

function withKeywordsAsHash(call: Call, ruby: Call): Call {
  if (!takesKeywords(call) || !(ruby.hasRest || ruby.most > call.most || call.keywords.size === 0))
    return call;
  const isRequired = [...call.keywords.values()].includes(true) || ruby.least > call.least;
  return {
    ...call,
    least: call.least + Number(isRequired),
    most: call.most + 1,
    keywords: new Map(),
    hasKeywordRest: false,
  };
}

function countOf({ least, most, hasRest }: Call): string {
  if (hasRest) return `${least} or more arguments`;
  return `${least === most ? most : `${least} to ${most}`} argument${most === 1 && least === 1 ? "" : "s"}`;
}

function blockMisfit(
  overloads: readonly MethodType[],
  { block, body, parameters }: MethodFact,
): string | undefined {
  if (parameters?.forwards || !body) return undefined;
  if (block) {
    if (block.required && overloads.some((overload) => !overload.block))
      return "needs a block in Ruby and takes none here";
    return overloads.some((overload) => overload.block) ? undefined : "takes a block in Ruby and none here";
  }
  const needsBlock = overloads.every((overload) => overload.block?.required);
  return needsBlock && !isPlaceholder(body) && !callsSuper(body)
    ? "needs a block here and uses none in Ruby"
    : undefined;
}

/** A body that does nothing, or raises, has the signature of the methods that it stands in for. */
function isPlaceholder(body: Expr): boolean {
  return statementsOf(body).every(
    (node) =>
      node.kind === "nil" ||
      node.kind === "self" ||
      (node.kind === "call" && /^(?:raise|fail)$/.test(node.name)),
  );
}

function callsSuper(node: Expr): boolean {
  let found = node.kind === "super";
  forEachChild(node, (child) => (found ||= callsSuper(child)));
  return found;
}
