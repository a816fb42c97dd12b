/**
 * What a body certainly does, by its text alone. Inference finds all that a value may be; this finds only some of
 * what it is on one path or another, and so never counts the `nil` that `list.first` might give.
 */
import type { Type } from "../../rbs/ast";
import { arrayOf, BOOL, hashOf, literal, named, NIL, SELF, UNTYPED } from "../../rbs/types";
import type { AssignNode, CallNode, Expr, LogicalNode, Parameter, Pattern, Target } from "../../ruby/ast";
import { forEachChild } from "../../ruby/walk";
import { ITERATORS } from "../syntax/roles";
import { isSelfCall, RAISERS, words } from "../syntax/shapes";
import { append } from "../tables";

/** A value that some path gives. All but a type need the project to tell what they are. */
export type Sign =
  | Type
  /** `nil` or `false`, and nothing tells which. */
  | { kind: "falsy" }
  | { kind: "instanceOf" | "madeBy" | "constant"; path: string }
  /** What a parameter was given, or what a variable or a reader holds when the method starts. */
  | { kind: "argument" | "field" | "reader"; name: string };

export interface Evidence {
  results: Sign[];
  /** By the name of the instance variable. */
  assigned: Map<string, Sign[]>;
  /** By the name of the parameter: what the body tests it for, and then goes on without raising. */
  tested: Map<string, Sign[]>;
}

export function evidenceIn(body: Expr, parameters: readonly Parameter[] = []): Evidence {
  const walk = new EvidenceWalk(parameters);
  const last = walk.visit(body);
  const { results, assigned, tested } = walk;
  return { results: [...new Set(walk.locals ? [...results, ...last] : results)], assigned, tested };
}

const FALSE = literal("boolean", "false");
const FALSY: Sign = { kind: "falsy" };
const CLASS_TESTS = words("is_a? kind_of? instance_of?");
/** A `return` in their blocks does not leave the method, or `self` is another there. */
const OWN_SCOPES = /^(?:lambda|define_(?:singleton_)?method|(?:instance|class|module)_(?:eval|exec))$/;
const PREDICATE = /\?$|^(?:[=!]=|===|[<>]=?|!)$/;
const CLASSES_OF_TEXT = { string: "::String", command: "::String", symbol: "::Symbol", regexp: "::Regexp" };

/**
 * Has each local that the path has assigned. Its signs are forgotten once it is looked at, since from there on a path
 * may have ruled some of them out.
 */
type Locals = ReadonlyMap<string, readonly Sign[]>;

class EvidenceWalk implements Evidence {
  readonly results: Sign[] = [];
  readonly assigned = new Map<string, Sign[]>();
  readonly tested = new Map<string, Sign[]>();
  /** Absent where no path leads. */
  locals: Locals | undefined;
  private readonly untouched: Set<string>;
  /** Nothing has been tested or called yet, so the object is as the caller left it. */
  private isAtStart = true;

  constructor(parameters: readonly Parameter[]) {
    const names = parameters.flatMap(({ kind, name }) => (/rest|block/i.test(kind) ? [] : name));
    this.untouched = new Set(names);
    this.locals = new Map(
      parameters.map(({ name }) => [name, this.untouched.has(name) ? [{ kind: "argument", name }] : []]),
    );
  }

  visit(node: Expr): readonly Sign[] {
    if (!this.locals) return [];
    switch (node.kind) {
      case "nil":
        return [NIL];
      case "self":
        return [SELF];
      case "true":
      case "false":
        return [literal("boolean", node.kind)];
      case "string":
      case "symbol":
        return [literal(node.kind, node.value)];
      case "integer":
        return [node.value === undefined ? named("::Integer") : literal("integer", String(node.value))];
      case "float":
        return [named("::Float")];
      case "interpolated":
        return this.afterChildren(node, named(CLASSES_OF_TEXT[node.of]));
      case "array":
        return this.afterChildren(node, arrayOf(UNTYPED));
      case "hash":
        return this.afterChildren(node, hashOf(UNTYPED, UNTYPED));
      case "local": {
        const signs = this.locals.get(node.name) ?? [];
        if (signs.length > 0) this.remember(node.name, []);
        return signs;
      }
      case "constant":
        return node.base ? [] : [{ kind: "constant", path: node.path }];
      case "ivar":
        return this.isAtStart ? [{ kind: "field", name: node.name }] : [];
      case "sequence":
        return node.statements.reduce<readonly Sign[]>((_, statement) => this.visit(statement), []);
      case "assign":
        return this.assign(node);
      case "call":
        return this.call(node);
      case "and":
      case "or":
        return this.logical(node);
      case "if":
      case "case":
        return this.choose(node);
      case "begin": {
        const atRescue = withoutSigns(this.locals);
        const own = this.along(this.locals, {
          kind: "sequence",
          statements: [node.body, ...(node.otherwise ? [node.otherwise] : [])],
        });
        const signs = this.meet([own, ...node.rescues.map(({ body }) => this.along(atRescue, body))]);
        if (node.ensure) this.perhaps(node.ensure);
        return signs;
      }
      case "return":
        this.results.push(...this.visit(node.value).filter(() => this.locals));
        return this.halt();
      case "break":
      case "next":
      case "retry":
      case "redo":
        return this.halt();
      case "block":
      case "def":
      case "class":
      case "module":
      case "singletonClass":
        return this.forgetAll();
      default:
        this.isAtStart = false;
        if (node.kind === "match")
          for (const { pattern, body } of node.arms)
            if (!raises(body)) this.notePattern(node.subject, pattern);
        forEachChild(node, (child) => void this.perhaps(child));
        if (node.kind === "loop" && node.condition.kind !== "true" && node.condition.kind !== "false")
          return [NIL];
        return node.kind === "match" || node.kind === "for" || node.kind === "capture"
          ? this.forgetAll()
          : [];
    }
  }

