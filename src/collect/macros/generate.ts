/** Declaring the methods that a macro is known to define. */
import type { Access, MethodType, Param, Side, Type } from "../../rbs/ast";
import { UNTYPED } from "../../rbs/types";
import { NO_COMMENTS } from "../comments";
import { addFact, commentsAt, siteAt } from "../context";
import { unknownMethod } from "../definitions";
import type { AttributeFact, MethodFact } from "../facts";
import type { MacroCall } from "./invocation";

export function returning(returns: Type, ...params: Param[]): MethodType {
  return { typeParams: [], params, returns };
}

export function required(name: string, type: Type = UNTYPED): Param {
  return { kind: "required", name, type };
}

/** Defines on the receiver of a macro's call, or on its singleton class. */
export class MethodMaker {
  constructor(
    private readonly call: MacroCall,
    private readonly side: Side = call.context.side,
  ) {}

  /** Of a singleton class there is none that RBS can describe. */
  get singleton(): MethodMaker | undefined {
    return this.side === "instance" ? new MethodMaker(this.call, "singleton") : undefined;
  }

  /** A helper around the macro's subject, which the macro's comment does not describe. */
  typed(name: string, ...overloads: MethodType[]): void {
    this.method(name, { overloads, comments: NO_COMMENTS });
  }

  /** By default it accepts anything. */
  method(name: string, details: Partial<MethodFact> = {}): void {
    const common = this.common(name);
    addFact(this.call.context, Object.assign(unknownMethod(common, name), common, details));
  }

  /** By default no instance variable is behind it. */
  attribute(name: string, access: Access, details: Partial<AttributeFact> = {}): void {
    addFact(this.call.context, {
      kind: "attribute",
      ...this.common(name),
      access,
      variable: undefined,
      ...details,
    });
  }

  private common(name: string): Omit<AttributeFact, "kind" | "access" | "variable"> {
    const { context, node } = this.call;
    const comments = commentsAt(context, node.at, node.end);
    const { file, at, owner, nesting, branch } = siteAt(context, node.at);
    return {
      file,
      at,
      owner,
      side: this.side,
      nesting,
      branch,
      name,
      visibility: "public",
      comments,
      sigs: [],
      generated: true,
    };
  }
}

export function accessOf(reads: boolean | undefined, writes: boolean | undefined): Access | undefined {
  if (reads) return writes ? "accessor" : "reader";
  return writes ? "writer" : undefined;
}
