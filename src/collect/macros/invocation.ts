/** What every macro is given, and the ways in which macros read their arguments. */
import type { Access } from "../../rbs/ast";
import type { CallNode } from "../../ruby/ast";
import type { Context } from "../context";
import { addUnnamed } from "../definitions";
import type { Handlers } from "../macro-hooks";
import {
  type HashValue,
  joinedElements,
  lookUp,
  symbolValue,
  textOf,
  truthOf,
  type StaticValue,
} from "../static-values";

/** A call with its arguments worked out. Its receiver is the context's `self`. */
export interface MacroCall {
  node: CallNode;
  name: string;
  args: readonly StaticValue[];
  block: StaticValue | undefined;
  context: Context;
}

/** Gives the call's value, or nothing where the call turns out not to be this macro. */
export type Handler = (call: MacroCall) => StaticValue | undefined;

export function spelt(names: readonly string[], handler: Handler): Handlers {
  return Object.fromEntries(names.map((name) => [name, handler]));
}

export function byAccess(prefix: string, handler: (access: Access) => Handler): Handlers {
  const accesses = ["reader", "writer", "accessor"] as const;
  return Object.fromEntries(accesses.map((access) => [`${prefix}_${access}`, handler(access)]));
}

export class Options {
  constructor(readonly hash: HashValue) {}

  get(key: string): StaticValue | undefined {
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

export function splitOptions({ args, context }: MacroCall): {
  positional: readonly StaticValue[];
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
export function namesIn(values: readonly StaticValue[], { context, node }: MacroCall): string[] {
  const texts = joinedElements(values).map(textOf);
  if (texts.includes(undefined)) addUnnamed(context, node.at);
  return texts.filter((text) => text !== undefined);
}
