/** What every macro is given, and the ways in which macros read their arguments. */
import type { CallNode } from "../../ruby/ast";
import type { Context } from "../context";
import { addUnnamed } from "../definitions";
import { type HashValue, joinedElements, lookUp, symbolValue, textOf, truthOf, type Value } from "../values";

/** A call with its arguments worked out. Its receiver is the context's `self`. */
export interface Invocation {
  node: CallNode;
  name: string;
  args: readonly Value[];
  block: Value | undefined;
  context: Context;
}

/** Gives the call's value, or nothing where the call turns out not to be this macro. */
export type Handler = (call: Invocation) => Value | undefined;

export class Options {
  constructor(readonly hash: HashValue) {}

  get(key: string): Value | undefined {
    return lookUp(this.hash, symbolValue(key));
  }

  text(key: string): string | undefined {
    return textOf(this.get(key));
  }

  /** Absent where the option is given but cannot be known, so that nothing is declared on a guess. */
  flag(key: string, byDefault: boolean | undefined): boolean | undefined {
    const value = this.get(key);
    return value ? truthOf(value) : byDefault;
  }
}

export function splitOptions({ args, context }: Invocation): {
  positional: readonly Value[];
  options: Options;
} {
  const last = args.at(-1);
  const own = last?.kind === "hash" ? last.entries : [];
  return {
    positional: last?.kind === "hash" ? args.slice(0, -1) : args,
    options: new Options({ kind: "hash", entries: [...own, ...context.sharedOptions] }),
  };
}

/** The names among `values` and the arrays in them. One that cannot be known is counted as such. */
export function namesIn(values: readonly Value[], { context, node }: Invocation): string[] {
  const texts = joinedElements(values).map(textOf);
  if (texts.includes(undefined)) addUnnamed(context, node.at);
  return texts.filter((text) => text !== undefined);
}

/** The `prefix` or `suffix` of several Rails macros: none, a given one, or for `true` the macro's own choice. */
export function affixOf(option: Value | undefined, automatic: string | undefined): string | undefined {
  if (!option || truthOf(option) === false) return "";
  return option.kind === "true" ? automatic : textOf(option);
}

export function joinWords(...words: string[]): string {
  return words.filter((word) => word !== "").join("_");
}
