/**
 * Edits of Ruby. Each changes the classes in place, and returns false where it does not apply. The names are few, so
 * that unrelated things take one another's place, and each new body is unique, so that an equal one is no accident.
 */
import { ATTRIBUTE, nameOf, ownerOf, positionalsOf } from "./ruby.mjs";

const SPACES = [undefined, "Shop", "Store"];
const CLASSES = ["Cart", "Kid", "Job", "Till"];
const PARENTS = [undefined, undefined, "Logger", "Far::Base"];
const METHODS = ["put", "take", "price", "total", "ship", "self.build"];
const POSITIONALS = ["a", "b", "c"];

const unused = (pool, used) => pool.filter((name) => !used.includes(name));
const freeIn = ({ members }) => METHODS.filter((free) => !members.some(({ name }) => name === free));
const word = (name) => new RegExp(`\\b${name}\\b`, "g");
const pathOf = ({ space = "", name }) => `lib/${space && `${space}/`}${name}.rb`.toLowerCase();

function newBody({ pick, serial }, params) {
  const call = `log.f${serial()}(${params.map(nameOf).join(", ")})`;
  const typed = [`"#{${call}}"`, `Pathname.new(${call})`, `Logger.new(${call})`, `Parser.new(${call}).size`];
  return pick([call, call, `yield 1; ${call}`, `yield 1; ${call}`, ...typed, "nil", "[]"]);
}

function newMember(dice, name) {
  if (!name.includes(".") && dice.chance(0.2)) return { name, params: [], body: ATTRIBUTE };
  const params = [...POSITIONALS.filter(() => dice.chance(0.5)), ...(dice.chance(0.3) ? ["key: 1"] : [])];
  return { name, params, body: newBody(dice, params) };
}

function freePlace({ pick }, classes, spaces = SPACES) {
  const places = spaces.flatMap((space) =>
    CLASSES.map((name) => ({ space, name, path: pathOf({ space, name }) })),
  );
  return pick(
    places.filter((at) => !classes.some((each) => ownerOf(each) === ownerOf(at) || each.path === at.path)),
  );
}

/** Makes an edit of one class, member or method. */
const ofClass = (edit) => (dice, classes) => classes.length > 0 && edit(dice, dice.pick(classes), classes);
const ofMember = (edit) =>
  ofClass(
    (dice, home, classes) => home.members.length > 0 && edit(dice, dice.pick(home.members), home, classes),
  );
const ofMethod = (edit) =>
  ofMember((dice, member, ...rest) => member.body !== ATTRIBUTE && edit(dice, member, ...rest));
const remove = (list, item) => list.splice(list.indexOf(item), 1);

/** Takes away a parameter or the yield. */
export function cutSlot(member, slot) {
  member.params = member.params.filter((param) => nameOf(param) !== slot);
  return (member.body =
    slot === "&" ? member.body.replace("yield 1; ", "") : member.body.replace(word(slot), "0"));
}

export function addClass(dice, classes) {
  const place = classes.length < 5 && freePlace(dice, classes);
  const members = METHODS.filter(() => dice.chance(0.4)).map((name) => newMember(dice, name));
  return place && classes.push({ ...place, parent: dice.pick(PARENTS), compact: dice.chance(0.2), members });
}

/** After one of these alone, sync has to follow. */
export const RENAMES = {
  "rename a method": ofMethod((dice, member, home) => {
    const name = dice.pick(unused(freeIn(home), ["self.build"]));
    return name && !member.name.includes(".") && (member.name = name);
  }),
  "move a method": ofMethod((dice, member, home, classes) => {
    const other = dice.pick(classes.filter((each) => freeIn(each).includes(member.name)));
    return other && other.members.push(...remove(home.members, member));
  }),
  "rename a parameter": ofMethod(({ pick }, member) => {
    const [from, to] = [pick(positionalsOf(member)), pick(unused(POSITIONALS, positionalsOf(member)))];
    if (!from || !to) return false;
    member.params = member.params.map((param) => param.replace(word(from), to));
    return (member.body = member.body.replace(word(from), to));
  }),
  "rename a class": ofClass((dice, home, classes) => {
    const place = freePlace(dice, classes, [home.space]);
    return place && Object.assign(home, place);
  }),
  "rename a namespace": ofClass(({ pick }, { space: from }, classes) => {
    const space = pick(SPACES.filter((free) => free && !classes.some((each) => each.space === free)));
    return from && space && classes.map((each) => each.space === from && (each.space = space));
  }),
};

export const EDITS = {
  ...RENAMES,
  "add a class": addClass,
  "remove a class": ofClass((_, home, classes) => classes.length > 2 && remove(classes, home)),
  "replace a class": ofClass((dice, home, classes) => {
    const place = freePlace(dice, classes, [home.space]);
    return (
      place && Object.assign(home, place, { members: home.members.map(({ name }) => newMember(dice, name)) })
    );
  }),
  "rename a file": ofClass(({ serial }, home) => (home.path = `lib/file${serial()}.rb`)),
  "change a superclass": ofClass(({ pick }, home) => Object.assign(home, { parent: pick(PARENTS) })),
  "add a member": ofClass((dice, home) => {
    const name = dice.pick(freeIn(home));
    return name && home.members.splice(dice.below(home.members.length + 1), 0, newMember(dice, name));
  }),
  "remove a member": ofMember((_, member, home) => remove(home.members, member)),
  "replace a member": ofMember((dice, member, home) => {
    const name = dice.pick(unused(freeIn(home), ["self.build"]));
    const body = member.body === ATTRIBUTE || dice.chance(0.2) ? member.body : newBody(dice, member.params);
    return name && Object.assign(member, { name, body });
  }),
  "split a method into twins": ofMethod((_, member, home) => {
    const twins = unused(freeIn(home), ["self.build"]).map((name) => ({ ...member, name }));
    return twins.length > 1 && home.members.push(...twins.slice(0, 2)) && remove(home.members, member);
  }),
  "rewrite a body": ofMethod((dice, member) => (member.body = newBody(dice, member.params))),
  "add a parameter": ofMethod(({ pick }, member) => {
    const name = pick(unused([...POSITIONALS, "key"], member.params.map(nameOf)));
    return name && (name === "key" ? member.params.push("key: 1") : member.params.unshift(name));
  }),
  "remove a parameter": ofMethod(
    ({ pick }, member) => member.params.length > 0 && cutSlot(member, nameOf(pick(member.params))),
  ),
  "replace a parameter": ofMethod(
    (dice, member) =>
      RENAMES["rename a parameter"](dice, [{ members: [member] }]) &&
      (member.body = newBody(dice, member.params)),
  ),
  "swap parameters": ofMethod((_, member) => {
    const names = positionalsOf(member);
    return names.length > 1 && member.params.splice(0, names.length, ...names.reverse());
  }),
  "add or remove a yield": ofMethod((_, member) => {
    const without = member.body.replace("yield 1; ", "");
    return (member.body = without === member.body ? `yield 1; ${without}` : without);
  }),
};
