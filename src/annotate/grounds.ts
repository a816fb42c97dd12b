/** Tells, from the code alone, whose comments may bear on a member's type. */
import type { Scope } from "../collect/facts";
import type { CallableModel, ModuleModel, Slot, VariableModel } from "../model/model";
import type { Project } from "../model/project";
import type { Side } from "../rbs/ast";
import { SIDES } from "../rbs/types";
import type { Expr } from "../ruby/ast";
import { forEachChild } from "../ruby/walk";
import type { TypedMember } from "./reading";

/** A method's body, which its copies share, or the slot of an attribute or a variable. */
export type Ground = Expr | Slot;

/** The member itself, the methods that it overrides or calls, and the members that share its variable. */
export function groundsOf(model: TypedMember["model"], project: Project): Ground[] {
  if (model.kind === "constant") {
    return model.assignments.flatMap(({ value, nesting }) =>
      calledBy(value, { project, nesting, owner: project.moduleOf(nesting), side: "singleton" }),
    );
  }
  const { owner, side, name } = model;
  if (model.kind === "method") {
    const called = model.definitions.flatMap(({ body, nesting }) =>
      calledBy(body, { project, nesting, owner, side }),
    );
    const overridden = project.findMethod(owner.name, side, name, { name: owner.name, side })?.model;
    return [...bodiesOf(model), ...bodiesOf(overridden), ...called];
  }
  const variable = model.kind === "variable" ? name : model.definition.variable;
  const assignments = owner.variables[side].get(variable ?? "")?.assignments ?? [];
  const called = assignments.flatMap(({ value, nesting }) =>
    calledBy(value, { project, nesting, owner, side }),
  );
  return [...sharersOf(variable, owner, side), ...called];
}

/** The methods that use a variable, and the members that pass its value on: a collection may be changed through them. */
function sharersOf(variable: string | undefined, owner: ModuleModel, side: Side): Ground[] {
  const usesIt = (body: Expr): boolean =>
    nodesIn(body).some((node) => node.kind === "ivar" && node.name === variable);
  const sharers = new Set<CallableModel | VariableModel>(
    [...owner.methods[side].values()].filter((method) => bodiesOf(method).some(usesIt)),
  );
  const members = SIDES.flatMap((each) => [
    ...owner.methods[each].values(),
    ...owner.variables[each].values(),
  ]);
  for (const { name } of sharers) {
    const isIt = (code: Expr | undefined): boolean =>
      (code?.kind === "call" || code?.kind === "ivar") && code.name === name;
    for (const member of members) {
      const passesOn =
        member.kind === "variable"
          ? member.assignments.some(({ value }) => isIt(value))
          : member.kind === "reader"
            ? member.definition.variable === name
            : bodiesOf(member).some(isIt);
      if (passesOn) sharers.add(member);
    }
  }
  return [...sharers].flatMap((member): Ground[] => ("slot" in member ? [member.slot] : bodiesOf(member)));
}

interface Place {
  project: Project;
  nesting: Scope | undefined;
  owner: ModuleModel | undefined;
  side: Side;
}

/**
 * On a receiver that the code does not show, only a method whose YARD tag was corrected counts. Inference has read
 * that tag as it stood, so the method's comment would tell it something new.
 */
function calledBy(code: Expr | undefined, { project, nesting, owner, side }: Place): Expr[] {
  if (!code || !owner) return [];
  return nodesIn(code).flatMap((node) => {
    if (node.kind !== "call") return [];
    const { receiver, name } = node;
    if (!receiver || receiver.kind === "self")
      return bodiesOf(project.findMethod(owner.name, side, name)?.model);
    if (receiver.kind === "constant")
      return bodiesOf(
        project.findMethod(project.resolve(receiver.path, nesting).name, "singleton", name)?.model,
      );
    return project.contradictions.flatMap(({ member, part }) =>
      member.kind === "method" && member.name === name && part === "result" ? bodiesOf(member) : [],
    );
  });
}

function bodiesOf(callable: CallableModel | undefined): Expr[] {
  return callable?.kind === "method" ? callable.definitions.flatMap(({ body }) => body ?? []) : [];
}

function nodesIn(code: Expr): Expr[] {
  const nodes = [code];
  for (const node of nodes) {
    if (node.kind === "assign" && node.target.kind === "ivar") nodes.push(node.target);
    forEachChild(node, (child) => nodes.push(child));
  }
  return nodes;
}
