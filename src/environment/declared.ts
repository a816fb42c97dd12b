/** What signatures declare. Every name here, in types too, is absolute: it starts with `::`. */
import type { MethodType, MixinKind, NamedType, Side, Type, TypeParam, Visibility } from "../rbs/ast";

export interface Provenance {
  /** `core`, `library` (a standard library), `collection`, or `signatures` (`-I` and `sig/`). */
  source: "core" | "library" | "collection" | "signatures";
  /** Set where only one of the supported major versions of rbs declares it. */
  onlyIn?: 3 | 4;
}

export interface Mixin {
  how: MixinKind;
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
  /** Empty for an alias. */
  overloads: readonly MethodType[];
  aliasOf?: string;
}

export interface DeclaredModule extends ModuleShape, Provenance {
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
    | { kind: "moduleAlias"; name: string; target: string }
  );

export type Declared = DeclaredModule | DeclaredValue;

/** Core, chosen standard libraries and signature files, seen as one. */
export interface Environment {
  /** Does not follow aliases. Cheap for a name that nothing declares. */
  find(name: string): Declared | undefined;
  /** Every declared name, sorted. Loads everything, so it is for the look-up commands. */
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
