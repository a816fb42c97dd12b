import type { ModuleModel } from "../../model/model";
import type { Project } from "../../model/project";
import { SIDES } from "../../rbs/types";
import { ensure, type Holder } from "../tables";

/** All that mix a module in, directly or through other modules. */
export interface Includers {
  /** What `self` can be: instances of a class, or a class or module that is extended. Mere heirs are left out. */
  hosts: Holder[];
  modules: ModuleModel[];
}

export function includersByModule(project: Project): Map<ModuleModel, Includers> {
  const all = new Map<ModuleModel, Includers>();
  for (const includer of project.modules.values()) {
    for (const side of SIDES) {
      const reached = includer.mixins
        .filter(({ how }) => (how === "extend") === (side === "singleton"))
        .flatMap(({ module }) => project.ancestors(module.name, "instance"))
        .flatMap(({ name }) => project.modules.get(name) ?? []);
      for (const module of new Set(reached)) {
        const { hosts, modules } = ensure(all, module, () => ({ hosts: [], modules: [] }));
        if (side === "instance" && includer.kind === "module") modules.push(includer);
        else hosts.push({ name: includer.name, side });
      }
    }
  }
  return all;
}
