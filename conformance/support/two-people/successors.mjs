/** Where a hand-written type may go when the Ruby changes from `past` to `now`. Anywhere else is a guess. */
import { ATTRIBUTE, positionalsOf } from "./ruby.mjs";

const saysSomething = ({ body }) => ![ATTRIBUTE, "nil", "[]"].includes(body);

/** The body, whatever its positional parameters are called. */
function gist(member) {
  const names = positionalsOf(member);
  return member.body.replace(/\w+/g, (word) => (names.includes(word) ? `$${names.indexOf(word)}` : word));
}

export const sameBody = (one, other) => one.body === other.body || gist(one) === gist(other);
const sameMembers = (one, other) =>
  one.members.length === other.members.length &&
  one.members.every((member) =>
    other.members.some((twin) => twin.name === member.name && sameBody(member, twin)),
  );
const beyond = (map, other) => [...map].filter(([key]) => !other.has(key));

function laterOwners(past, now, owner) {
  if (now.owners.has(owner)) return [];
  const came = beyond(now.owners, past.owners);
  const old = past.owners.get(owner);
  if (old) return came.filter(([, each]) => sameMembers(old, each)).map(([name]) => name);
  // A class that is only kept for its hand-written types goes along with its namespace.
  const [from, name] = owner.split("::");
  const within = [...past.owners.values()].filter(({ space }) => space === from);
  const spaces = new Set(came.map(([, { space }]) => space));
  const holdsAll = (space) =>
    within.length > 0 &&
    within.every((each) =>
      laterOwners(past, now, `${from}::${each.name}`).includes(`${space}::${each.name}`),
    );
  return [...spaces].filter(holdsAll).map((space) => `${space}::${name}`);
}

/**
 * The keys that may succeed `key`. `exact` says that `past` is what the last sync saw. Otherwise it is any earlier
 * state, and the lock may be a blend of several, so nothing can be said about how many members went and came.
 */
export function laterKeys(past, now, key, exact) {
  if (now.members.has(key)) return [];
  const [owner] = key.split(/[#.]/);
  const withClass = laterOwners(past, now, owner).map((name) => name + key.slice(owner.length));
  const old = past.members.get(key);
  if (!old || !saysSomething(old)) return withClass;
  // Bodies may be compared letter for letter, or whatever their parameters are called.
  const came = [(each) => each.body === old.body, (each) => gist(each) === gist(old)].flatMap((isAlike) => {
    const alike = (one, other) => beyond(one.members, other.members).filter(([, each]) => isAlike(each));
    return exact && (alike(past, now).length > 1 || alike(now, past).length > 1) ? [] : alike(now, past);
  });
  const homes = [owner, ...laterOwners(past, now, owner)];
  const near = came.filter(([, each]) => homes.includes(each.owner) || each.name === old.name);
  return [...new Set([...withClass, ...near.map(([key]) => key)])];
}

/** The name that a positional parameter of `old` has in `member`, if it was renamed and the body is otherwise the same. */
export function laterSlot(old, member, slot) {
  if (!old || !member || gist(old) !== gist(member)) return undefined;
  const [before, after] = [positionalsOf(old), positionalsOf(member)];
  const name = after[before.indexOf(slot)];
  return after.includes(slot) && before.includes(name) ? undefined : name;
}
