/** Methods that belong to no class that can be named. They still call and assign things. */
import type { ConstantModel } from "../../model/model";
import type { DefNode, Expr, SingletonClassNode } from "../../ruby/ast";
import { statementsOf } from "../../ruby/shapes";
import { Frame } from "../frame/frame";
import { UNKNOWN, type Value } from "../values/value";
import { evaluate } from "./evaluate";

export function evaluateElsewhere(frame: Frame, code: Expr): Value {
  if (frame.program.claimed.has(code)) return UNKNOWN;
  const inner = new Frame(frame.task, UNKNOWN);
  const value = evaluate(inner, code);
  inner.exit.arrive(inner.state, value);
  return inner.reachable || inner.exit.value.length > 0 ? inner.exit.value : UNKNOWN;
}

/** `object` is the one whose singleton class it stands in. */
export function evaluateStrayDef(
  frame: Frame,
  { name, receiver, body, parameters }: DefNode,
  object?: Expr,
): void {
  const { claimed, storage } = frame.program;
  if (claimed.has(body)) return;
  for (const parameter of parameters.list) if (parameter.default) evaluateElsewhere(frame, parameter.default);
  const result = evaluateElsewhere(frame, body);
  const constant = constantAt(frame, receiver ?? object);
  if (constant) storage.defineOn(constant, name, result);
}

export function evaluateSingletonClass(frame: Frame, { of, body }: SingletonClassNode): void {
  if (!constantAt(frame, of)) return void evaluateElsewhere(frame, body);
  for (const statement of statementsOf(body)) {
    if (statement.kind === "def") evaluateStrayDef(frame, statement, of);
    else evaluateElsewhere(frame, statement);
  }
}

/** The project's constant that an expression reads or assigns, where that is no class or module. */
export function constantAt({ program, task }: Frame, node: Expr | undefined): ConstantModel | undefined {
  const named = node?.kind === "assign" ? node.target : node;
  const found =
    named?.kind === "constant" && !named.base && program.project.resolve(named.path, task.site.nesting);
  return found && found.kind === "constant" ? found.model : undefined;
}
