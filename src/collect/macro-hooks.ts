import type { NamedType } from "../rbs/ast";
import type { CallNode } from "../ruby/ast";
import type { Context } from "./context";
import type { Iterator } from "./evaluate/iteration";
import type { Handler } from "./macros/invocation";

/** By the name of the call. */
export type Handlers = Readonly<Record<string, Handler>>;

/** What a plugin offers for the macros of its library. */
export interface MacroHooks {
  /** Run once every file has been read, unless the project defines a method of the same name. */
  readonly macros?: Handlers;
  /** These need nothing from other files, so the first pass runs them where their arguments are literals. */
  readonly fileMacros?: Handlers;
  /** The modules in which the library defines its macros, for when it is the project itself. */
  readonly macroHomes?: RegExp;
  /** For a call that makes a class: its superclass, and the name of the file macro that takes its arguments. */
  classBuiltBy?(call: CallNode, context: Context): { superclass: NamedType; macro: string } | undefined;
  /** Whether `classBuiltBy` should be asked again once every file has been read. */
  mayBuildClass?(call: CallNode): boolean;
  /** Whether a method runs its block with another `self`. `onOwnClass`: a class method calls it on `self`. */
  changesSelf?(name: string, onOwnClass: boolean): boolean;
  /** Functions that run their block once, and give its value. */
  readonly blockRunners?: readonly string[];
  /** The methods with a block that the library adds to arrays and hashes. */
  readonly iterators?: ReadonlyMap<string, Iterator>;
  /** The result of a method that the library adds to strings. `text` may have a `HOLE`. */
  editText?(text: string, name: string, args: readonly string[]): string | undefined;
}
