import type { ModuleModel } from "./model";

/** Every module keeps a list of its ancestors, so a chain costs the square of its length. Real ones stay under 30. */
export const MAX_ANCESTRY_DEPTH = 200;

/** The modules whose links must go, so that no chain of superclasses and mixins is longer than the limit. */
export function findTooDeep(modules: ReadonlyMap<string, ModuleModel>): ModuleModel[] {
  const depths = new Map<ModuleModel, number>();
  const tooDeep: ModuleModel[] = [];
  const basesOf = ({ superclass, mixins }: ModuleModel): ModuleModel[] =>
    [superclass, ...mixins.map(({ module }) => module)].flatMap(
      (type) => (type && modules.get(type.name)) ?? [],
    );

  // A stack of our own, since the chains in question would overflow the engine's.
  const stack = [...modules.values()].reverse().map((module) => ({ module, isEntered: false }));
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { module, isEntered } = top;
    if (isEntered) {
      const depth = basesOf(module).reduce((most, base) => Math.max(most, 1 + (depths.get(base) ?? 0)), 0);
      if (depth > MAX_ANCESTRY_DEPTH) tooDeep.push(module);
      else depths.set(module, depth);
    } else if (!depths.has(module)) {
      depths.set(module, 0);
      stack.push({ module, isEntered: true });
      for (const base of basesOf(module))
        if (!depths.has(base)) stack.push({ module: base, isEntered: false });
    }
  }
  return tooDeep;
}
