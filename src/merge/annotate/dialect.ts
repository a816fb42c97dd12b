import type { AttributeFact, ConstantFact, MethodFact, VariableFact } from "../../collect/facts";
import type { Notation } from "../../diagnostics/annotations";
import type { MethodModel, ModuleModel, Signature, Slot } from "../../model/model";
import type { Resolution } from "../../model/project";
import type { NamedType, Side, SingletonType, Type } from "../../rbs/ast";
import type { TypeSite } from "./type-site";

export type ValueFact = AttributeFact | ConstantFact | VariableFact | MethodFact;

/** A directive or a documented attribute. It gives its types to whatever member has its name in the end. */
export type Description = MethodFact | AttributeFact;

/** What one dialect says of one definition of a method. `isShaped`: a higher rank has fixed the parameters. */
export interface MethodReading {
  /** The overloads that it states. */
  signatures(isShaped: boolean): Signature[];
  /** Offers its types for single slots to each overload that the method is given. */
  fill?(signature: Signature, isShaped: boolean): void;
}

/** The reader of one notation. Dialects are asked in the order of their rank. */
export interface Dialect {
  readonly notation: Notation;
  /** The methods that it states are a library's, so a `def` replaces them and does not take their types. */
  readonly statesInheritedMethods?: boolean;

  /** A better meaning than Ruby's own for a name, in whichever notation it is written. */
  findName?(path: string, where: TypeSite, found: Resolution): Resolution | undefined;
  /** A better type for it. `type` has the name that was found, and resolved arguments. */
  typeOfName?(
    type: NamedType | SingletonType,
    written: string,
    where: TypeSite,
    found: Resolution,
  ): Type | undefined;

  /** First, what changes the meaning of names: aliases and type parameters. */
  declare?(): void;
  /** Then superclasses, mixins and self types. */
  typeHeaders?(): void;
  readMethod?(
    method: MethodModel,
    definition: MethodFact,
    directive: MethodFact | undefined,
  ): MethodReading | undefined;
  /** For an attribute, a constant or a variable. `member` takes RBS annotations, where it can have any. */
  offerValue?(slot: Slot, fact: ValueFact, generic: ModuleModel | undefined, member?: Decorated): void;
  /** Once all the methods and attributes on one side of a module are typed. */
  finishSide?(module: ModuleModel, side: Side, descriptions: ReadonlyMap<string, Description>): void;
  finish?(): void;
}

export interface Decorated {
  annotations: readonly string[];
}
