/** The type variables of a receiver's class. */
import type { Ancestor } from "../../environment/declared";
import type { TypeContext } from "../values/from-type";
import {
  type Atom,
  generic,
  joinMap,
  NONE,
  relativeTo,
  UNKNOWN,
  type Value,
  variableNameIn,
  withBoxes,
} from "../values/value";
import { elementOf } from "./outcomes";
import type { Program } from "./program";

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
  const ancestor = program.kinship.ancestorsOf(receiver).find(({ name }) => name === owner);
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

export function elementOfEnumerable(program: Program, receiver: Atom): Value {
  const ancestor = program.kinship.ancestorsOf(receiver).find(({ name }) => name === "::Enumerable");
  const [element] = program.project.typeParamsOf("::Enumerable");
  return ancestor && element ? argumentFor(program, receiver, ancestor, element.name) : UNKNOWN;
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
