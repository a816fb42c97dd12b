/** Facts for what reflection shows and the source does not. */
import { NO_COMMENTS } from "../collect/comments";
import type { AttributeFact, Fact, MethodFact, Scope, Site } from "../collect/facts";
import type { Side } from "../rbs/ast";
import { BOOL, optional } from "../rbs/types";
import type { Parameter } from "../ruby/ast";
import { type SourceFile, sourceFile } from "../text/source";
import type { ModuleKind, ReportedMethod, ReportedModule, ReportedParameter } from "./report";

/** The place of every fact that has no source. */
export const NO_SOURCE: SourceFile = sourceFile("(runtime)", "");

const PARAMETER_KINDS: Record<Exclude<ReportedParameter["kind"], "nokey" | "noblock">, Parameter["kind"]> = {
  req: "required",
  opt: "optional",
  rest: "rest",
  keyreq: "keyword",
  key: "optionalKeyword",
  keyrest: "keywordRest",
  block: "block",
};

export function siteIn<Owner extends Scope | undefined>(
  owner: Owner,
  side: Side = "instance",
): Site & { owner: Owner } {
  return { file: NO_SOURCE, at: 0, owner, side, nesting: undefined, branch: undefined };
}

/** The scope that defines a module and those around it. `kinds` is by absolute name. */
export function scopeOf(name: string, kinds: ReadonlyMap<string, ModuleKind>): Scope {
  const separator = name.lastIndexOf("::");
  const parent = separator > 0 ? scopeOf(name.slice(0, separator), kinds) : undefined;
  return { kind: kinds.get(name) ?? "module", path: name.slice(separator + 2), parent };
}

export function parametersOf(method: ReportedMethod): Parameter[] {
  let afterOptional = false;
  return method.parameters.flatMap(({ kind, name = "" }) => {
    if (kind === "nokey" || kind === "noblock") return [];
    afterOptional ||= kind === "opt" || kind === "rest";
    const ourKind = kind === "req" && afterOptional ? "trailing" : PARAMETER_KINDS[kind];
    return [{ kind: ourKind, name, default: undefined, destructure: undefined }];
  });
}

/** A method of which only the parameters are known. */
export function reflectedMethod(method: ReportedMethod, owner: Scope): MethodFact {
  const list = parametersOf(method);
  return {
    kind: "method",
    ...callableParts(method, owner),
    parameters: { list, forwards: false },
    block: list.some(({ kind }) => kind === "block") ? { required: false, arity: undefined } : undefined,
    body: undefined,
  };
}

/** The source's definition, in the module and under the name that it turned out to have. */
export function relocated(fact: MethodFact | AttributeFact, method: ReportedMethod, owner: Scope): Fact {
  const { name, side, visibility } = method;
  const certain = { owner, side, visibility, branch: undefined, generated: false };
  if (fact.kind === "method") return { ...fact, ...certain, name, moduleFunction: false };
  return {
    ...fact,
    ...certain,
    name: name.replace(/=$/, ""),
    access: name.endsWith("=") ? "writer" : "reader",
  };
}

export function fieldFacts(
  { readOnly, names, keywordInit }: NonNullable<ReportedModule["fields"]>,
  owner: Scope,
): Fact[] {
  const attributes = names.map((name): AttributeFact => ({
    kind: "attribute",
    ...callableParts({ name, side: "instance", visibility: "public" }, owner),
    generated: true,
    access: readOnly ? "reader" : "accessor",
    variable: undefined,
  }));
  return [{ kind: "fields", ...siteIn(owner), readOnly, names, keywordInit }, ...attributes];
}

/** The one built-in method of a Struct class that the merge does not derive. */
export function keywordInitMethod(owner: Scope): MethodFact {
  const method = reflectedMethod(
    { name: "keyword_init?", side: "singleton", visibility: "public", parameters: [] },
    owner,
  );
  return { ...method, generated: true, overloads: [{ typeParams: [], params: [], returns: optional(BOOL) }] };
}

function callableParts(
  { name, side, visibility }: Pick<ReportedMethod, "name" | "side" | "visibility">,
  owner: Scope,
): Omit<MethodFact, "kind" | "parameters" | "block" | "body"> {
  return { ...siteIn(owner, side), name, visibility, comments: NO_COMMENTS, sigs: [], generated: false };
}
