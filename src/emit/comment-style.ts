/** The hook by which a plugin says how types are written as comments in Ruby source. */
import type { Comments } from "../collect/facts";
import type { MethodType, Side, Type } from "../rbs/ast";
import type { TypeMapper } from "../rbs/map-types";
import type { AssignNode, CallNode, DefNode, Expr, ModuleNode } from "../ruby/ast";
import type { SourceFile } from "../text/source";

export interface CommentStyleHooks {
  /** By the name that `annotate --dialect` takes. */
  commentStyles?: Readonly<Record<string, CommentStyle>>;
  /** What a checker that reads a Ruby file in place takes it to declare, typed or not. */
  declaredInSource?(file: SourceFile, program: Expr): SourceDeclaration[];
}

/** Names are absolute. A mixin goes by the offset of its call, since its name is not resolved. */
export type SourceDeclaration =
  | { kind: "module" | "constant"; name: string }
  | { kind: "method" | "variable"; owner: string; side: Side; name: string }
  | { kind: "mixin"; at: number };

export type DefiningNode = DefNode | CallNode | AssignNode | ModuleNode;

/** A definition in the source, and its type: valid RBS with absolute names. */
export type TypedDefinition = {
  /** The nodes around it, innermost first. */
  around: readonly Expr[];
} & (
  | { kind: "method"; node: DefNode; overloads: readonly MethodType[] }
  | { kind: "attribute"; node: CallNode; type: Type }
  | { kind: "constant"; node: AssignNode; type: Type }
  /** `inOwner`: the innermost `class` or `module` keyword opens the module that the variable belongs to. */
  | { kind: "variable"; node: AssignNode; type: Type; name: string; side: Side; inOwner: boolean }
  /** Of a superclass or a mixin. */
  | { kind: "arguments"; node: ModuleNode | CallNode; args: readonly Type[] }
);

/** Each line starts with its `#`. `inside` is a paragraph of its own at the top of a class or module. */
export type TypeComment =
  | { where: "above"; node: DefiningNode; lines: readonly string[] }
  | { where: "after"; node: DefiningNode; lines: readonly [string] }
  | { where: "inside"; node: ModuleNode; lines: readonly string[] };

export interface CommentSetting {
  /** Gives each name in a type the shortest form that resolves at the definition. */
  shorten: TypeMapper;
  /** The columns that are left beside the definition's indentation. */
  width: number;
  /** Those that the definition has already. */
  comments: Comments;
  file: SourceFile;
  /** The value that is assigned to a class's or module's constant, where no keyword opens it. */
  builderOf: (name: string) => Expr | undefined;
}

export interface CommentStyle {
  /** Whether it can say every type, so that annotating need change none. */
  isExact: boolean;
  /** Whether a reader of it takes `Point = Struct.new(:x)` for a constant, and so cannot find that name in a type. */
  missesBuiltClasses?: boolean;
  /** Whether its readers refuse a generic ancestor that has no arguments, so that even `untyped` ones are written. */
  needsArguments?: boolean;
  /** Whether a file asks that its comments are not read as types. */
  isDisabledIn(file: SourceFile): boolean;
  /** Whether a definition's comments already say something of its type. */
  isAnnotated(comments: Comments): boolean;
  /** The comment, or why the style's readers could not take one there. */
  write(definition: TypedDefinition, setting: CommentSetting): TypeComment | string;
}
