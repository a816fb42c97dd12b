/** Pairs what this sync finds gone from Ruby with what it finds new, where the code proves that they are one. */
import { maybeRenamed } from "../diagnostics/sync";
import { lastSegment, prefixOf } from "../model/names";
import { bodyDigestOf, saysSomething } from "./bodies";
import { groupBy } from "./collections";
import { type Generated, type Generation, sourceOf } from "./generation";
import { isBookkeeping } from "./lock";
import { headerKey, splitKey } from "./parts";
import { goneKeys } from "./removals";
import type { SyncState } from "./state";

/** A member, as the lock or the code has it. */
interface Known {
  key: string;
  owner: string;
  /** What the key adds to the owner: `#pay`, `.new`, `::LIMIT`. */
  suffix: string;
  shape: string;
  body: string | undefined;
}

/**
 * The new absolute name of each renamed class or module. It has the same members with the same bodies; of several such,
 * the same last name. A namespace is known by the classes in it, of which all that `isTouched` names must be proven.
 */
export function renamedModules(
  generation: Generation,
  state: SyncState,
  isTouched: (name: string) => boolean,
): Map<string, string> {
  const { modules } = generation.outline;
  const renames = new Map<string, string>();
  // The code may still have a module that the signatures need not declare.
  const gone = justGone(generation, state).flatMap(({ key, owner }) =>
    key === headerKey(owner) && !modules.has(owner) ? owner : [],
  );
  if (gone.length === 0) return renames;
  const added = new Set<string>();
  for (const [name, module] of modules) {
    const source = generation.project.environment.find(name)?.source ?? "signatures";
    const isOwn = module.model.openings.length > 0 && source === "signatures";
    if (isOwn && isNew(headerKey(name), sourceOf(module), state.inventory.openings.has(name), state))
      added.add(name);
  }
  const before = groupBy(recorded([...state.ledger.lock.keys()], state), ({ key, owner }) =>
    key === headerKey(owner) ? undefined : owner,
  );
  const after = groupBy(generation.parts.values(), ({ owner }) => owner);
  const contents = new Map<string, string>();
  const withCode = new Set<string>();
  for (const name of [...gone, ...added]) {
    const members = added.has(name) ? (after.get(name) ?? []).map(knownAs) : (before.get(name) ?? []);
    // A module that it mixes in may have moved along with it.
    const lines = members.map(({ suffix, shape, body }) => [suffix.replace(/(?<= )\S*::/, ""), shape, body]);
    contents.set(name, lines.sort().join("\n"));
    if (members.some(({ body }) => body !== undefined)) withCode.add(name);
  }

  const taken = new Set<string>();
  const pair = (groupOf: (name: string) => string | undefined): void => {
    const [olds, news] = [
      gone.filter((each) => !renames.has(each)),
      [...added].filter((each) => !taken.has(each)),
    ];
    for (const [from, to] of onlyPairs(olds, news, groupOf)) {
      renames.set(from, to);
      taken.add(to);
    }
  };
  pair((name) => (withCode.has(name) ? contents.get(name) : undefined));
  const children = groupBy(gone, prefixOf);
  const isEmptyNamespace = (name: string): boolean => children.has(name) && !withCode.has(name);
  pair((name) => (isEmptyNamespace(name) ? undefined : `${lastSegment(name)}\n${contents.get(name)}`));

  for (const [from, inner] of [...children].sort(([a], [b]) => b.length - a.length)) {
    const followed = inner.map((name) => renames.get(name) ?? "").filter(Boolean);
    const to = renames.get(from) ?? prefixOf(followed[0] ?? "") ?? "";
    const follows = (name: string): boolean =>
      renames.has(name) ||
      !isTouched(name) ||
      contents.get(name) === contents.get(to + name.slice(from.length));
    const isProven =
      renames.has(from) ||
      (added.has(to) &&
        !taken.has(to) &&
        contents.get(from) === contents.get(to) &&
        followed.every((name) => prefixOf(name) === to));
    if (isProven && inner.every(follows)) {
      renames.set(from, to);
      taken.add(to);
    } else renames.delete(from);
  }

  const namesOfMembers = (name: string): string | undefined =>
    withCode.has(name) && !renames.has(name) && !taken.has(name)
      ? contents.get(name)?.replace(/,.*/g, "")
      : undefined;
  for (const [from, to] of onlyPairs(gone, [...added], namesOfMembers)) {
    const [opening] = isTouched(from) ? (state.inventory.openings.get(from) ?? []) : [];
    if (opening) state.report(opening.piece, maybeRenamed(from, to));
  }
  return renames;
}

