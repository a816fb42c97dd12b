/** Which handler a call's name stands for: Ruby's own macros, and the plugins'. */
import type { Handlers, MacroHooks } from "../macro-hooks";
import { aliasMethod, removal } from "./aliases";
import { attr, attribute } from "./attributes";
import { classEval, instanceEval, plainEval } from "./class-eval";
import { constantAssignment, constSet, instanceVariableSet } from "./constants";
import { defineMethod, defineSingletonMethod } from "./define-method";
import { delegateClass } from "./delegate-class";
import { byAccess, type Handler, spelt } from "./invocation";
import { mixin } from "./mixins";
import { classMethodVisibility, moduleFunction, visibility } from "./visibility";

type Table = ReadonlyMap<string, Handler>;

export interface Macros {
  /** The first pass runs these where their arguments are literals. */
  ofFile: Table;
  /** Ruby's own macros that only a replay runs. */
  ofReplay: Table;
  /** Libraries' macros, and `eval`. A method of the same name that the project defines comes first. */
  ofLibraries: Table;
  /** Whether a module is one in which Ruby or a library defines its macros. */
  isHome(module: string): boolean;
}

/** Mixins take constants as they are written; the other macros need to know what a constant holds. */
export const MIXIN_MACROS: Table = tableOf([
  { include: mixin("include"), extend: mixin("extend"), prepend: mixin("prepend") },
]);

const FILE_MACROS: Handlers = {
  ...Object.fromEntries(MIXIN_MACROS),
  attr,
  ...byAccess("attr", attribute),
  ...spelt(["public", "protected"], visibility("public")),
  private: visibility("private"),
  public_class_method: classMethodVisibility("public"),
  private_class_method: classMethodVisibility("private"),
  module_function: moduleFunction,
  alias_method: aliasMethod,
  remove_method: removal("remove"),
  undef_method: removal("undefine"),
  define_method: defineMethod,
  define_singleton_method: defineSingletonMethod,
};

const REPLAY_MACROS: Handlers = {
  ...spelt(["class_eval", "class_exec", "module_eval", "module_exec"], classEval),
  ...spelt(["instance_eval", "instance_exec"], instanceEval),
  const_set: constSet,
  "Constant=": constantAssignment,
  instance_variable_set: instanceVariableSet,
  "DelegateClass()": delegateClass,
};

const known = new WeakMap<readonly MacroHooks[], Macros>();

export function macrosOf(plugins: readonly MacroHooks[]): Macros {
  const macros = known.get(plugins) ?? {
    ofFile: tableOf([FILE_MACROS, ...plugins.map((plugin) => plugin.fileMacros)]),
    ofReplay: tableOf([REPLAY_MACROS]),
    ofLibraries: tableOf([{ eval: plainEval }, ...plugins.map((plugin) => plugin.macros)]),
    isHome: (module) =>
      module === "::Module" || module === "::Class" || plugins.some((each) => each.macroHomes?.test(module)),
  };
  known.set(plugins, macros);
  return macros;
}

/** Where libraries share a name, the first handler that accepts the call has it. */
function tableOf(sets: readonly (Handlers | undefined)[]): Table {
  const table = new Map<string, Handler>();
  for (const [name, handler] of sets.flatMap((set) => Object.entries(set ?? {}))) {
    const earlier = table.get(name);
    table.set(name, earlier ? (call) => earlier(call) ?? handler(call) : handler);
  }
  return table;
}
