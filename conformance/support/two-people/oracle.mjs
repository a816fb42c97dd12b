/**
 * The rules that one run of sync must keep, as functions from the files before and after it to `[kind, detail]` for
 * each fault. Judging each run by itself lets git do as it likes in between, and lets a game go on after a fault.
 */
import { slotsOf } from "./ruby.mjs";
import { entriesIn, placesIn } from "./signatures.mjs";
import { laterKeys, laterSlot, sameBody } from "./successors.mjs";

const shown = ({ hand, key, slot = "(aside)" }) => `${hand} at ${key} ${slot}`;
const keysIn = (files) => new Set(entriesIn(files).map(({ key }) => key));
export const differences = (one, other) =>
  Object.keys({ ...one, ...other }).filter((path) => one[path] !== other[path]);

export function losses({ before, after, game }, mayGo = () => false) {
  const left = new Set(placesIn(after).map(({ hand }) => hand));
  // A merge can bring back the lock's line for a type that somebody has since replaced, deleted or pruned.
  const isStale = ({ hand, slot }) => !slot && game.retired.has(hand);
  const lost = placesIn(before).filter((place) => !left.has(place.hand) && !isStale(place) && !mayGo(place));
  return lost.map((place) => ["a hand-written type is lost", shown(place)]);
}

export function misplacements({ before, after, game, pasts, now, exact }) {
  const origins = placesIn(before);
  const leadsTo = (from, to) => (past) => {
    if (from.key !== to.key && !laterKeys(past, now, from.key, exact).includes(to.key)) return false;
    const slots = from.slot ? [from.slot] : [...game.slots.get(from.hand)];
    const later = (slot) => laterSlot(past.members.get(from.key), now.members.get(to.key), slot);
    return !to.slot || slots.some((slot) => slot === to.slot || later(slot) === to.slot);
  };
  return placesIn(after).flatMap((to) => {
    const froms = origins.filter(({ hand }) => hand === to.hand);
    if (froms.some((from) => pasts.some(leadsTo(from, to)))) return [];
    const what = froms.some(({ key }) => key === to.key) ? "parameter" : "member";
    return [
      [`a hand-written type is on another ${what}`, `${froms.map(shown).join(", ")} is now ${shown(to)}`],
    ];
  });
}

export function leftAside({ after, game, now }) {
  const [places, keys] = [placesIn(after), keysIn(after)];
  const isFree = (key) => (slot) =>
    slotsOf(now.members.get(key)).includes(slot) &&
    !places.some((each) => each.key === key && each.slot === slot);
  return places
    .filter(
      ({ hand, key, slot }) => !slot && !game.retired.has(hand) && now.members.has(key) && keys.has(key),
    )
    .filter(({ hand, key }) => [...game.slots.get(hand)].every(isFree(key)))
    .filter(({ hand }) => !places.some((each) => each.hand === hand && each.slot))
    .map((place) => ["a type stays aside though its Ruby is there", shown(place)]);
}

/** For a single rename between two syncs. It asks nothing where the new name has a history of its own. */
export function leftBehind({ before, after, game, pasts: [past], now }) {
  const [origins, places, keys] = [placesIn(before), placesIn(after), keysIn(before)];
  const owners = new Set(entriesIn(before).map(({ owner }) => owner));
  return origins.flatMap((from) => {
    const old = past.members.get(from.key);
    const [key, rival] = now.members.has(from.key) ? [from.key] : laterKeys(past, now, from.key, true);
    if (!from.slot || !old?.body.includes("log.") || !key || rival || game.isExcused(key)) return [];
    const twins = [past, now].map(({ members }) =>
      [...members.values()].filter((each) => sameBody(old, each)),
    );
    if (key !== from.key && twins.some(({ length }) => length > 1)) return [];
    const { owner } = now.members.get(key);
    if (key !== from.key && (keys.has(key) || (!past.owners.has(owner) && owners.has(owner)))) return [];
    if (origins.some((each) => each.key === key && !each.slot)) return [];
    const slot = laterSlot(old, now.members.get(key), from.slot) ?? from.slot;
    if (key === from.key && slot === from.slot) return [];
    const arrived = places.some((each) => each.hand === from.hand && each.key === key && each.slot === slot);
    return arrived ? [] : [["a plain rename is not followed", `${shown(from)} should be at ${key} ${slot}`]];
  });
}

export function revivals({ before, after, pasts, now }, deleted) {
  // A renamed member, or the member of a renamed class, brings its own signature to a name that was deleted.
  const isBrought = (key) =>
    [...keysIn(before)]
      .filter(Boolean)
      .some((old) => old !== key && pasts.some((past) => laterKeys(past, now, old, false).includes(key)));
  const back = entriesIn(after).filter(({ key }) => deleted.has(key) && !isBrought(key));
  return back.map(({ key }) => ["a deleted member is back", key]);
}

export function gaps({ after, game, now }) {
  const keys = keysIn(after);
  const missing = [...now.members.keys()].filter((key) => !keys.has(key) && !game.isExcused(key));
  return missing.map((key) => ["a member that nobody deleted has no signature", key]);
}

export function changesFrom({ before, after, now }, path, past) {
  const lines = (files, key) => entriesIn(files).flatMap((each) => (each.key === key ? [each.line] : []));
  return [...past.members.keys()]
    .filter((key) => [past, now].every(({ members }) => members.get(key)?.path === path))
    .filter((key) => String(lines(before, key)) !== String(lines(after, key)))
    .map((key) => ["a signature changed while its Ruby does not parse", key]);
}