/** The new key of each member that was renamed in its class, or moved under its name. Its body has to say something. */
export function movedMembers(generation: Generation, state: SyncState): Map<string, string> {
  const moves = new Map<string, string>();
  let gone = justGone(generation, state).filter(({ key, owner }) => key !== headerKey(owner));
  if (gone.length === 0) return moves;
  const fresh = [...generation.parts.values()].filter(({ key, source }) =>
    isNew(key, source, state.inventory.declaring(key).length > 0, state),
  );
  // One that is back under an old name, or that the user has declared ahead, is still a rival for the body.
  const isFresh = new Set(fresh);
  const back = [...generation.parts.values()].filter((each) => {
    const entries = state.ledger.entries(each.key);
    return !isFresh.has(each) && (entries.length === 0 || entries.some(({ gone }) => gone));
  });
  let added = [...fresh, ...back].map(knownAs);
  const telling = new Set(fresh.filter(({ entry }) => saysSomething(entry.model)).map(({ key }) => key));
  // `#`, `.@` or `::`, and whether it is a writer.
  const sortOf = ({ owner, suffix }: Known): string =>
    `${owner} ${/^(?:[#.]@*|::)/.exec(suffix)?.[0]} ${suffix.endsWith("=")}`;

  for (const placeOf of [({ suffix }: Known): string => suffix.replace(/^[#.]/, ""), sortOf]) {
    for (const [old, now] of onlyPairs(gone, added, (each) => each.body && `${placeOf(each)} ${each.body}`))
      if (telling.has(now.key)) moves.set(old.key, now.key);
    const targets = new Set(moves.values());
    gone = gone.filter(({ key }) => !moves.has(key));
    added = added.filter(({ key }) => !targets.has(key));
  }

  // A deleted method that a macro now puts into an ancestor is, to Ruby, still that method.
  const made = groupBy(added, ({ body, suffix }) => (body === undefined ? suffix : undefined));
  for (const { key, owner, suffix, body } of gone) {
    if (body !== undefined || !suffix.startsWith("#") || state.inventory.declaring(key).length > 0) continue;
    const ancestors = generation.project.ancestors(owner, "instance").map(({ name }) => name);
    const now = made.get(suffix)?.find((each) => ancestors.includes(each.owner));
    if (now) moves.set(key, now.key);
  }

  for (const [old, now] of onlyPairs(gone, added, (each) => `${sortOf(each)} ${each.shape}`)) {
    const item = state.inventory.declaring(old.key).find(({ owned }) => !owned);
    if (item?.parts[0]?.key === old.key && !state.inventory.has(now.key) && !old.suffix.startsWith(" "))
      state.report(item.piece, maybeRenamed(old.key, now.key));
  }
  return moves;
}

/** Those that are alone in their group on both sides. */
function onlyPairs<T>(olds: T[], news: T[], groupOf: (each: T) => string | undefined): [T, T][] {
  const candidates = groupBy(news, groupOf);
  return [...groupBy(olds, groupOf)].flatMap(([group, [old, rival]]): [T, T][] => {
    const [now, another] = candidates.get(group) ?? [];
    return now === undefined || rival !== undefined || another !== undefined ? [] : [[old, now]];
  });
}

/** It is declared already only where a sync was killed while it added it. */
function isNew(key: string, source: string, isDeclared: boolean, state: SyncState): boolean {
  const { ledger } = state;
  return !ledger.wasWritten(key) && (!isDeclared || ledger.lock.has(key)) && state.isSelected(key, source);
}

function justGone(generation: Generation, state: SyncState): Known[] {
  const keys = goneKeys(generation, state).filter((key) => !state.input.inline.keys.has(key));
  return recorded(keys, state);
}

/** Those of them that Ruby had at the last sync. */
function recorded(keys: readonly string[], { ledger }: SyncState): Known[] {
  return keys.flatMap((key) => {
    const entries = ledger.entries(key);
    const [entry] = entries;
    if (!entry || isBookkeeping(key) || entries.some(({ gone }) => gone)) return [];
    return { key, ...splitKey(key), shape: entry.shape, body: entry.body };
  });
}

function knownAs({ key, owner, shape, entry }: Generated): Known {
  return { key, ...splitKey(key), shape, body: bodyDigestOf(entry.model, owner) };
}