  private afterChildren(node: Expr, type: Type): Sign[] {
    forEachChild(node, (child) => void this.visit(child));
    return [type];
  }

  private halt(): Sign[] {
    this.locals = undefined;
    return [];
  }

  private forgetAll(): Sign[] {
    this.locals &&= withoutSigns(this.locals);
    return [];
  }

  private remember(name: string, signs: readonly Sign[]): void {
    this.locals &&= new Map(this.locals).set(name, signs);
  }

  private along(locals: Locals | undefined, body: Expr): Path {
    this.isAtStart = false;
    this.locals = locals;
    const signs = this.visit(body);
    return { signs, locals: this.locals };
  }

  /** For code that need not run. What it assigns replaces what was known, as it most likely runs. */
  private perhaps(body: Expr): Path {
    const start = this.locals;
    const path = this.along(start, body);
    this.locals ??= start;
    return path;
  }

  private meet(paths: readonly Path[]): Sign[] {
    const open = paths.filter(({ locals }) => locals);
    const joined = new Map<string, Sign[]>();
    for (const [name, signs] of open.flatMap(({ locals }) => [...(locals ?? [])]))
      joined.set(name, [...new Set([...(joined.get(name) ?? []), ...signs])]);
    this.locals = open.length > 0 ? joined : undefined;
    return [...new Set(open.flatMap(({ signs }) => signs))];
  }

  private assign({ target, operator, value }: AssignNode): readonly Sign[] {
    if (operator === "||" && target.kind === "local") this.noteTest(target, FALSY);
    const isCopy = value.kind === "local" && !operator;
    let signs = isCopy
      ? (this.locals?.get(value.name) ?? [])
      : operator
        ? this.perhaps(value).signs
        : this.visit(value);
    if (operator && operator !== "||" && operator !== "&&") signs = [];
    this.bind(target, signs);
    return signs;
  }

  private bind(target: Target | boolean, signs: readonly Sign[]): void {
    if (typeof target === "boolean") return;
    if (target.kind === "local") {
      this.untouched.delete(target.name);
      this.remember(target.name, signs);
      return;
    }
    this.isAtStart = false;
    if (target.kind === "ivar") for (const sign of signs) append(this.assigned, target.name, sign);
    if (target.kind === "destructure")
      for (const each of [...target.before, target.rest, ...target.after]) this.bind(each, []);
  }

  private call(node: CallNode, ifTrue = true, ifFalse = true): readonly Sign[] {
    const { receiver, name, args, block, safe } = node;
    const [first] = args;
    if (safe || name === "nil?") {
      if (safe ? ifFalse : ifTrue) this.noteTest(receiver, NIL);
    } else if (name === "!=" ? ifFalse : name === "==" && ifTrue) this.noteWordTest(receiver, first);
    else if (CLASS_TESTS.has(name) && ifTrue) this.noteClassTest(receiver, first);
    else if (name === "===" && ifTrue) this.noteClassTest(first, receiver);
    if (name === "!" && receiver) {
      this.test(receiver, ifFalse, ifTrue);
      return [BOOL];
    }
    const isReader = this.isAtStart && isSelfCall(node) && !first && !block;
    for (const operand of receiver ? [receiver, ...args] : args) this.visit(operand);
    this.isAtStart = false;
    if (block?.kind === "block" && !OWN_SCOPES.test(name)) {
      for (const local of block.locals) this.bind({ kind: "local", name: local }, []);
      const start = this.locals;
      const path = this.perhaps(block.body);
      // There may be nothing to iterate over.
      if (ITERATORS.has(name)) this.meet([path, { signs: [], locals: start }]);
    } else if (block) this.forgetAll();
    if (raises(node)) return this.halt();
    if (isReader) return [{ kind: "reader", name }];
    const isNew = name === "new" && receiver?.kind === "constant" && !receiver.base;
    return isNew ? [{ kind: "madeBy", path: receiver.path }] : safe ? [NIL] : [];
  }

