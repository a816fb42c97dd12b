/** What a plugin tells inference of its library. A hook gives `undefined` for whatever is not its own. */
import type { MethodFact } from "../collect/facts";
import type { AttributeModel } from "../model/model";
import type { FoundMethod } from "../model/project";
import type { CallNode, Expr } from "../ruby/ast";
import type { Call } from "./calls/call";
import type { Frame } from "./frame/frame";
import type { CodeTask } from "./program/code-task";
import type { Program } from "./program/program";
import type { Holder } from "./tables";
import type { Atom, Value } from "./values/value";

export type Cast = (value: Value) => Value;

export interface Casts {
  /** For calls and assignments. */
  values: ReadonlyMap<Expr, Cast>;
  /** By the body of a block or of the method, the `self` that it is said to have. */
  selves: ReadonlyMap<Expr, Value>;
}

export interface InferenceHooks {
  /** The value of a call that acts like syntax. Nothing of it has been evaluated yet. */
  specialForm?(frame: Frame, node: CallNode): Value | undefined;
  /** The result of a call that has reached a method, in place of what the method itself would give. */
  callResult?(frame: Frame, receiver: Atom, call: Call, found: FoundMethod): Value | undefined;
  /** The expressions in a body whose values an annotation replaces. `self` is known in a method. */
  castsIn?(task: CodeTask, self: Atom | undefined): Casts | undefined;
  /** What `nil` answers to a predicate, so that the other answer rules it out. */
  readonly answersOfNil?: ReadonlyMap<string, boolean>;
  /** Whether the library's own order of calls sets a variable of this class before anything reads it. */
  setsBeforeRead?(holder: Holder, variable: string): boolean;
  /** Whether a method's body only holds a place, and so says nothing of its types. */
  isPlaceholder?(definition: MethodFact): boolean;
  /** Whether an attribute with no variable behind it is set only by its writer and by `callResult`. */
  seesAllWrites?(program: Program, attribute: AttributeModel): boolean;
}
