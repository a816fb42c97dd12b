/** Turns Sorbet's type expressions into RBS types, with names as written. */
import type { Unreadable } from "../../diagnostics/annotations";
import type { LiteralType, ProcType, RecordField, Type } from "../../rbs/ast";
import {
  BOOL,
  BOT,
  INSTANCE,
  literal,
  named,
  NIL,
  optional,
  SELF,
  singleton,
  TOP,
  tuple,
  union,
  UNTYPED,
  VOID,
} from "../../rbs/types";
import type { CallNode, ConstantNode, Expr, HashNode } from "../../ruby/ast";
import { pathOf } from "../../ruby/shapes";
import { chainOf, isHelperCall, keywordsOf, symbolOf } from "./calls";

/** Levels of calls in a type. A deeper one is refused, and costs only its slot. */
export const MAX_TYPE_NESTING = 32;

const CONSTANTS: ReadonlyMap<string, Type> = new Map([
  ["T::Boolean", BOOL],
  ["NilClass", NIL],
  ["TrueClass", literal("boolean", "true")],
  ["FalseClass", literal("boolean", "false")],
  ["T::Array", named("::Array")],
  ["T::Hash", named("::Hash")],
  ["T::Set", named("::Set")],
  ["T::Range", named("::Range")],
  ["T::Enumerable", named("::Enumerable")],
  ["T::Enumerator", named("::Enumerator", [UNTYPED, UNTYPED])],
  ["T::Enumerator::Lazy", named("::Enumerator::Lazy", [UNTYPED, UNTYPED])],
  ["T::Enumerator::Chain", named("::Enumerator::Chain")],
  ["T::Class", named("::Class")],
  ["T::Module", named("::Module")],
]);

/** What a name such as `T::Array` or `T::Boolean` stands for. */
export function typeOfHelper(path: string): Type | undefined {
  return path.includes("T::") ? CONSTANTS.get(path.replace(/^::/, "")) : undefined;
}

const NULLARY: ReadonlyMap<string, Type> = new Map([
  ["untyped", UNTYPED],
  ["anything", TOP],
  ["noreturn", BOT],
  ["self_type", SELF],
  ["attached_class", INSTANCE],
]);

/** `at` places a fault in an expression that has no position of its own. */
export function readSorbetType(node: Expr, at: number): Type | Unreadable {
  const reader = new TypeReader(at);
  const type = reader.read(node);
  return reader.fault ?? type;
}

/** An RBS type variable must look like a constant. */
export function variableName(symbol: string): string {
  const name = symbol.replace(/\W/g, "_");
  return /^[a-z]/i.test(name) ? name.charAt(0).toUpperCase() + name.slice(1) : `T${name}`;
}

class TypeReader {
  fault: Unreadable | undefined = undefined;
  private depth = 0;

  constructor(private at: number) {}

  read(node: Expr | undefined): Type {
    if (node && "at" in node) this.at = node.at;
    if (this.depth >= MAX_TYPE_NESTING)
      return this.fail(`it nests more than ${MAX_TYPE_NESTING} levels deep`);
    this.depth++;
    const type = this.convert(node);
    this.depth--;
    return type;
  }

  private readAll(nodes: readonly Expr[]): Type[] {
    return nodes.map((node) => this.read(node));
  }

  private convert(node: Expr | undefined): Type {
    switch (node?.kind) {
      case "constant":
        return this.constant(node);
      case "array":
        return tuple(this.readAll(node.elements));
      case "hash":
        return this.shape(node);
      case "call":
        return this.call(node);
      case "nil":
        return NIL;
      default:
        return this.fail("expected a type");
    }
  }

  private constant(node: ConstantNode): Type {
    const path = pathOf(node);
    if (path === undefined) return this.fail("the constant's namespace is computed");
    return CONSTANTS.get(path) ?? named(node.path);
  }

  private shape({ entries }: HashNode): Type {
    const fields = new Map<string, RecordField>();
    for (const entry of entries) {
      const key = literalOf(entry.key);
      if (!key) return this.fail("the key of a shape must be a literal");
      fields.set(`${key.of} ${key.value}`, { key, type: this.read(entry.value), required: true });
    }
    return fields.size === 0 ? named("::Hash") : { kind: "record", fields: [...fields.values()] };
  }

  private call(node: CallNode): Type {
    if (node.name === "[]") return this.application(node);
    const chain = chainOf(node);
    if (isHelperCall(chain[0], "proc")) return this.proc(chain);
    if (pathOf(node.receiver) !== "T") return this.fail(`\`${node.name}\` does not make a type`);
    return NULLARY.get(node.name) ?? this.helper(node);
  }

  private helper({ name, args }: CallNode): Type {
    const [first] = args;
    if (!first) return this.fail(`\`T.${name}\` does not make a type without an argument`);
    switch (name) {
      case "nilable":
        return optional(this.read(first));
      case "any":
        return union(this.readAll(args));
      case "all":
        return args.length === 1 ? this.read(first) : { kind: "intersection", types: this.readAll(args) };
      case "class_of":
        return this.classOf(first);
      case "type_parameter": {
        const symbol = symbolOf(first);
        return symbol ? { kind: "variable", name: variableName(symbol) } : this.fail("expected a symbol");
      }
      case "enum":
      case "deprecated_enum":
        if (first.kind !== "array") return UNTYPED;
        return union(
          first.elements.map((value) => literalOf(value) ?? (value.kind === "nil" ? NIL : UNTYPED)),
        );
      default:
        return this.fail(`\`T.${name}\` does not make a type`);
    }
  }

  private classOf(node: Expr): Type {
    const type = this.read(node);
    if (type.kind === "named") return singleton(type.name);
    return node.kind === "constant" ? singleton(node.path) : this.fail("expected a class or module");
  }

  private application({ receiver, args }: CallNode): Type {
    const generic = this.read(receiver);
    if (generic.kind !== "named" && generic.kind !== "singleton")
      return this.fail("expected a generic class");
    // Where RBS has more parameters than Sorbet, the table above has filled them.
    return { ...generic, args: [...this.readAll(args), ...generic.args.slice(args.length)] };
  }

  private proc(chain: readonly CallNode[]): Type {
    const proc: ProcType = { kind: "proc", params: [], returns: UNTYPED };
    for (const { name, args } of chain) {
      if (name === "void") proc.returns = VOID;
      else if (name === "returns") proc.returns = this.read(args[0]);
      else if (name === "bind") proc.selfType = this.read(args[0]);
      else if (name === "params") {
        proc.params = [...keywordsOf(args[0])].map(([param, type]) => ({
          kind: "required",
          name: param,
          type: this.read(type),
        }));
      }
    }
    return proc;
  }

  private fail(reason: string): Type {
    this.fault ??= { kind: "unreadable", at: this.at, reason };
    return UNTYPED;
  }
}

function literalOf(node: Expr | undefined): LiteralType | undefined {
  switch (node?.kind) {
    case "symbol":
    case "string":
      return literal(node.kind, node.value);
    case "integer":
      return node.value === undefined ? undefined : literal("integer", String(node.value));
    case "true":
    case "false":
      return literal("boolean", node.kind);
    default:
      return undefined;
  }
}
