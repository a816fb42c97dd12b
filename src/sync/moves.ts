/** Pairs what is gone from Ruby with what is new in it, where one of each fits the other and nothing else does. */
import { lastSegment, prefixOf } from "../model/names";
import { bodyDigestOf } from "./bodies";
import { groupBy } from "./collections";
import { type Generation, sourceOf } from "./generation";
import { headerKey, splitKey } from "./parts";
import { goneKeys } from "./removals";
import { parseShape } from "./shape";
import { marksOf, parseMarks, RESULT_SLOT } from "./slots";
import type { SyncState } from "./state";

/** The share of their members that two classes must have in common to be one. */
const SAME_CLASS_SHARE = 0.5;

/** A member or a header, as the lock or the code has it. */
interface Known {
  key: string;
  /** Of a header, the namespace. */
  owner: string;
  /** What the key adds to the owner: `#pay`, `.new`, `::LIMIT`. */
  suffix: string;
  /** Set for a header. */
  module: string | undefined;
  shape: string;
  body: string | undefined;
  source: string;
}

/** The new absolute name of each renamed class or module. */
export function renamedModules(generation: Generation, state: SyncState): Map<string, string> {
  const [gone, added] = goneAndAdded(generation, state);
  const [oldMembers, newMembers] = [gone, added].map((all) => groupBy(all, ({ owner }) => owner));
  const bySuffix = groupBy(added, ({ suffix }) => suffix);
  const newModules = added.filter(({ module }) => module);
  const newNames = new Set(newModules.map(({ module }) => module));
  const pairs = gone.flatMap(({ module: from, source }) => {
    if (!from || !state.inventory.openings.has(from)) return [];
    const members = oldMembers?.get(from) ?? [];
    const sizeOf = (name: string): number => newMembers?.get(name)?.length ?? 0;
    if (members.length === 0) {
      return newModules.flatMap(({ module: to = "", ...other }) =>
        sizeOf(to) === 0 && (other.source === source || lastSegment(to) === lastSegment(from))
          ? { from, to, share: 1 }
          : [],
      );
    }
    const twins = members.flatMap(
      (old) => bySuffix.get(old.suffix)?.filter((each) => isAlike(old, each)) ?? [],
    );
    return [...groupBy(twins, ({ owner }) => (newNames.has(owner) ? owner : undefined))]
      .map(([to, { length }]) => ({ from, to, share: length / Math.max(members.length, sizeOf(to)) }))
      .filter(({ share }) => share >= SAME_CLASS_SHARE);
  });
  const [byFrom, byTo] = [groupBy(pairs, ({ from }) => from), groupBy(pairs, ({ to }) => to)];
  // Classes with the same members, such as errors or records, can only be told apart by their names.
  const keepsName = ({ from, to }: { from: string; to: string }): boolean =>
    lastSegment(from) === lastSegment(to);
  const best = pairs.filter((pair) =>
    [byFrom.get(pair.from), byTo.get(pair.to)].every((rivals) =>
      rivals?.every(
        (other) =>
          other === pair ||
          other.share < pair.share ||
          (other.share === pair.share && keepsName(pair) && !keepsName(other)),
      ),
    ),
  );
  return new Map(best.map(({ from, to }) => [from, to]));
}

