/** Reads a Sorbet `sig`. Which kind each parameter is, only its `def` can say. */
import type { Unreadable } from "../../diagnostics/annotations";
import type { Type } from "../../rbs/ast";
import { VOID } from "../../rbs/types";
import type { CallNode } from "../../ruby/ast";
import { blockBody, chainOf, keywordsOf, symbolOf } from "./calls";
import { readSorbetType, variableName } from "./types";

interface StatedType {
  type: Type | Unreadable;
  at: number;
}

export interface Sig {
  kind: "sig";
  typeParams: string[];
  params: Map<string, StatedType>;
  returns: StatedType | undefined;
}

/** `abstract`, `override`, `bind`, `checked` and their like say nothing that a method's RBS type holds. */
export function readSig(call: CallNode): Sig | Unreadable {
  const body = blockBody(call);
  const statements = body?.kind === "sequence" ? body.statements : [body];
  const sig: Sig = { kind: "sig", typeParams: [], params: new Map(), returns: undefined };
  for (const statement of statements) {
    if (statement?.kind !== "call") {
      return { kind: "unreadable", at: call.at, reason: "expected `params`, `returns` or `void`" };
    }
    for (const step of chainOf(statement)) readStep(step, sig);
  }
  return sig;
}

function readStep({ name, args, at }: CallNode, sig: Sig): void {
  const [first] = args;
  if (name === "void") sig.returns = { type: VOID, at };
  else if (name === "returns" && first) {
    sig.returns = { type: readSorbetType(first, at), at: "at" in first ? first.at : at };
  } else if (name === "type_parameters") {
    sig.typeParams = [...new Set(args.flatMap((arg) => symbolOf(arg) ?? []).map(variableName))];
  } else if (name === "params") {
    for (const [param, type] of keywordsOf(first)) {
      sig.params.set(param, { type: readSorbetType(type, at), at: "at" in type ? type.at : at });
    }
  }
}
