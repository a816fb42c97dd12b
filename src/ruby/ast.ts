/**
 * Ruby reduced to what signatures depend on, as plain data. Spellings that mean the same share one node:
 * `unless`, ternaries and modifiers are `if`; operators, `a[i]` and `a.b = c` are calls; parentheses vanish.
 * A sequence of no statements is a `nil` node, and one of a single statement is that statement.
 * Offsets are as `SourceFile` describes them. Equal leaves may be one object; see `lower/leaves.ts`.
 */

export interface KeywordNode {
  /** `forwardedArguments` is `...` at a call. */
  kind: "nil" | "true" | "false" | "self" | "retry" | "redo" | "forwardedArguments";
  /** A `nil` that stands for no code: an empty body, a missing arm, the value of a bare `return`. */
  implicit?: true;
}

export interface NumberNode {
  kind: "integer" | "float" | "rational" | "imaginary";
  /** An integer's value, where it is a safe one in JavaScript. */
  value?: number;
}

/** Also `?a`, `__FILE__` (with an empty value), heredocs and adjacent literals. Bytes that are no text become U+FFFD. */
export interface TextNode {
  kind: "string" | "symbol";
  value: string;
  /** Where the content starts. */
  at: number;
}

/** Text with code in it, and every regexp and backquote. Plain parts are `string` nodes; a plain regexp has none. */
export interface InterpolatedNode {
  kind: "interpolated";
  of: "string" | "symbol" | "regexp" | "command";
  parts: Expr[];
}

export interface ArrayNode {
  kind: "array";
  elements: readonly Expr[];
}

/** `key` is absent for `**value`. The value of an anonymous `**` is the local named `**`. */
export interface HashEntry {
  key: Expr | undefined;
  value: Expr;
}

export interface HashNode {
  kind: "hash";
  entries: HashEntry[];
  /** Written without braces, so as a call's last argument it passes keywords. */
  bare: boolean;
}

export interface RangeNode {
  kind: "range";
  from: Expr | undefined;
  to: Expr | undefined;
  exclusive: boolean;
}

/** `*value` in arguments, arrays, `when` and `rescue` lists. The value of an anonymous `*` is the local named `*`. */
export interface SplatNode {
  kind: "splat";
  value: Expr;
}

/** Names keep their sigils. `it` and `_1` are locals; `$1`, `$&` and the like are globals. */
export interface VariableNode {
  kind: "local" | "ivar" | "cvar" | "global";
  name: string;
}

export interface ConstantNode {
  kind: "constant";
  /** The whole path as written: `A`, `A::B`, `::A`. With a `base`, the part after it. */
  path: string;
  /** The start of a path that is no constant: `self` in `self::A::B`. */
  base: Expr | undefined;
  at: number;
}

/** `a, (b, *c) = …`, and a parameter that destructures. */
export interface DestructureNode {
  kind: "destructure";
  before: Target[];
  /** `true` for a nameless `*`, and for the trailing comma of `a, = …`. */
  rest: Target | boolean;
  after: Target[];
}

/** A call as a target is the reader (`a.b`, `a[i]`); its writer is that name with `=`. */
export type Target = VariableNode | ConstantNode | CallNode | DestructureNode;

/** Plain `a.b = c` and `a[i] = c` are calls; with an operator they are assignments. */
export interface AssignNode {
  kind: "assign";
  target: Target;
  /** `||`, `&&` or a binary operator such as `+`; absent for `=`. */
  operator: string | undefined;
  value: Expr;
  at: number;
  end: number;
}

export interface Parameter {
  kind:
    "required" | "optional" | "rest" | "trailing" | "keyword" | "optionalKeyword" | "keywordRest" | "block";
  /** `*`, `**` and `&` for anonymous ones, and empty for one that destructures. */
  name: string;
  default: Expr | undefined;
  destructure: DestructureNode | undefined;
}

/** Implicit `it` and `_1` are listed as required. `**nil` and block-local variables are not listed; `|a,|` has a rest. */
export interface Parameters {
  list: readonly Parameter[];
  /** Ends in `...`. */
  forwards: boolean;
  /** Ends in `&nil`. */
  refusesBlock?: true;
}

/** A literal block. As an expression of its own it is `-> {}`. */
export interface BlockNode {
  kind: "block";
  parameters: Parameters;
  /** The locals that belong to this block, parameters included. Any other local is an outer one. */
  locals: string[];
  body: Expr;
  at: number;
  end: number;
}

/** `&value`. The value of an anonymous `&` is the local named `&`. */
export interface BlockPassNode {
  kind: "blockPass";
  value: Expr;
}

export interface CallNode {
  kind: "call";
  receiver: Expr | undefined;
  name: string;
  args: readonly Expr[];
  block: BlockNode | BlockPassNode | undefined;
  /** Written with `&.`. */
  safe: boolean;
  /** Written as an assignment, so its value is its last argument. */
  assigns: boolean;
  at: number;
  end: number;
}

