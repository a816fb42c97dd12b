import type { ModuleModel } from "../model/model";

/** Every module keeps a list of its ancestors, so a chain costs the square of its length. Real ones stay under 30. */
export const MAX_ANCESTRY_DEPTH = 200;

/** The modules whose links must go, so that no chain of superclasses and mixins is longer than the limit. */
export function findTooDeep(modules: ReadonlyMap<string, ModuleModel>): ModuleModel[] {
  const depths = new Map<ModuleModel, number>();
  const tooDeep: ModuleModel[] = [];
  const basesOf = ({ superclass, mixins }: ModuleModel): ModuleModel[] =>
    [superclass, ...mixins.map(({ module }) => module)]
      .map((type) => type && modules.get(type.name))
      .filter((base) => base !== undefined);
  // A stack of our own, since the chains in question would overflow the engine's.
  const stack: { module: ModuleModel; bases: ModuleModel[] | undefined }[] = [];
  for (const start of modules.values()) {
    if (start.superclass || start.mixins.length > 0) stack.push({ module: start, bases: undefined });
    for (let top = stack.pop(); top; top = stack.pop()) {
      const { module, bases } = top;
      if (bases) {
        const depth = bases.reduce((most, base) => Math.max(most, 1 + (depths.get(base) ?? 0)), 0);
        if (depth > MAX_ANCESTRY_DEPTH) tooDeep.push(module);
        else depths.set(module, depth);
      } else if (!depths.has(module)) {
        depths.set(module, 0);
        const entered = basesOf(module);
        stack.push({ module, bases: entered });
        for (const base of entered) if (!depths.has(base)) stack.push({ module: base, bases: undefined });
      }
    }
  }
  return tooDeep;
}
