/** Type variables: those of the receiver's class, and those that a method's arguments bind. */
import type { Ancestor } from "../../environment/declared";
import type { MethodType, Type } from "../../rbs/ast";
import { mapChildren } from "../../rbs/map-types";
import { alternativesOf } from "../../rbs/types";
import type { Program } from "../program/program";
import { isInterfaceName, type TypeContext } from "../values/from-type";
import {
  type Atom,
  generic,
  isNil,
  join,
  joinMap,
  NEVER,
  NONE,
  relativeTo,
  UNKNOWN,
  type Value,
  variableNameIn,
  withBoxes,
} from "../values/value";
import { elementOf } from "./project-method";

/** Interfaces whose one argument is the element of whatever collection is passed. */
const SEQUENCES = /^::_(ToAry|ToA|Each|EachEntry)$/;

/** What the names in a signature of `ancestor` mean for a receiver. Looked up only when a type needs them. */
export class ReceiverContext implements TypeContext {
  constructor(
    private readonly program: Program,
    readonly self: Atom,
    private readonly ancestor: Ancestor,
  ) {}

  variable(name: string): Value {
    return argumentFor(this.program, this.self, this.ancestor, name);
  }
}

function argumentFor(program: Program, self: Atom, ancestor: Ancestor, name: string): Value {
  const position = program.project.typeParamsOf(ancestor.name).findIndex((param) => param.name === name);
  if (ancestor.name === self.name) return program.boxes.argumentsOf(self)[position] ?? UNKNOWN;
  const type = ancestor.args[position];
  if (ancestor.name === "::Enumerable" && (!type || type.kind === "untyped"))
    return enumeratedBy(program, self);
  const own = { name: self.name, side: self.side, args: NONE };
  return type ? program.types.read(type, new ReceiverContext(program, self, own)) : UNKNOWN;
}

/** A value from inside the generic class `owner`, with the receiver's arguments in place of its type variables. */
export function specialize(program: Program, value: Value, receiver: Atom, owner: string): Value {
  if (value === UNKNOWN || program.project.typeParamsOf(owner).length === 0) return value;
  const ancestor = program.hierarchy.ancestorsOf(receiver).find(({ name }) => name === owner);
  const replace = (part: Value): Value =>
    part === UNKNOWN
      ? part
      : joinMap(part, (atom) => {
          const variable = variableNameIn(owner, atom);
          if (variable) return ancestor ? argumentFor(program, receiver, ancestor, variable) : UNKNOWN;
          if (atom.args.length === 0) return [atom];
          const replaced = generic(atom.name, atom.args.map(replace), atom.items?.map(replace));
          return [withBoxes(relativeTo(replaced, atom.relative), atom.boxes)];
        });
  return replace(value);
}

/** What the `each` of one of the project's classes yields. */
export function enumeratedBy(program: Program, holder: Atom): Value {
  const { found, overrides, uncertain } = program.dispatch.targetOf(holder, "each");
  if (!found || uncertain) return UNKNOWN;
  return joinMap([found, ...overrides], ({ model }) =>
    model?.kind === "method"
      ? specialize(program, joinMap(program.routinesOf(model), elementOf), holder, model.owner.name)
      : UNKNOWN,
  );
}

export function isOwnVariable({ typeParams }: Pick<MethodType, "typeParams">, name: string): boolean {
  return typeParams.some((param) => param.name === name);
}

export function mentionsVariable(type: Type, test: (name: string) => boolean): boolean {
  if (type.kind === "variable") return test(type.name);
  if (type.kind === "named") return type.args.some((arg) => mentionsVariable(arg, test));
  let found = false;
  mapChildren(type, (child) => {
    found ||= mentionsVariable(child, test);
    return child;
  });
  return found;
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
