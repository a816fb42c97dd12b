/** The RBS language as plain data. Trees are treated as immutable. */

/** UTF-16 offsets into the parsed text; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export type Side = "instance" | "singleton";
export type Visibility = "public" | "private";

export type BaseKind =
  "untyped" | "void" | "nil" | "bool" | "self" | "instance" | "class" | "top" | "bot" | "todo";

export interface BaseType {
  kind: BaseKind;
}

/** A class, module, interface or type alias. A name is as written; a resolved one starts with `::`. */
export interface NamedType {
  kind: "named";
  name: string;
  args: readonly Type[];
}

export interface SingletonType {
  kind: "singleton";
  name: string;
  args: readonly Type[];
}

export interface VariableType {
  kind: "variable";
  name: string;
}

/** `value` is unescaped and unquoted: `a b` for `:"a b"`, `-1`, `true`. */
export interface LiteralType {
  kind: "literal";
  of: "string" | "symbol" | "integer" | "boolean";
  value: string;
}

export interface ListType {
  kind: "union" | "intersection" | "tuple";
  types: readonly Type[];
}

export interface OptionalType {
  kind: "optional";
  type: Type;
}

export interface RecordField {
  key: LiteralType;
  type: Type;
  required: boolean;
}

export interface RecordType {
  kind: "record";
  fields: readonly RecordField[];
}

export interface ProcType extends FunctionType {
  kind: "proc";
  selfType?: Type;
  block?: Block;
}

export type Type =
  | BaseType
  | NamedType
  | SingletonType
  | VariableType
  | LiteralType
  | ListType
  | OptionalType
  | RecordType
  | ProcType;

export type ParamKind =
  "required" | "optional" | "rest" | "trailing" | "keyword" | "optionalKeyword" | "keywordRest";

export interface Param {
  kind: ParamKind;
  /** The keyword for the two keyword kinds; otherwise the variable's name, if it has one. */
  name?: string;
  /** The variable's name that RBS allows after a keyword's type: `key: String value`. */
  variable?: string;
  type: Type;
}

export interface FunctionType {
  /** In source order. `null` is `(?)`, which accepts anything. */
  params: readonly Param[] | null;
  returns: Type;
}

export interface Block extends FunctionType {
  required: boolean;
  selfType?: Type;
}

/** What a method type, a proc type and a block have in common. */
export type Callable = FunctionType & { block?: Block; selfType?: Type };

export interface TypeParam {
  name: string;
  variance?: "in" | "out";
  unchecked?: boolean;
  upperBound?: Type;
  lowerBound?: Type;
  default?: Type;
}

export interface MethodType extends FunctionType {
  typeParams: readonly TypeParam[];
  block?: Block;
}

export interface Overload extends MethodType {
  annotations?: readonly string[];
  span?: Span;
}

/** What every declaration and member can carry. */
export interface Decorated {
  /** The lines of the comment directly above, each without its `#`: `" Returns a name."`. */
  comment?: readonly string[];
  /** The text between each annotation's delimiters: `deprecated` for `%a{deprecated}`. */
  annotations?: readonly string[];
  /** Parsed trees only: from the first annotation or keyword to the last token. */
  span?: Span;
  /** Parsed trees only. */
  commentSpan?: Span;
}

export interface MethodMember extends Decorated {
  kind: "method";
  name: string;
  /** `both` is `def self?.name`. */
  side: Side | "both";
  /** Only where the member itself says so: `private def`. */
  visibility?: Visibility;
  overloads: readonly Overload[];
  /** Ends in `...`: it adds to a declaration made elsewhere. */
  overloading?: boolean;
}

export type Access = "reader" | "writer" | "accessor";

export interface AttributeMember extends Decorated {
  kind: "attribute";
  access: Access;
  name: string;
  side: Side;
  visibility?: Visibility;
  /** `(@other)` names another variable, and `null` is `()`, none. */
  variable?: string | null;
  type: Type;
}

export interface AliasMember extends Decorated {
  kind: "alias";
  name: string;
  target: string;
  side: Side;
}

export type MixinKind = "include" | "extend" | "prepend";

export interface MixinMember extends Decorated {
  kind: "mixin";
  how: MixinKind;
  module: NamedType;
}

/** `@a`, `self.@a` (side `singleton`) or `@@a` (side `instance`). The name has its sigil. */
export interface VariableMember extends Decorated {
  kind: "variable";
  name: string;
  side: Side;
  type: Type;
}

/** A bare `private` or `public`. */
export interface SectionMember extends Decorated {
  kind: "section";
  visibility: Visibility;
}

interface Container extends Decorated {
  name: string;
  typeParams: readonly TypeParam[];
  members: readonly Member[];
  /** Parsed trees only: from the end of the header to the start of `end`. */
  bodySpan?: Span;
}

export interface ClassDeclaration extends Container {
  kind: "class";
  superclass?: NamedType;
}

export interface ModuleDeclaration extends Container {
  kind: "module";
  selfTypes: readonly NamedType[];
}

export interface InterfaceDeclaration extends Container {
  kind: "interface";
}

/** A constant, or a global when the name starts with `$`. */
export interface ConstantDeclaration extends Decorated {
  kind: "constant";
  name: string;
  type: Type;
}

export interface TypeAliasDeclaration extends Decorated {
  kind: "typeAlias";
  name: string;
  typeParams: readonly TypeParam[];
  type: Type;
}

/** `class A = B` or `module A = B`. */
export interface ModuleAliasDeclaration extends Decorated {
  kind: "moduleAlias";
  of: "class" | "module";
  name: string;
  target: string;
}

export type ContainerDeclaration = ClassDeclaration | ModuleDeclaration | InterfaceDeclaration;

export type Declaration =
  ContainerDeclaration | ConstantDeclaration | TypeAliasDeclaration | ModuleAliasDeclaration;

export type Member =
  Declaration | MethodMember | AttributeMember | AliasMember | MixinMember | VariableMember | SectionMember;

/** `use A::B as C`; a wildcard's name ends in `::*`. */
export interface UseClause {
  name: string;
  as?: string;
}

export interface UseDirective extends Decorated {
  kind: "use";
  clauses: readonly UseClause[];
}

export interface Comment extends Span {
  /** What follows the `#`. */
  text: string;
}

export interface RbsFile {
  /** Generated trees only: comment lines for the top of the file, which a blank line follows. */
  header?: readonly string[];
  directives: readonly UseDirective[];
  declarations: readonly Declaration[];
  /** Parsed trees only: every comment of the text, attached or not, in order. */
  comments?: readonly Comment[];
}
