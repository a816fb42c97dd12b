/** What a person does without git. Each step returns false where it does not apply. */
import { fileURLToPath } from "node:url";
import { cutSlot, EDITS, RENAMES } from "./edits.mjs";
import { differences, leftBehind } from "./oracle.mjs";
import { IGNORED, keyOf, ownerOf } from "./ruby.mjs";
import { entriesIn, handsIn, placesIn, signaturesIn, typesIn, withType } from "./signatures.mjs";

const PRELOAD = { NODE_OPTIONS: `-r ${JSON.stringify(fileURLToPath(new URL("kill.cjs", import.meta.url)))}` };

export function editRuby(person, edits = EDITS) {
  const { dice, log } = person.game;
  const classes = person.classes();
  const name = dice.pick(Object.keys(edits));
  if (!edits[name](dice, classes)) return false;
  log.push(`    ${name}`);
  person.undo = [...person.undo.slice(-3), person.classes()];
  person.saveRuby(classes);
}

export function undoRuby(person) {
  return person.undo.length > 0 && person.saveRuby(person.undo.pop());
}

/** Something is cut, a sync sees that, and it is put back. It is the Ruby of a hand-written type, unless one is named. */
export async function cutAndPaste(person, place = person.game.dice.pick(placesIn(person.files()))) {
  const { dice, log } = person.game;
  const classes = person.classes();
  const isMeant = (home) => (member) => keyOf(ownerOf(home), member.name) === place?.key;
  const home = classes.find((each) => each.members.some(isMeant(each)));
  if (!home) return false;
  const member = home.members.find(isMeant(home));
  if (place.slot && place.slot !== ">") cutSlot(member, place.slot);
  else if (classes.length > 1 && dice.chance(0.3)) classes.splice(classes.indexOf(home), 1);
  else home.members = home.members.filter((each) => each !== member);
  log.push(`    ${place.key} ${place.slot ?? ""}`);
  person.undo.push(person.classes());
  person.saveRuby(classes);
  await person.sync();
  undoRuby(person);
}

export async function rename(person) {
  await person.settle();
  while (person.classes().length > 0 && editRuby(person, RENAMES) === false);
  const run = await person.sync();
  if (run.exact) person.game.blame(run, leftBehind(run));
}

export function halfType(person) {
  const { dice } = person.game;
  if (person.broken) return person.mend();
  const { path } = dice.pick(person.classes());
  const whole = person.files()[path];
  person.broken = { path, whole, seen: person.seen };
  person.write({ [path]: `${whole.slice(0, whole.indexOf("\n", dice.below(whole.length)))}\n  def half(\n` });
}

export function regenerateIgnored(person) {
  const size = person.game.dice.pick(["1", '"s"', undefined]);
  person.write({ [IGNORED]: size && `class Parser\n  def size = ${size}\nend\n` });
}

const membersIn = (files) => entriesIn(files).filter(({ key, owner }) => key && owner !== "Parser");

function replaceLine(person, { path, row, line }, text) {
  const lines = person.files()[path].split("\n");
  lines[row] = text && lines[row].replace(line, () => text);
  person.write({ [path]: lines.join("\n") });
}

export function writeType(person) {
  const { dice, log, retired, slots } = person.game;
  const files = person.files();
  const member = dice.pick(membersIn(files));
  if (!member) return false;
  const [slot, old] = dice.pick([...typesIn(member.line)]);
  const hand = `:hand${dice.serial()}`;
  const declared = entriesIn(files).some(({ owner }) => owner === "Far::Base") ? ["Far::Base"] : [];
  const type = dice.pick([
    hand,
    `Array[${hand}]`,
    `(${hand} | ${dice.pick(["Logger", "Pathname", ...declared])})`,
  ]);
  for (const each of handsIn(old)) retired.add(each);
  slots.set(hand, new Set([slot]));
  log.push(`    ${member.key} ${slot} is ${type}`);
  replaceLine(person, member, withType(member.line, slot, type));
}

export function deleteSignature(person) {
  const { dice, log, retired, excused } = person.game;
  const files = person.files();
  const member = dice.pick(membersIn(files));
  if (!member) return false;
  const wholeFile = dice.chance(0.15);
  const gone = wholeFile ? entriesIn(files).filter(({ path }) => path === member.path) : [member];
  log.push(`    ${wholeFile ? member.path : member.key}`);
  if (wholeFile) person.write({ [member.path]: undefined });
  else replaceLine(person, member, "");
  const left = entriesIn(person.files());
  for (const { key, owner } of gone) {
    if (key ? left.some((each) => each.key === key) : left.some((each) => each.owner === owner)) continue;
    excused.add(key ?? owner);
    if (person.seen?.members.has(key)) person.deleting.push(key);
    for (const place of placesIn(files)) if (place.key === key) retired.add(place.hand);
  }
}

export async function cutDeleted(person) {
  await person.settle();
  deleteSignature(person);
  const [key] = person.deleting;
  await person.sync();
  await cutAndPaste(person, { key });
}

export async function syncTwice(person) {
  const { after } = await person.sync();
  const run = await person.judged(() => person.cli(["sync", "--no-cache"]));
  const changed = differences(after, run.after);
  if (changed.length > 0) person.game.blame(run, [["a second sync changes something", changed.join(" ")]]);
}

export const prune = (person) => !person.broken && person.sync({ prune: true });

/** Syncs undisturbed, takes that back, lets `disturb` have a go, and expects the next sync to end up the same. */
async function disturbed(person, kind, disturb) {
  const { game, seen } = person;
  person.mend();
  editRuby(person, game.dice.pick([EDITS, RENAMES]));
  const before = person.files();
  const { output } = await person.cli(["sync", "--no-cache"], { env: PRELOAD });
  const expected = signaturesIn(person.files());
  person.restore(before);
  const moments = Number(/moments: (\d+)/.exec(output)[1]);
  if (moments === 0) return;
  await person.judged(() => disturb(moments));
  person.loseTrack();
  // Now and then the person works on in the half-written tree.
  if (game.dice.chance(0.25)) return;
  // With no edit in between, the same proof is asked of a successor as without the disturbance.
  person.seen = seen;
  const run = await person.sync();
  const changed = differences(expected, signaturesIn(run.after));
  if (changed.length > 0) game.blame({ ...run, start: before }, [[kind, changed.join(" ")]]);
}

export const kill = (person) =>
  disturbed(person, "a killed sync is finished differently", async (moments) => {
    const KILL_AT = 1 + person.game.dice.below(moments);
    person.game.log.push(`    KILL_AT=${KILL_AT} of ${moments}`);
    const result = await person.cli(["sync", "--no-cache"], { env: { ...PRELOAD, KILL_AT } });
    if (result.status === null) person.game.count("kills that hit");
    return result;
  });

export const race = (person) =>
  disturbed(person, "two syncs at once are finished differently", async () => {
    const results = await Promise.all([person.cli(["sync"]), person.cli(["sync"])]);
    person.game.count("pairs of syncs at once");
    return { output: results.map(({ output }) => output).join("\n") };
  });
