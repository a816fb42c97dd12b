/** Reading and writing variables and constants. */
import type { ConstantModel } from "../../merge/model";
import { specialize } from "../calls/generics";
import { Cell } from "../solver";
import { hasBoxes } from "../values/boxes";
import { type Atom, concrete, isNil, isVacant, join, NEVER, NIL, UNKNOWN, type Value } from "../values/value";
import type { Program } from "./program";
import { claim, ensure } from "../tables";
import type { Given, Variable } from "./variables";

export class Storage {
  /** By the name of a reader: unknown once code has added to what that name returns, on an unknown receiver. */
  private readonly changedReaders = new Map<string, Cell>();
  private readonly assignedAnywhere = new Set<string>();

  constructor(private readonly program: Program) {}

  /** `isSet` says that the reading code has set it already. */
  read(variable: Variable, isSet: boolean): Value {
    const { solver } = this.program;
    const { given } = variable;
    if (given?.exact) return this.stated(given);
    let value = solver.read(variable);
    if (given) value = join(this.stated(given), value);
    else if (isVacant(value)) value = join(value, solver.unseen());
    if (isSet || variable.initialized) return value;
    variable.readUnset = true;
    return join(value, NIL);
  }

  /** Like `read`, in terms of the type arguments of the object that has it. */
  readOn(receiver: Atom, variable: Variable, isSet: boolean): Value {
    const value = this.read(variable, isSet);
    if (value === UNKNOWN) return value;
    const owner = variable.given?.holder.name ?? variable.declarations[0]?.owner.name;
    return owner ? specialize(this.program, value, receiver, owner) : value;
  }

  private stated({ type, holder }: Given): Value {
    const { types } = this.program;
    return concrete(types.readInside(type, types.selfOf(holder)));
  }

  write(variable: Variable, value: Value): void {
    const { solver, boxes } = this.program;
    boxes.hold(value, "variable");
    // An annotation is believed over the code, except that it often forgets nil.
    if (variable.given) return solver.add(variable, value.some(isNil) ? NIL : NEVER);
    solver.add(variable, concrete(value));
    if (!hasBoxes(value)) return;
    this.exposeAs(variable.name.replace(/^@+/, ""), value);
    // An untyped variable forgets its collections, so changes through it would go unseen.
    if (solver.read(variable) === UNKNOWN) boxes.escape(value);
  }

  /** Notes an assignment on an unknown object, which may be to any variable of that name. */
  writeAnyNamed(name: string): void {
    if (!claim(this.assignedAnywhere, name)) return;
    for (const variable of this.program.variables.named(name)) this.write(variable, UNKNOWN);
  }

  readConstant(model: ConstantModel): Value {
    const { solver, types, constants } = this.program;
    const constant = constants.get(model);
    if (!constant) return types.read(model.slot.type);
    for (const task of constant.tasks) solver.demand(task);
    const value = solver.read(constant.cell);
    return value.length > 0 ? value : solver.unseen();
  }

  /** Notes that a method of this name may give out the value. */
  exposeAs(reader: string, value: Value): void {
    if (this.program.solver.read(this.changesThrough(reader)) === UNKNOWN) this.program.boxes.spoil(value);
  }

  /** Notes code such as `unknown.items << item`. */
  changeThrough(reader: string): void {
    this.program.solver.add(this.changesThrough(reader), UNKNOWN);
  }

  private changesThrough(reader: string): Cell {
    return ensure(this.changedReaders, reader, () => new Cell());
  }
}