export interface SuperNode {
  kind: "super";
  /** Absent for a bare `super`, which passes on the method's own arguments. */
  args: readonly Expr[] | undefined;
  block: BlockNode | BlockPassNode | undefined;
}

export interface YieldNode {
  kind: "yield";
  args: readonly Expr[];
}

export interface SequenceNode {
  kind: "sequence";
  statements: Expr[];
}

/** A missing arm is a `nil` node. `elsif` arms are listed flat, so long chains do not nest. */
export interface IfNode {
  kind: "if";
  arms: { condition: Expr; body: Expr }[];
  otherwise: Expr;
}

export interface LogicalNode {
  kind: "and" | "or";
  left: Expr;
  right: Expr;
}

export interface CaseNode {
  kind: "case";
  subject: Expr | undefined;
  arms: { conditions: Expr[]; body: Expr }[];
  otherwise: Expr;
}

export type Pattern =
  /** Anything tested with `===`: a literal, range, constant, lambda or pin. */
  | { kind: "value"; value: Expr }
  /** `name`, or `pattern => name`. */
  | { kind: "bind"; name: string; pattern: Pattern | undefined }
  | { kind: "either"; options: Pattern[] }
  /** Array and find patterns. A `*name` stands in its place as a `rest`. */
  | { kind: "array"; constant: ConstantNode | undefined; elements: Pattern[] }
  | { kind: "rest"; name: string | undefined }
  /** `{ key: }` has a `bind` as its pattern. */
  | {
      kind: "hash";
      constant: ConstantNode | undefined;
      entries: { key: string; pattern: Pattern }[];
      rest: string | undefined;
    };

/** `case … in`. `a => p` is one arm with no `otherwise`; `a in p` is one arm that gives `true`, otherwise `false`. */
export interface MatchNode {
  kind: "match";
  subject: Expr;
  /** An `unless` guard is a call of `!`. */
  arms: { pattern: Pattern; guard: Expr | undefined; body: Expr }[];
  /** Absent where a failed match raises. */
  otherwise: Expr | undefined;
}

export interface LoopNode {
  kind: "loop";
  condition: Expr;
  /** `until`. */
  negated: boolean;
  /** `begin … end while`. */
  runsFirst: boolean;
  body: Expr;
}

export interface ForNode {
  kind: "for";
  target: Target;
  collection: Expr;
  body: Expr;
}

export interface RescueClause {
  exceptions: Expr[];
  target: Target | undefined;
  body: Expr;
}

/** A body with `rescue` or `ensure`, and the `rescue` modifier. A `begin` with neither is just its body. */
export interface BeginNode {
  kind: "begin";
  body: Expr;
  rescues: RescueClause[];
  otherwise: Expr | undefined;
  ensure: Expr | undefined;
}

/** Several values are one `array` node; none is a `nil` node. */
export interface JumpNode {
  kind: "return" | "break" | "next";
  value: Expr;
}

/** `defined?(value)`, which does not run its operand. */
export interface DefinedNode {
  kind: "defined";
  value: Expr;
}

export interface DefNode {
  kind: "def";
  receiver: Expr | undefined;
  name: string;
  parameters: Parameters;
  body: Expr;
  at: number;
  /** The end of the parameter list, or of the name where there is none. */
  headerEnd: number;
  end: number;
}

export interface ModuleNode {
  kind: "class" | "module";
  name: ConstantNode;
  superclass: Expr | undefined;
  body: Expr;
  at: number;
  /** The end of the superclass, or of the name where there is none. */
  headerEnd: number;
  end: number;
}

/** `class << of`. */
export interface SingletonClassNode {
  kind: "singletonClass";
  of: Expr;
  body: Expr;
  at: number;
  end: number;
}

/** Of methods. An alias of globals is `opaque`. */
export interface AliasNode {
  kind: "alias";
  name: Expr;
  target: Expr;
  at: number;
  end: number;
}

export interface UndefNode {
  kind: "undef";
  names: Expr[];
  at: number;
}

/** Code whose value is of no known type, such as a flip-flop, `END {}` or `__ENCODING__`. */
export interface OpaqueNode {
  kind: "opaque";
  children: Expr[];
}

/** `/(?<name>…)/ =~ text`, which assigns each named capture to a local. */
export interface CaptureNode {
  kind: "capture";
  call: CallNode;
  names: string[];
}

export type Expr =
  | KeywordNode
  | NumberNode
  | TextNode
  | InterpolatedNode
  | ArrayNode
  | HashNode
  | RangeNode
  | SplatNode
  | VariableNode
  | ConstantNode
  | AssignNode
  | BlockNode
  | CallNode
  | SuperNode
  | YieldNode
  | SequenceNode
  | IfNode
  | LogicalNode
  | CaseNode
  | MatchNode
  | LoopNode
  | ForNode
  | BeginNode
  | JumpNode
  | DefinedNode
  | DefNode
  | ModuleNode
  | SingletonClassNode
  | AliasNode
  | UndefNode
  | OpaqueNode
  | CaptureNode;
