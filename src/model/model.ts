/**
 * The whole project, with reopenings merged. Every name in it is absolute, so it starts with `::`.
 * Later stages fill its slots in place.
 */
import type {
  AliasFact,
  AttributeFact,
  ConstantFact,
  EmbeddedFact,
  MethodFact,
  MixinFact,
  OpeningFact,
  FieldsFact,
  Site,
  VariableFact,
} from "../collect/facts";
import type { Mixin, ModuleShape } from "../environment/declared";
import type {
  InterfaceDeclaration,
  TypeAliasDeclaration,
  NamedType,
  Param,
  Side,
  Type,
  TypeParam,
  Visibility,
} from "../rbs/ast";

/** In order of rank. `macro` is what a DSL's own rules fix; `none` goes with `untyped`, and is open to inference. */
export type Origin = "signature" | "inline" | "sorbet" | "yard" | "macro" | "inferred" | "observed" | "none";

export interface Slot {
  type: Type;
  origin: Origin;
}

export interface ParamSlot extends Param, Slot {}

export interface BlockSlots {
  required: boolean;
  params: ParamSlot[] | null;
  returns: Slot;
  selfType?: Type;
}

/** One overload. */
export interface Signature {
  typeParams: readonly TypeParam[];
  /** `null` accepts anything. Parameters have their Ruby names; anonymous ones have none. */
  params: ParamSlot[] | null;
  block: BlockSlots | undefined;
  returns: Slot;
  annotations?: readonly string[];
  /** The definition that it describes. Several overloads may share one. */
  definition: MethodFact;
}

interface Documented {
  /** The place of its definition, which decides its file. */
  site: Site;
  /** Its place among all the project's definitions. */
  order: number;
  /** The doc comment to print, each line without its `#`. */
  doc: readonly string[];
  annotations: readonly string[];
}

interface Callable extends Documented {
  /** A writer's ends in `=`. */
  name: string;
  owner: ModuleModel;
  side: Side;
  visibility: Visibility;
}

export interface MethodModel extends Callable {
  kind: "method";
  /** More than one where definitions stand on alternative branches. */
  definitions: MethodFact[];
  /** Set for a copy of a method that is defined outside the code: the name that it has there. */
  copyOf?: string;
  /** At first one for each definition. */
  signatures: Signature[];
}

/** One half of an attribute. The halves of one accessor share `slot` and `definition`. */
export interface AttributeModel extends Callable {
  kind: "reader" | "writer";
  definition: AttributeFact;
  slot: Slot;
}

/** An alias of a method that its owner still has, or inherits. One whose target was replaced is a copy instead. */
export interface AliasModel extends Callable {
  kind: "alias";
  definition: AliasFact;
  target: string;
}

export type CallableModel = MethodModel | AttributeModel | AliasModel;

/** `@a` or `@@a` in a module, or `$a`, which `Object` holds. */
export interface VariableModel extends Documented {
  kind: "variable";
  name: string;
  owner: ModuleModel;
  side: Side;
  assignments: VariableFact[];
  slot: Slot;
}

export interface ConstantModel extends Documented {
  kind: "constant";
  name: string;
  assignments: ConstantFact[];
  slot: Slot;
  /** Set where it is another name for a class or module, and so is declared as an alias. */
  aliasOf: string | undefined;
}

export interface MixinModel extends Mixin {
  site: MixinFact;
  order: number;
}

/** A type alias or an interface from an annotation. Its own name is absolute too. */
export interface EmbeddedModel {
  kind: "embedded";
  declaration: TypeAliasDeclaration | InterfaceDeclaration;
  site: EmbeddedFact;
  order: number;
}

/** `private :name` for a method that the module only inherits. */
export interface InheritedVisibility {
  name: string;
  side: Side;
  visibility: Visibility;
  site: Site;
  order: number;
}

export interface ModuleModel extends ModuleShape, Documented {
  kind: "class" | "module";
  /** Empty for a namespace that the code only mentions, and for a module that it adds to from outside. */
  openings: OpeningFact[];
  typeParams: readonly TypeParam[];
  superclass: NamedType | undefined;
  /** The superclass is an expression, so any method may be inherited. */
  computedSuperclass: boolean;
  mixins: MixinModel[];
  selfTypes: readonly NamedType[];
  methods: Record<Side, Map<string, CallableModel>>;
  /** Class variables are on the instance side. */
  variables: Record<Side, Map<string, VariableModel>>;
  inheritedVisibility: InheritedVisibility[];
  embedded: EmbeddedModel[];
  fields: FieldsFact | undefined;
}
