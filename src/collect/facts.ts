/** What one Ruby file says, as plain data. No name in it is resolved yet. */
import type { Notation } from "../diagnostics/annotations";
import type { Diagnostic } from "../diagnostics/diagnostic";
import type {
  Access,
  InterfaceDeclaration,
  TypeAliasDeclaration,
  TypeParam,
  MethodType,
  MixinKind,
  NamedType,
  Side,
  Type,
  Visibility,
} from "../rbs/ast";
import type { CallNode, Expr, Parameters } from "../ruby/ast";
import type { References } from "../ruby/lower";
import type { Place, SourceFile } from "../text/source";

/**
 * A place in the code that names a class or module. Scopes compare by identity.
 * `class` and `module` define `path` in `parent`; a `reference` looks it up from there, as `def Const.x` does.
 * The top level is `undefined`: it means `Object`.
 */
export interface Scope {
  kind: "class" | "module" | "reference";
  /** As written: `A`, `A::B` or `::A`. */
  path: string;
  parent: Scope | undefined;
}

/** A module (`instance`: what is defined on it are instance methods), or its singleton class. */
export interface Receiver {
  owner: Scope | undefined;
  side: Side;
}

/** One arm of a conditional, inside the arm `parent`. Branches compare by identity. */
export interface Branch {
  parent: Branch | undefined;
}

export interface CommentLine {
  /** What follows the `#`, or a whole line of an `=begin` block after one space. */
  text: string;
  /** The offset of `text`. */
  at: number;
}

export interface Comments {
  /** The comment directly above, without magic comments and linter directives. */
  above: readonly CommentLine[];
  /** The comment that ends the line of the definition's header. */
  trailing: CommentLine | undefined;
  /** Set where no line above can open an annotation, which spares later stages a look at each. */
  isProse?: boolean;
}

/**
 * Some facts state types outright, with names as Ruby would write them in `nesting`.
 * This says who stated them; absent, a macro did.
 */
interface Stated {
  statedBy?: Notation;
}

/** Where a statement runs. */
export interface Site extends Place {
  /** The module that receives the definition. */
  owner: Scope | undefined;
  side: Side;
  /** The innermost `class` or `module` keyword, from which constants are looked up. */
  nesting: Scope | undefined;
  /** Absent where the statement always runs. */
  branch: Branch | undefined;
}

/** `owner` is the module that is opened. `nesting` is the one around it, where the superclass is looked up. */
export interface OpeningFact extends Site, Stated {
  kind: "opening";
  owner: Scope;
  /** A name as written, or `computed` for any other expression. */
  superclass: NamedType | "computed" | undefined;
  typeParams?: readonly TypeParam[];
  selfTypes?: readonly NamedType[];
  comments: Comments;
}

export interface BlockUse {
  required: boolean;
  /** How many values it is always given, and how many at most. Absent where that is unknown. */
  arity: { least: number; most: number } | undefined;
}

interface CallableFact extends Site, Stated {
  name: string;
  visibility: Visibility;
  comments: Comments;
  /** The calls above it that state its type. */
  sigs: readonly CallNode[];
  /** Made by a macro or a directive, so an explicit `def` beats it wherever that stands. */
  generated: boolean;
}

export interface MethodFact extends CallableFact {
  kind: "method";
  /** Absent where it accepts anything. A delegation has none, and a body that passes `...` to its target. */
  parameters: Parameters | undefined;
  block: BlockUse | undefined;
  /**
   * Absent where only a macro knows what it does. Several facts may share one body. That of `define_method`
   * is a block's, so it may read locals from outside and leave by `next`.
   */
  body: Expr | undefined;
  /** Stated types, which replace `parameters` and `block`. */
  overloads?: readonly MethodType[];
  /** Defined under `module_function`: private here, and copied to the singleton as public. */
  moduleFunction?: boolean;
}

export interface AttributeFact extends CallableFact {
  kind: "attribute";
  access: Access;
  /** A directive gave no access, so its writer counts only where the code does not define the reader. */
  assumesWriter?: boolean;
  /** The instance variable behind it. Absent where the value is kept elsewhere, as for a `FieldsFact`'s. */
  variable: string | undefined;
  type?: Type;
}

export interface AliasFact extends Site {
  kind: "alias";
  name: string;
  target: string;
  comments: Comments;
}

/** A statement about a method that was defined earlier, or in an ancestor. */
export interface ChangeFact extends Site {
  kind: "change";
  name: string;
  change: Visibility | "moduleFunction" | "remove" | "undefine";
}

/** `include` inside `class << self` arrives as `extend`, and `extend self` has the name `self`. */
export interface MixinFact extends Site, Stated {
  kind: "mixin";
  how: MixinKind;
  /** It is an `extend` that stands for a `prepend` on the singleton class. */
  goesFirst?: boolean;
  /** With its name as written. */
  module: NamedType;
  comments: Comments;
}

/** `path` is defined in `owner`, which is the same as `nesting` except for `const_set` and its like. */
export interface ConstantFact extends Site, Stated {
  kind: "constant";
  path: string;
  /** Absent where it is unknown, as in `A, B = pair`. */
  value: Expr | undefined;
  type?: Type;
  comments: Comments;
}

/** An assignment to `@a`, `@@a` or `$a`. `side` is `singleton` for the `@a` of a class object alone. */
export interface VariableFact extends Site, Stated {
  kind: "variable";
  name: string;
  /** Absent for an assignment whose value is not written out, such as `@a += 1`. */
  value: Expr | undefined;
  type?: Type;
  comments: Comments;
}

/** The statements of a class body or a file. `side` is `singleton` inside `class << self`. */
export interface BodyFact extends Site {
  kind: "body";
  code: Expr;
}

/** A declaration that only an annotation can make, with names as written. */
export interface EmbeddedFact extends Site {
  kind: "embedded";
  statedBy: Notation;
  declaration: TypeAliasDeclaration | InterfaceDeclaration;
}

/** `owner` is built from a list of fields, which its constructor takes by position or by keyword. Each has an attribute fact too. */
export interface FieldsFact extends Site {
  kind: "fields";
  names: readonly string[];
  /** They have no writers, and the constructor needs them all. */
  readOnly: boolean;
  /** Set where the constructor takes only keywords (true), or only positions (false). */
  keywordInit: boolean | undefined;
  /** An annotation says that the constructor needs them all. */
  required?: boolean;
}

/** The latest assignment to a local of a class body, and those before it. */
export interface LocalAssignment {
  name: string;
  /** Absent where it depends on the path taken. */
  value: Expr | undefined;
  previous: LocalAssignment | undefined;
}

/** A statement whose meaning depends on other files, such as a call of the project's own macro. */
export interface DeferredFact extends Site {
  kind: "deferred";
  call: CallNode;
  /** Of the section in which it stands. */
  visibility: Visibility;
  moduleFunction?: boolean;
  /** Where a `def` in its block goes. */
  definee?: Receiver;
  locals?: LocalAssignment;
  comments: Comments;
}

/** A definition whose name cannot be known without running the code. */
export interface UnnamedFact extends Site {
  kind: "unnamed";
}

export type Fact =
  | OpeningFact
  | MethodFact
  | AttributeFact
  | AliasFact
  | ChangeFact
  | MixinFact
  | ConstantFact
  | VariableFact
  | BodyFact
  | EmbeddedFact
  | FieldsFact
  | DeferredFact
  | UnnamedFact;

export interface FileFacts extends References {
  file: SourceFile;
  /** In the order in which Ruby would run them. */
  facts: Fact[];
  diagnostics: Diagnostic[];
}
