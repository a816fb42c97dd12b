/** Reading and writing variables and constants. */
import type { ConstantModel } from "../../model/model";
import { claim, ensure } from "../tables";
import { BY_VARIABLE, hasBoxes } from "../values/boxes";
import { Cell } from "../values/solver";
import { type Atom, concrete, isNil, isVacant, join, NEVER, NIL, UNKNOWN, type Value } from "../values/value";
import { specialize } from "./generics";
import { asSample, filled } from "./observed";
import type { Program } from "./program";
import { withGains } from "./prose";
import type { Given, Variable } from "./variables";

export class Storage {
  /** By the name of a reader: unknown once code has added to what that name returns, on an unknown receiver. */
  private readonly changedReaders = new Map<string, Cell>();
  private readonly ownResults = new Map<string, Cell>();
  private readonly assignedAnywhere = new Set<string>();

  constructor(private readonly program: Program) {}

  /** All that is assigned to a variable. */
  heldBy(variable: Variable): Value {
    const { solver } = this.program;
    const value = solver.read(variable);
    return variable.observed ? filled(this.program, value, solver.read(variable.observed)) : value;
  }

  /** `isSet` says that the reading code has set it already. */
  read(variable: Variable, isSet: boolean): Value {
    const { solver } = this.program;
    const { given } = variable;
    if (given?.exact) return withGains(this.program, variable.prose, this.stated(given));
    let value = this.heldBy(variable);
    if (given) value = join(withGains(this.program, variable.prose, this.stated(given)), value);
    else if (isVacant(value)) value = join(value, solver.unseen());
    if (isSet || variable.initialized) return value;
    solver.effect(() => (variable.readUnset = true));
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
    boxes.hold(value, BY_VARIABLE);
    if (hasBoxes(value)) this.exposeAs(variable.name.replace(/^@+/, ""), value);
    // An annotation is believed over the code, except that it often forgets nil.
    if (variable.given) return solver.add(variable, value.some(isNil) ? NIL : NEVER);
    solver.add(variable, concrete(value));
    if (variable.observed) solver.add(variable.observed, asSample(this.program, concrete(value)));
    // An untyped variable forgets its collections, so changes through it would go unseen.
    if (hasBoxes(value) && solver.read(variable) === UNKNOWN) boxes.escape(value);
  }

  /** Notes an assignment on an unknown object, which may be to any variable of that name. */
  writeAnyNamed(name: string): void {
    const { solver, variables } = this.program;
    solver.afterWave(() => {
      if (claim(this.assignedAnywhere, name))
        for (const variable of variables.named(name)) this.write(variable, UNKNOWN);
    });
  }

  rewind(): void {
    this.assignedAnywhere.clear();
    for (const variable of this.program.variables.all) variable.readUnset = false;
  }

  readConstant(model: ConstantModel): Value {
    const { solver, types, constants } = this.program;
    const constant = constants.get(model);
    if (!constant) return types.read(model.slot.type);
    for (const task of constant.tasks) solver.await(task);
    const value = solver.read(constant.cell);
    return value.length > 0 ? value : solver.unseen();
  }

  /** Notes a method that only the object in a constant has. `Object` says too little of one that has no other class. */
  defineOn(model: ConstantModel, method: string, result: Value): void {
    const { solver, constants } = this.program;
    const constant = constants.get(model);
    if (!constant) return;
    if (solver.read(constant.cell).some(({ name }) => name === "::Object"))
      solver.add(constant.cell, UNKNOWN);
    solver.add(this.ownResultCell(model, method), result);
  }

  /** What such a method returns. Empty where there is none. */
  ownResult(model: ConstantModel, method: string): Value {
    return this.program.solver.read(this.ownResultCell(model, method));
  }

  private ownResultCell({ name }: ConstantModel, method: string): Cell {
    return ensure(this.ownResults, `${name}.${method}`, () => new Cell());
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
