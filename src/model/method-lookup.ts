/**
 * Method look-up by Ruby's rule: the first ancestor that has the name wins. RBS's own rule, which also knows
 * self types and `| ...`, is in `environment/rbs-methods.ts`.
 */
import type { Ancestor } from "../environment/declared";
import type { FoundMethod, Project } from "./project";

type Link = Pick<Ancestor, "name" | "side">;

/** Ends a circle of aliases, which signatures can hold. */
const MAX_ALIASES = 16;

function isSameLink(a: Link, b: Link): boolean {
  return a.name === b.name && a.side === b.side;
}

/** What `own` finds in the first ancestor in which it finds anything; with `after`, as `super` there would. */
export function firstAlong<Each extends Link, Found>(
  ancestors: readonly Each[],
  method: string,
  own: (ancestor: Each, method: string) => Found | undefined,
  after?: Link,
): Found | undefined {
  let skipping = after;
  for (const ancestor of ancestors) {
    const found = skipping ? undefined : own(ancestor, method);
    if (found !== undefined) return found;
    if (skipping && isSameLink(ancestor, skipping)) skipping = undefined;
  }
  return undefined;
}

/** Like `Project.findMethod`, but an alias gives the method that it stands for. */
export function findOriginal(
  project: Project,
  receiver: Link,
  method: string,
  after?: Link,
): FoundMethod | undefined {
  let found = project.findMethod(receiver.name, receiver.side, method, after);
  for (let steps = 0; found && steps < MAX_ALIASES; steps++) {
    const { ancestor, model, declared } = found;
    const target = model ? model.kind === "alias" && model.target : declared?.aliasOf;
    if (!target) return steps === 0 ? found : seenFrom(project, receiver, found);
    // An alias holds on to its target, so the search starts again at the alias's own module.
    found = project.findMethod(ancestor.name, ancestor.side, target);
  }
  return undefined;
}

/** Whether the stubs give the receiver a method that the look-up does not find. */
export function isAssumed(project: Project, receiver: Link, method: string): boolean {
  return project
    .ancestors(receiver.name, receiver.side)
    .some(({ name, side }) =>
      project.assumed.get(name)?.some((each) => each.name === method && each.side === side),
    );
}

/** Type arguments must be in terms of the receiver, and not of an alias's owner. */
function seenFrom(project: Project, receiver: Link, { ancestor, model, declared }: FoundMethod): FoundMethod {
  const seen = project.ancestors(receiver.name, receiver.side).find((each) => isSameLink(each, ancestor));
  return { ancestor: seen ?? ancestor, model, declared };
}
