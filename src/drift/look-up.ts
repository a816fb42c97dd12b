/** Questions about the signatures, which for the tool's own members only the inventory can answer. */
import { type Ancestor, findModule } from "../environment/declared";
import type { ModuleModel } from "../model/model";
import { keyOfModel, OBJECT } from "../model/names";
import type { Project } from "../model/project";
import type { MethodType, Side } from "../rbs/ast";
import type { SyncState } from "../sync/state";
import { asMethod } from "../sync/follow-shape";

export function isDeclared(name: string, { environment }: Project, { inventory }: SyncState): boolean {
  return inventory.declaresType(name) || findModule(environment, name) !== undefined;
}

export function overloadsDeclared(key: string, { inventory }: SyncState): MethodType[] {
  return inventory
    .declaring(key)
    .flatMap(({ parts }) => parts.filter((each) => each.key === key))
    .flatMap(({ part }) =>
      part.kind === "method" || part.kind === "attribute" ? asMethod(part).overloads : [],
    );
}

/** Whatever includes a module is an `Object` too. */
export function lineageOf({ name, kind }: ModuleModel, side: Side, project: Project): readonly Ancestor[] {
  const ancestors = project.ancestors(name, side);
  return kind === "module" && side === "instance"
    ? [...ancestors, ...project.ancestors(OBJECT, side)]
    : ancestors;
}

/** What the first ancestor that declares a method says of it. */
export function signatureFound(
  { owner, side, name }: { owner: ModuleModel; side: Side; name: string },
  project: Project,
  state: SyncState,
): readonly MethodType[] | undefined {
  for (const ancestor of lineageOf(owner, side, project)) {
    const declared = findModule(project.environment, ancestor.name)?.methods(ancestor.side).get(name);
    const key = keyOfModel({ owner: ancestor, side: ancestor.side, name });
    if (declared || state.inventory.declaring(key).length > 0)
      return declared?.overloads ?? overloadsDeclared(key, state);
  }
  return undefined;
}
