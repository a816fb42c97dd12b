/** Fits a gem's model to its callers, who see none of its bodies and may pass it anything that works. */
import type { ModuleModel, Slot } from "../model/model";
import { OBJECT } from "../model/names";
import type { Project } from "../model/project";
import { offer } from "../model/slots";
import { SIDES, UNTYPED } from "../rbs/types";
import type { Side } from "../rbs/ast";

/** Before inference: what the gem itself puts in an optional parameter or a writable attribute is only a sample. */
export function leaveInputsOpen({ modules }: Project): void {
  const leave = (slot: Slot): void => offer(slot, UNTYPED, "macro");
  for (const { methods } of modules.values()) {
    for (const callable of SIDES.flatMap((side) => [...methods[side].values()])) {
      if (callable.kind === "writer") leave(callable.slot);
      if (callable.kind !== "method") continue;
      // An heir may call a private method with anything, too.
      for (const { params } of callable.signatures)
        for (const param of params ?? [])
          if (callable.visibility === "private" || /^optional/.test(param.kind)) leave(param);
    }
  }
}

/** After inference: drops variables, and the private methods of classes that show no sign of being for heirs. */
export function dropInternals(project: Project): void {
  const parents = new Set([...project.modules.values()].map(({ superclass }) => superclass?.name));
  for (const module of project.modules.values()) {
    const { kind, name } = module;
    const hasHeirs =
      kind === "module"
        ? module.methods.instance.size > 0
        : parents.has(name) ||
          /Base$/.test(name) ||
          project.environment.find(name) ||
          awaitsHeirs(module, project);
    for (const side of SIDES) {
      module.variables[side].clear();
      if (hasHeirs && (kind === "class" || side === "instance")) continue;
      for (const [method, { visibility }] of module.methods[side])
        if (visibility === "private" && !/^(initialize|new)$/.test(method))
          module.methods[side].delete(method);
    }
  }
}

export interface OpenModules {
  /** Classes and modules whose instances answer to methods that no signature can list. */
  instances: Set<string>;
  /** Modules that do so themselves, and that are nothing but a receiver. */
  receivers: Set<string>;
}

/** `hasUnreadCode`: the gem has an extension, and what that defines is not known. */
export function findOpenModules(project: Project, hasUnreadCode: boolean): OpenModules {
  const catchesAll = ({ name }: ModuleModel, side: Side): boolean => {
    const owner = project.findMethod(name, side, "method_missing")?.ancestor.name;
    const common = project.ancestors(side === "instance" ? OBJECT : "::Class", "instance");
    return owner !== undefined && !common.some((ancestor) => ancestor.name === owner);
  };
  const own = [...project.modules.values()].filter(({ name }) => !project.environment.find(name));
  const isError = ({ name }: ModuleModel): boolean =>
    project.ancestors(name, "instance").some((ancestor) => ancestor.name === "::Exception");
  const instances = own.filter(
    (module) =>
      (hasUnreadCode && module.kind === "class" && !isError(module)) ||
      // The heirs of such a class declare their methods through its macros, and are worth checking.
      ((module.computedSuperclass || catchesAll(module, "instance")) && !awaitsHeirs(module, project)),
  );
  const mixed = new Set(
    [...project.modules.values()].flatMap(({ mixins }) => mixins.map(({ module }) => module.name)),
  );
  const receivers = own.filter(
    (module) =>
      module.kind === "module" &&
      (hasUnreadCode || catchesAll(module, "singleton")) &&
      module.methods.instance.size + module.embedded.length === 0 &&
      !mixed.has(module.name) &&
      !own.some(({ name }) => name.startsWith(`${module.name}::`)),
  );
  const namesOf = (modules: readonly ModuleModel[]): Set<string> => new Set(modules.map(({ name }) => name));
  return { instances: namesOf(instances), receivers: namesOf(receivers) };
}

function awaitsHeirs({ name }: ModuleModel, project: Project): boolean {
  const hook = project.findMethod(name, "singleton", "inherited");
  return hook !== undefined && hook.ancestor.name !== "::Class";
}
