/** What the collector can ask once every file has been read, when it replays a deferred statement. */
import type { Expr } from "../ruby/ast";
import type { Place, SourceFile } from "../text/source";
import type { Context } from "./context";
import type { Fact, MethodFact, Receiver, Scope } from "./facts";
import type { StaticValue } from "./static-values";

/** A method of the project that a module responds to. */
export interface ProjectMethod {
  fact: MethodFact;
  /** The absolute name of the module that has it. */
  holder: string;
}

export interface KnownAncestry {
  /** Absolute names, in the order of look-up. */
  ancestors: readonly string[];
  /** The direct one, where it is named. */
  superclass: string | undefined;
  /** The superclass at which knowledge ends: its name, or `computed`. */
  unknownSuperclass: string | undefined;
  /** It is, or inherits from, a class that is built from a list of fields. */
  hasFields: boolean;
}

export interface Knowledge {
  constant(path: string, nesting: Scope | undefined): StaticValue;
  /** The names of the constants that the project defines directly in a module. */
  constantsOf(owner: Scope | undefined): readonly string[];
  /** The absolute name of a module that the project or a signature declares. */
  nameOf(owner: Scope | undefined): string | undefined;
  ancestryOf(receiver: Receiver): KnownAncestry;
  /** The method that a call on `receiver` itself runs; with `after`, the one that `super` there runs. */
  findMethod(receiver: Receiver, name: string, after?: ProjectMethod): ProjectMethod | undefined;
  /** Whether running a method with `receiver` as `self` can define anything. */
  mayDefine(method: ProjectMethod, receiver: Receiver): boolean;
  /** Whether the instances of `receiver` have a public method. Absent where that cannot be told. */
  hasMethod(receiver: Receiver, name: string): boolean | undefined;
  /** The public instance methods of a class, apart from those of every object. */
  publicMethodsOf(owner: Scope | undefined): readonly string[];
  /** Those that the module itself has by the time that the code at `place` runs. */
  ownPublicMethodsOf(owner: Scope | undefined, place: Place): readonly string[] | undefined;
  parse(code: string): { file: SourceFile; body: Expr } | undefined;
  /** Makes a new fact count at once. For a mixin, that runs the module's callbacks. */
  learn(fact: Fact, context: Context): void;
  /** Counts work, and throws once there has been too much. */
  spend(steps: number): void;
  spendOnText(text: string): void;
}