/** The new key of each member that was renamed, or moved to another class or module. */
export function movedMembers(generation: Generation, state: SyncState): Map<string, string> {
  const [gone, added] = goneAndAdded(generation, state).map(
    (all) => new Set(all.filter(({ module }) => !module)),
  );
  const moves = new Map<string, string>();
  const pair = (
    groupOf: (each: Known) => string | undefined,
    fits: (old: Known, now: Known) => boolean = () => true,
  ): void => {
    const candidates = groupBy(added ?? [], groupOf);
    for (const [group, olds] of groupBy(gone ?? [], groupOf)) {
      for (const old of olds) {
        const [now, rival] = candidates.get(group)?.filter((each) => fits(old, each)) ?? [];
        if (!now || rival || olds.some((other) => other !== old && fits(other, now))) continue;
        moves.set(old.key, now.key);
        gone?.delete(old);
        added?.delete(now);
      }
    }
  };
  const inherits = ({ owner, suffix }: Known, now: Known): boolean =>
    generation.project
      .ancestors(owner, suffix.startsWith(".") ? "singleton" : "instance")
      .some(({ name }) => name === now.owner);
  // `#`, `.@` or `::`, and whether it is a writer.
  const sortOf = ({ owner, suffix }: Known): string =>
    `${owner} ${/^(?:[#.]@*|::)/.exec(suffix)?.[0]} ${suffix.endsWith("=")}`;
  const isCallable = ({ shape }: Known): boolean => shape.startsWith("(");

  pair(
    ({ suffix }) => (suffix.startsWith(" ") ? undefined : suffix.replace(/^[#.]/, "")),
    (old, now) => inherits(old, now) && (old.suffix === now.suffix || isAlike(old, now)),
  );
  pair((each) => (each.body && isCallable(each) ? `${each.suffix} ${each.body}` : undefined));
  // An attribute has no body to be known by, and a method may have been changed on the way.
  const routes = new Set([...moves].map(([from, to]) => `${splitKey(from).owner} ${splitKey(to).owner}`));
  pair(
    ({ suffix, shape }) => (suffix.startsWith(" ") ? undefined : `${suffix} ${shape}`),
    (old, now) => routes.has(`${old.owner} ${now.owner}`),
  );
  pair((each) => (each.body || isCallable(each) ? `${sortOf(each)} ${each.body ?? each.shape}` : undefined));
  pair((each) => (hasParameters(each) ? `${sortOf(each)} ${each.shape}` : undefined));
  pair(
    (each) =>
      isCallable(each) && !hasParameters(each) && each.body ? `${sortOf(each)} ${each.shape}` : undefined,
    (old, now) => hasSameResult(old.key, now.key, generation, state),
  );
  return moves;
}

/** Whether the code gives the new member the result type that it last gave the old one, and that is not `untyped`. */
function hasSameResult(old: string, now: string, generation: Generation, state: SyncState): boolean {
  const [item] = state.inventory.declaring(old);
  const part = generation.parts.get(now)?.part;
  const recorded = parseMarks(state.ledger.entries(old)[0]?.slots ?? "").get(RESULT_SLOT);
  if (!item || !part || !recorded) return false;
  return recorded === marksOf(generation.localize(part, item.piece.parent)).get(RESULT_SLOT);
}

/** All methods that take nothing have one shape, so that alone says nothing about them. */
function hasParameters({ shape }: Known): boolean {
  return Boolean(parseShape(shape).params?.length);
}

function isAlike(old: Known, now: Known): boolean {
  const hasNoBodies = old.body === undefined || now.body === undefined;
  return hasNoBodies || old.body === now.body || (hasParameters(old) && old.shape === now.shape);
}

function goneAndAdded(generation: Generation, state: SyncState): [gone: Known[], added: Known[]] {
  const { inventory, ledger } = state;
  // The code may still have a module or a member that the signatures need not declare.
  const isStillThere = (key: string): boolean =>
    state.input.inline.keys.has(key) ||
    (key === headerKey(splitKey(key).owner) && generation.outline.modules.has(splitKey(key).owner));
  const gone = goneKeys(generation, state)
    .filter((key) => !isStillThere(key))
    .flatMap((key) =>
      ledger
        .entries(key)
        .slice(0, 1)
        .map(({ shape, body, source }) => known(key, shape, body, source)),
    );
  if (gone.length === 0) return [[], []];
  const added: Known[] = [];
  const isNew = (key: string, source: string): boolean =>
    !ledger.wasWritten(key) && state.isSelected(key, source);
  for (const { key, shape, entry, source } of generation.parts.values()) {
    if (isNew(key, source) && inventory.declaring(key).length === 0)
      added.push(known(key, shape, bodyDigestOf(entry.model), source));
  }
  for (const [name, module] of generation.outline.modules) {
    const [key, source] = [headerKey(name), sourceOf(module)];
    const isOwn =
      generation.has(key) && module.model.openings.length > 0 && !generation.project.environment.find(name);
    if (isOwn && isNew(key, source) && !inventory.openings.has(name))
      added.push(known(key, "", undefined, source));
  }
  return [gone, added];
}

function known(key: string, shape: string, body: string | undefined, source: string): Known {
  const { owner, suffix } = splitKey(key);
  return key === headerKey(owner)
    ? {
        key,
        owner: prefixOf(owner) ?? "",
        suffix: `::${lastSegment(owner)}`,
        module: owner,
        shape,
        body,
        source,
      }
    : { key, owner, suffix, module: undefined, shape, body, source };
}
