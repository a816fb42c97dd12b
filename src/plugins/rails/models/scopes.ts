/**
 *     scope :to_cities, ->(*names) { where(city: names) }
 *
 *     def self.to_cities: (*untyped names) -> ActiveRecord_Relation
 */
import { unknownMethod } from "../../../collect/definitions";
import { NO_COMMENTS } from "../../../collect/comments";
import type { StaticValue } from "../../../collect/static-values";
import { openSignature } from "../../../merge/stated-types";
import { lastSegment } from "../../../model/names";
import { methodTypeOf } from "../../../model/slots";
import { UNTYPED } from "../../../rbs/types";
import type { BlockNode, Expr } from "../../../ruby/ast";
import type { Application } from "../application";
import { nodesIn } from "../config/syntax";
import { type Cause, Members } from "../members";
import { CHAINING } from "../stand-ins";
import type { Model } from "./models";
import { relationOf } from "./queries";

export interface Scope {
  name: string;
  cause: Cause;
  /** Absent for one that Rails makes, which takes nothing and gives a relation. */
  body?: StaticValue;
}

const CHAINS = new Set([
  ...CHAINING.split(/\s+/),
  ..."where not missing associated select group regroup reverse_order except only unscoped".split(" "),
]);

export function scopesOf(app: Application, { module }: Model): Scope[] {
  return app.statements.of(module, "scope").flatMap((statement) => {
    const [name, body] = statement.args;
    const isCallable = body?.kind === "proc" || body?.kind === "unknown" || body?.kind === "module";
    return isCallable
      ? app.namesIn([name], statement).map((each) => ({ name: each, cause: statement, body }))
      : [];
  });
}

/** A subclass repeats the scopes that it inherits, since there they give its own relation. */
export function addScopes(
  app: Application,
  model: Model,
  own: readonly Scope[],
  inherited: readonly Scope[],
): void {
  const { module } = model;
  const scopes = new Map([...inherited, ...own].map((scope) => [scope.name, scope]));
  const verdicts = new Map<string, boolean>();
  const givesRelation = ({ name, body }: Scope): boolean => {
    if (!verdicts.has(name)) {
      verdicts.set(name, false);
      verdicts.set(
        name,
        !body || (body.kind === "proc" && isRelation(body.block.body, relationLocals(body.block))),
      );
    }
    return verdicts.get(name) === true;
  };
  // A scope gives whatever its body does, as a record from `first`. Only nil and false become `all`.
  const isRelation = (node: Expr, locals: ReadonlySet<string>): boolean => {
    const holds = (part: Expr): boolean => isRelation(part, locals);
    switch (node.kind) {
      case "nil":
      case "self":
        return true;
      case "constant":
        return lastSegment(node.path) === lastSegment(module.name);
      case "sequence":
        return node.statements.slice(-1).every(holds);
      case "if":
      case "case":
        return [...node.arms.map(({ body }) => body), node.otherwise].every(holds);
      case "local":
        return locals.has(node.name);
      case "assign":
        return !node.operator && holds(node.value);
      case "and":
        return holds(node.right);
      case "call": {
        const scope = scopes.get(node.name);
        const chains = scope ? givesRelation(scope) : CHAINS.has(node.name) && !node.block;
        return chains && (!node.receiver || holds(node.receiver));
      }
      default:
        return false;
    }
  };

  /** Those that are assigned nothing but relations, as `found` is by `found = found.where(...)`. */
  const relationLocals = ({ parameters, body }: BlockNode): Set<string> => {
    const assignments = nodesIn(body).flatMap((node) =>
      node.kind === "assign" && node.target.kind === "local" ? [{ name: node.target.name, node }] : [],
    );
    const locals = new Set(assignments.map(({ name }) => name));
    for (const { name } of parameters.list) locals.delete(name);
    for (let size = -1; size !== locals.size;) {
      size = locals.size;
      for (const { name, node } of assignments) if (!isRelation(node, locals)) locals.delete(name);
    }
    return locals;
  };

  for (const scope of scopes.values()) {
    const { name, body } = scope;
    const isOwn = own.includes(scope);
    const returns = !model.isAbstract && givesRelation(scope) ? relationOf(model) : UNTYPED;
    if (!isOwn && returns === UNTYPED) continue;
    const shape = unknownMethod(module.site, name);
    shape.parameters = body
      ? body.kind === "proc"
        ? body.block.parameters
        : undefined
      : { list: [], forwards: false };
    new Members(app, module, isOwn ? scope.cause : module).method("singleton", name, {
      overloads: [{ ...methodTypeOf(openSignature(shape)), returns }],
      parameters: shape.parameters,
      comments: (isOwn && scope.cause.comments) || NO_COMMENTS,
    });
  }
}
