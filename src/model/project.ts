/** The questions that stages after the merge can ask, over the code and its environment together. */
import type { BodyFact, FileFacts, Scope, UnnamedFact } from "../collect/facts";
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Ancestor, DeclaredMethod, Environment, ModuleShape } from "../environment/declared";
import type { Declaration, MethodMember, Side, Type, TypeParam } from "../rbs/ast";
import type { Contradiction } from "./contradictions";
import type { CallableModel, ConstantModel, ModuleModel, Slot } from "./model";

/** What a constant path or a type's name means. */
export type Resolution =
  /** Aliases are followed, so `name` is the module's own; `alias` is the one that the path named. */
  | { kind: "module"; name: string; alias?: string }
  /** `model` is set for the project's own constant, and `declaredType` where signatures declare it. */
  | { kind: "constant"; name: string; model: ConstantModel | undefined; declaredType: Type | undefined }
  /** An interface or a type alias. */
  | { kind: "type"; name: string }
  /** Nothing declares it. `name` is the likeliest absolute name: presumably another gem's. */
  | { kind: "unknown"; name: string };

/** A method, and the ancestor that has it. One of `model` and `declared` is set, or both. */
export interface FoundMethod {
  ancestor: Ancestor;
  model: CallableModel | undefined;
  declared: DeclaredMethod | undefined;
}

export interface Project {
  readonly files: readonly FileFacts[];
  /** May gain a standard library when a name that it declares is first resolved. */
  readonly environment: Environment;
  /** By absolute name. Always has `::Object`, which holds what the top level defines. */
  readonly modules: ReadonlyMap<string, ModuleModel>;
  readonly constants: ReadonlyMap<string, ConstantModel>;
  /** The signature files are known to describe this very code. */
  readonly ownSignatures: boolean;
  readonly bodies: readonly BodyFact[];
  readonly unnamed: readonly UnnamedFact[];
  /** What slots were seen to hold while the code ran. `bot` is the element of a collection that was always empty. */
  readonly observed: Map<Slot, Type>;
  /** What plugins have put into the environment where gems have no signatures, or incomplete ones. The stubs repeat it. */
  readonly standIns: readonly Declaration[];
  /** Methods that nothing declares and that plugins take to exist, by their class or placeholder. Only the stubs have them. */
  readonly assumed: ReadonlyMap<string, readonly MethodMember[]>;
  /** Stages add theirs. */
  readonly diagnostics: Diagnostic[];
  /** One for each slot whose stated type the code contradicts. Inference adds them. */
  readonly contradictions: Contradiction[];
  /** The same by slot, with those of the evidence. */
  readonly contradicted: Map<Slot, Contradiction>;

  /** The module that a scope stands for. Absent for a reference to something that is no known module. */
  moduleOf(scope: Scope | undefined): ModuleModel | undefined;
  /** Looks a path up as Ruby does: lexically, then in ancestors. Memoized. Finds interfaces and type aliases too. */
  resolve(path: string, nesting: Scope | undefined): Resolution;
  /** The code's and the environment's knowledge of a module, combined. */
  shapeOf(name: string): ModuleShape | undefined;
  /** Of a class, module, interface or type alias. */
  typeParamsOf(name: string): readonly TypeParam[];
  /** In Ruby's order of look-up, with the module itself. Ancestors that nothing declares are listed too. Memoized. */
  ancestors(name: string, side: Side): readonly Ancestor[];
  /** Drops what `ancestors` and `resolve` remember; to be called after changing a superclass or a mixin. */
  forgetHierarchy(): void;
  /** The first ancestor's method of that name; with `after`, the first beyond that ancestor. Aliases are not followed. */
  findMethod(
    name: string,
    side: Side,
    method: string,
    after?: Pick<Ancestor, "name" | "side">,
  ): FoundMethod | undefined;
  /**
   * Makes the names in a type absolute, and gives each generic its number of arguments.
   * For a name that nothing declares, `unknown` chooses the type; by default the name is kept.
   */
  resolveType(
    type: Type,
    nesting: Scope | undefined,
    unknown?: (written: string, likeliest: string) => Type,
  ): Type;
}

/** What all the files require, or the constants that they read, each once. */
export function distinct(files: readonly FileFacts[], field: "requires" | "constantsUsed"): Set<string> {
  const all = new Set<string>();
  for (const file of files) for (const text of file[field]) all.add(text);
  return all;
}
