/** What signatures declare. Every name here, in types too, is absolute: it starts with `::`. */
import type { MixinKind, NamedType, Overload, Side, Type, TypeParam, Visibility } from "../rbs/ast";

export interface Provenance {
  /** `core`, `library` (a standard library), `collection`, `signatures` (`-I` and `sig/`), or a plugin's `standIn`. */
  source: "core" | "library" | "collection" | "signatures" | "standIn";
  /** The standard library's name, where that is the source. */
  library?: string;
  /** Set where only one of the supported major versions of rbs declares it. */
  onlyIn?: 3 | 4;
  /** Set for a name that is marked `%a{deprecated}`. Steep warns of each signature that mentions it. */
  deprecated?: boolean;
}

export interface Mixin {
  how: MixinKind;
  /** For an `extend` whose methods come before the class's own, which RBS cannot say. */
  goesFirst?: boolean;
  module: NamedType;
}

/** What ancestry needs to know of a class, module or interface, whether signatures or Ruby code declare it. */
export interface ModuleShape {
  readonly name: string;
  readonly kind: "class" | "module" | "interface";
  readonly typeParams: readonly TypeParam[];
  /** As declared, so absent for a class that inherits from `Object` without saying so. */
  readonly superclass: NamedType | undefined;
  /** In the order in which they are mixed in. */
  readonly mixins: readonly Mixin[];
  readonly selfTypes: readonly NamedType[];
}

/** One callable name. An accessor gives two, and `def self?.name` one on each side. */
export interface DeclaredMethod extends Provenance {
  name: string;
  form: "method" | "attribute" | "alias";
  visibility: Visibility;
  /** Those added by `| ...` come first; an alias has no others. Each has its member's annotations too. */
  overloads: readonly Overload[];
  /** Where each overload is written, as `rbs method` prints it. */
  locations: readonly string[];
  aliasOf?: string;
  /** Every declaration of it in this module ends in `...`, so an ancestor has the rest. */
  overloading?: boolean;
  /** It stands for Ruby's `private :name` of an inherited method, which changes nothing else. */
  visibilityOnly?: boolean;
  /** The last declaration that ends in `...`, where it adds to another in the same module. */
  addition?: DeclaredMethod;
}

export interface DeclaredModule extends ModuleShape, Provenance {
  /** Set where rbs 3 and 4 give it different numbers of type parameters, so that no reopening is valid in both. */
  readonly arityDiffers?: boolean;
  /** Its own methods, over all its openings, and none of its ancestors'. */
  methods(side: Side): ReadonlyMap<string, DeclaredMethod>;
  /** Those declared as `@a`, `self.@a` or `@@a` (on the instance side); not those that attributes imply. */
  variables(side: Side): ReadonlyMap<string, Type>;
}

/** What a name other than a class's, module's or interface's stands for. Globals are constants named `$a`. */
export type DeclaredValue = Provenance &
  (
    | { kind: "constant"; name: string; type: Type }
    | { kind: "typeAlias"; name: string; typeParams: readonly TypeParam[]; type: Type }
    | { kind: "moduleAlias"; name: string; of: "class" | "module"; target: string }
  );

export type Declared = DeclaredModule | DeclaredValue;

export function isModule(declared: Declared | undefined): declared is DeclaredModule {
  const kind = declared?.kind;
  return kind === "class" || kind === "module" || kind === "interface";
}

/** Core, chosen standard libraries and signature files, seen as one. */
export interface Environment {
  /** Does not follow aliases. Cheap for a name that nothing declares. */
  find(name: string): Declared | undefined;
  /** Every declared name, in the order of loading. */
  names(): readonly string[];
  /** The standard libraries in use, with their dependencies, sorted. */
  readonly libraries: readonly string[];
}

/** An instance type stands for a module's instance methods, and a singleton for its class methods. */
export interface Ancestor {
  name: string;
  side: Side;
  /** In terms of the type parameters of the module whose ancestors were asked for. */
  args: readonly Type[];
}

/** The class, module or interface that a name stands for, through a class alias too. */
export function findModule(environment: Environment, name: string): DeclaredModule | undefined {
  const declared = environment.find(name);
  if (!declared) return undefined;
  const found = declared.kind === "moduleAlias" ? environment.find(declared.target) : declared;
  return isModule(found) ? found : undefined;
}
