import { isOnSelf } from "../../collect/call-nodes";
import type { ModuleModel } from "../../model/model";
import { OBJECT } from "../../model/names";
import type { Project } from "../../model/project";
import type { Expr } from "../../ruby/ast";
import { forEachChild } from "../../ruby/walk";

/**
 * The methods that a module's instance methods call on `self`, and that neither it nor every object has. Sorted.
 * A checker takes a `def` in a block such as `included do` for the module's own. So those that the module defines
 * in `includer` count too, and so do their calls.
 */
export function foreignCallsOf(module: ModuleModel, project: Project, includer?: ModuleModel): string[] {
  const lent = [...(includer?.methods.instance.values() ?? [])].filter(
    (method) =>
      method.kind === "method" &&
      method.definitions.some(({ nesting, body }) => body && nesting && project.moduleOf(nesting) === module),
  );
  const names = new Set(lent.map(({ name }) => name));
  const visit = (node: Expr): void => {
    if (node.kind === "call" && isOnSelf(node)) names.add(node.name);
    if (node.kind === "assign" && node.target.kind === "call" && isOnSelf(node.target))
      names.add(`${node.target.name}=`);
    if (node.kind !== "def") forEachChild(node, visit);
  };
  for (const method of [...module.methods.instance.values(), ...lent]) {
    for (const { body } of method.kind === "method" ? method.definitions : []) if (body) visit(body);
  }
  const isForeign = (name: string): boolean =>
    [module.name, OBJECT].every((owner) => !project.findMethod(owner, "instance", name));
  return [...names].filter(isForeign).sort();
}