  private logical({ kind, left, right }: LogicalNode): readonly Sign[] {
    const goesOn = !raises(right);
    this.test(left, kind === "or" || goesOn, kind === "and" || goesOn);
    const { signs, locals } = this.perhaps(right);
    const last = locals ? signs : [];
    return kind === "or" ? last : [isPredicate(left) ? FALSE : FALSY, ...last];
  }

  /** `ifTrue` and `ifFalse` tell whether the method goes on after that outcome, or raises. */
  private test(node: Expr, ifTrue: boolean, ifFalse: boolean): void {
    if (node.kind === "and" || node.kind === "or") {
      const either = ifTrue || ifFalse;
      this.test(node.left, node.kind === "and" ? either : ifTrue, node.kind === "and" ? ifFalse : either);
      const start = this.locals;
      this.test(node.right, ifTrue, ifFalse);
      this.locals ??= start;
    } else if (node.kind === "call") this.call(node, ifTrue, ifFalse);
    else {
      if (ifFalse) this.noteTest(node, FALSY);
      this.visit(node);
      if (node.kind === "assign" && node.target.kind === "local") this.remember(node.target.name, []);
    }
    this.isAtStart = false;
  }

  private choose(node: Extract<Expr, { kind: "if" | "case" }>): Sign[] {
    const subject = node.kind === "case" ? node.subject : undefined;
    if (subject) this.visit(subject);
    const paths = node.arms.map((arm, index): Path => {
      const restGoesOn = index < node.arms.length - 1 || !raises(node.otherwise);
      for (const condition of "condition" in arm ? [arm.condition] : arm.conditions) {
        if (!subject) this.test(condition, !raises(arm.body), restGoesOn);
        else if (!raises(arm.body)) this.noteClassTest(subject, condition);
      }
      const start = this.locals;
      const path = this.along(start, arm.body);
      this.locals = start;
      return path;
    });
    // A `case` without `else` is often meant to be exhaustive.
    const isExhaustive = node.kind === "case" && node.otherwise.kind === "nil" && node.otherwise.implicit;
    if (!isExhaustive) paths.push(this.along(this.locals, node.otherwise));
    const signs = this.meet(paths);
    // A local that only some of the arms assign is nil after the others.
    for (const [name, known] of this.locals ?? [])
      if (paths.some(({ locals }) => locals?.has(name) === false)) this.remember(name, [...known, NIL]);
    return signs;
  }

  private notePattern(subject: Expr, pattern: Pattern | undefined): void {
    if (pattern?.kind === "value") this.noteClassTest(subject, pattern.value);
    else if (pattern?.kind === "bind") this.notePattern(subject, pattern.pattern);
    else if (pattern?.kind === "either")
      for (const option of pattern.options) this.notePattern(subject, option);
  }

  private noteClassTest(subject: Expr | undefined, pattern: Expr | undefined): void {
    if (pattern?.kind === "constant" && !pattern.base)
      this.noteTest(subject, { kind: "instanceOf", path: pattern.path });
    else this.noteWordTest(subject, pattern);
  }

  /** A number is no such word, since it equals those of other classes. */
  private noteWordTest(subject: Expr | undefined, word: Expr | undefined): void {
    if (word?.kind === "nil") this.noteTest(subject, NIL);
    else if (word?.kind === "symbol" || word?.kind === "string")
      this.noteTest(subject, literal(word.kind, word.value));
  }

  private noteTest(subject: Expr | undefined, sign: Sign): void {
    if (subject?.kind === "local" && this.untouched.has(subject.name))
      append(this.tested, subject.name, sign);
  }
}

interface Path {
  signs: readonly Sign[];
  locals: Locals | undefined;
}

function withoutSigns(locals: Locals): Locals {
  return new Map([...locals.keys()].map((name) => [name, []]));
}

function raises(node: Expr | undefined): boolean {
  if (node?.kind === "sequence") return raises(node.statements.at(-1));
  return node !== undefined && isSelfCall(node) && RAISERS.has(node.name);
}

function isPredicate(node: Expr): boolean {
  if (node.kind === "and" || node.kind === "or")
    return isPredicate(node.right) && (node.kind === "or" || isPredicate(node.left));
  return node.kind === "call" && PREDICATE.test(node.name) && !node.safe;
}
