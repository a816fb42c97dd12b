/** The type variables that a call's arguments bind. */
import type { MethodType, Type } from "../../rbs/ast";
import { mapChildren, mentionsVariable } from "../../rbs/map-types";
import { alternativesOf, tuple } from "../../rbs/types";
import type { Program } from "../program/program";
import { isInterfaceName, type TypeContext } from "../values/from-type";
import { type Atom, isNil, join, NEVER, UNKNOWN, type Value } from "../values/value";

/** Interfaces whose one argument is the element of whatever collection is passed. */
const SEQUENCES = /^::_(ToAry|ToA|Each|EachEntry)$/;

const PAIR = "::Hash::_Pair";

export function isOwnVariable({ typeParams }: Pick<MethodType, "typeParams">, name: string): boolean {
  return typeParams.some((param) => param.name === name);
}

/** The values of one method's own type variables. */
export class Bindings implements TypeContext {
  readonly self: Atom | undefined;
  private readonly values = new Map<string, Value>();

  constructor(
    private readonly program: Program,
    private readonly method: MethodType,
    private readonly outer: TypeContext,
  ) {
    this.self = outer.self;
  }

  variable(name: string): Value {
    return (this.isOwn(name) ? this.values.get(name) : this.outer.variable?.(name)) ?? UNKNOWN;
  }

  /** Learns from a value that has the given type. */
  bind(type: Type, value: Value): void {
    if (!mentionsVariable(type, this.isOwn)) return;
    if (type.kind === "variable") {
      this.values.set(type.name, join(this.values.get(type.name) ?? NEVER, value));
    } else if (value === UNKNOWN || value.length === 0) {
      this.bindParts(type, value);
    } else {
      for (const atom of value) if (!this.bindAtom(type, atom)) this.bindParts(type, UNKNOWN);
    }
  }

  private readonly isOwn = (name: string): boolean => isOwnVariable(this.method, name);

  private bindParts(type: Type, value: Value): void {
    mapChildren(type, (child) => {
      this.bind(child, value);
      return child;
    });
  }

  /** Says whether the atom has the type's shape. */
  private bindAtom(type: Type, atom: Atom): boolean {
    const { types, boxes } = this.program;
    switch (type.kind) {
      case "variable":
        this.bind(type, [atom]);
        return true;
      case "nil":
        return isNil(atom);
      case "literal":
        return type.value === "false" && atom.name === "::FalseClass";
      case "optional":
      case "union": {
        // A bare variable takes what no other member does.
        const members = alternativesOf(type).toSorted(
          (a, b) => Number(a.kind === "variable") - Number(b.kind === "variable"),
        );
        this.bindParts(type, NEVER);
        return members.some((member) => this.bindAtom(member, atom));
      }
      case "tuple": {
        const items = boxes.itemsOf(atom);
        type.types.forEach((member, index) => this.bind(member, items?.[index] ?? UNKNOWN));
        return true;
      }
      case "named": {
        const aliased = types.expandAlias(type, (expansion) => this.bindAtom(expansion, atom));
        if (aliased !== undefined) return aliased;
        if (type.name === PAIR && atom.name === "::Array") return this.bindAtom(tuple(type.args), atom);
        const isSequence = isInterfaceName(type.name)
          ? SEQUENCES.test(type.name)
          : type.name === "::Enumerable";
        if (atom.name !== type.name && !(isSequence && atom.name === "::Array")) return false;
        const args = boxes.argumentsOf(atom);
        type.args.forEach((arg, index) => this.bind(arg, args[index] ?? UNKNOWN));
        return true;
      }
      default:
        return false;
    }
  }
}
