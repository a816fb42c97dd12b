/**
 * Ruby skips a module that a class already has. RBS applies it again, and then takes each of its instance
 * variables for a duplicate.
 */
import { findModule, type Mixin } from "../environment/declared";
import { OBJECT } from "../model/names";
import type { Project } from "../model/project";
import type { Side } from "../rbs/ast";
import type { Ancestry, Links } from "./ancestry";

/**
 * Returns the modules that reach some class twice, whose variables must be left out. Where those variables are
 * the environment's, the mixin that repeats them is dropped instead.
 */
export function findRepeatedMixins(project: Project, ancestry: Ancestry): Set<string> {
  const repeated = new Set<string>();
  const closures = new Map<string, readonly string[]>();

  /** A module and all that it includes or prepends, each once. */
  const closureOf = (name: string): readonly string[] => {
    let closure = closures.get(name);
    if (!closure) {
      closures.set(name, [name]);
      const inner = onSide(ancestry.shapeOf(name)?.mixins, "instance").flatMap(({ module }) =>
        closureOf(module.name),
      );
      closures.set(name, (closure = [...new Set([name, ...inner])]));
    }
    return closure;
  };

  const check = (links: Links, side: Side): void => {
    const own = onSide(links.mixins, side);
    if (own.length === 0) return;
    const declared = onSide(findModule(project.environment, links.name)?.mixins, side);
    const isRestated = (mixin: Mixin): boolean =>
      declared.some(({ module }) => module.name === mixin.module.name);
    const earlier = [...inheritedMixins(ancestry, links, side), ...declared];
    const seen = new Set(earlier.flatMap(({ module }) => closureOf(module.name)));
    for (const mixin of own.filter((each) => !isRestated(each))) {
      const closure = closureOf(mixin.module.name);
      const again = closure.filter((name) => seen.has(name));
      if (again.some((name) => findModule(project.environment, name)?.variables("instance").size)) {
        links.mixins = links.mixins.filter((other) => other !== mixin);
        continue;
      }
      for (const name of again) repeated.add(name);
      for (const name of closure) seen.add(name);
    }
  };

  for (const links of ancestry.links.values()) {
    check(links, "instance");
    check(links, "singleton");
  }
  return repeated;
}

/** The mixins of a module's superclasses, and of those whose instance it is. */
function inheritedMixins(ancestry: Ancestry, { name, kind, selfTypes }: Links, side: Side): Mixin[] {
  const mixins: Mixin[] = [];
  const seen = new Set<string>();
  const climb = (start: string | undefined, along: Side): void => {
    for (let next = start; next && !seen.has(along + next); next = parentOf(ancestry, next)) {
      seen.add(along + next);
      mixins.push(...onSide(ancestry.shapeOf(next)?.mixins, along));
    }
  };
  if (kind === "class") climb(parentOf(ancestry, name), side);
  if (side === "singleton") climb(kind === "class" ? "::Class" : "::Module", "instance");
  else if (kind === "module" && selfTypes.length === 0) climb(OBJECT, side);
  else for (const selfType of selfTypes) climb(selfType.name, side);
  return mixins;
}

function parentOf(ancestry: Ancestry, name: string): string | undefined {
  return name === "::BasicObject" ? undefined : (ancestry.shapeOf(name)?.superclass?.name ?? OBJECT);
}

function onSide<T extends Mixin>(mixins: readonly T[] | undefined, side: Side): T[] {
  return mixins?.filter(({ how }) => (how === "extend") === (side === "singleton")) ?? [];
}
