/** What a person does with git. Each step returns false where it does not apply. */
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { editRuby } from "./desk-steps.mjs";
import { EDITS } from "./edits.mjs";
import { differences, gaps, losses } from "./oracle.mjs";
import { readTree } from "./person.mjs";
import { IGNORED, isRuby, rubyIn, slotsOf } from "./ruby.mjs";
import { entriesIn, handsIn, only, sidesOf, signaturesIn, textOf, typesIn, unite } from "./signatures.mjs";

const partnerOf = (person) => person.game.people.find((each) => each !== person);
const linesOf = (text) => text.match(/.+/g) ?? [];

/** One `git commit`, which runs the hook. */
async function attempt(person, flags) {
  const wasSynced = person.isSynced();
  const run = await person.judged(() =>
    person.tryGit("commit", "-q", "--allow-empty", "-m", "Work", ...flags),
  );
  const changed = differences(run.before, run.after);
  if (wasSynced && changed.length > 0)
    person.game.blame(run, [["the hook undoes a plain sync", changed.join(" ")]]);
  if (!wasSynced) person.loseTrack();
  const status = Number(readFileSync(join(person.root, ".git/hook-status"), "utf8"));
  return { ...run, status, advice: /git add ([^`\n]+)`?$/.exec(run.output)?.[1].split(" ") };
}

/**
 * As the pre-commit framework does it: unstaged changes are taken away for the hook and put back after it, and where
 * they clash with what the hook wrote, that is dropped.
 */
async function attemptStashed(person) {
  const { game, deleted } = person;
  const before = person.files();
  const patch = join(person.root, ".git/unstaged.patch");
  await person.git("diff", `--output=${patch}`);
  if (readFileSync(patch).length === 0) return attempt(person, []);
  await person.git("checkout", "-q", "--", ".");
  person.loseTrack();
  person.deleted = new Set();
  const run = await attempt(person, []);
  if ((await person.tryGit("apply", patch)).status !== 0) {
    await person.git("checkout", "-q", "--", ".");
    // A file that the hook made may be in the way of one that the patch makes.
    if ((await person.tryGit("apply", patch)).status !== 0) person.restore(before);
  }
  person.loseTrack();
  // The hook cannot know of a deletion that was stashed.
  for (const { key } of entriesIn(person.files())) deleted.delete(key);
  person.deleted = deleted;
  const whole = { game, before, after: person.files() };
  game.blame(
    whole,
    losses(whole).map(([kind, detail]) => [`${kind} around a stashed hook`, detail]),
  );
  game.count("hooks with unstaged changes stashed");
  return run;
}

async function checkCommit(person, before) {
  const { game } = person;
  const cwd = join(game.folder, "checkout");
  rmSync(cwd, { recursive: true, force: true });
  await person.git("clone", "-q", "--shared", "--template=", ".", cwd);
  const { status, output } = await person.cli(["sync", "--check"], { cwd });
  const after = readTree(cwd);
  const run = { game, before, after, now: rubyIn(after) };
  const lacking = gaps(run).map(([, key]) => ["the hook passes a commit that lacks a signature", key]);
  // With neither the ignored Ruby nor a signature of it, a clone cannot find the types that came from it.
  const lacksParser = IGNORED in person.files() && !entriesIn(after).some(({ key }) => key === "Parser#size");
  game.blame(run, status === 0 || lacksParser ? lacking : [["the hook passes a stale commit", output]]);
  game.count("commits checked out");
}

/** Commits what is staged, and does as the hook says. Resolves to whether the hook let it through. */
async function commit(person, { flags = [], stashed = false, check = true } = {}) {
  const { game } = person;
  // A hook that never sees the unstaged changes cannot foresee what adding them will bring.
  const tries = stashed ? 4 : 2;
  for (let left = tries - 1; left >= 0; left--) {
    const run = await (stashed ? attemptStashed(person) : attempt(person, flags));
    if (run.status === 0 && check) await checkCommit(person, run.before);
    if (run.status === 0) return true;
    if (person.broken) break;
    game.count("commits that the hook refused");
    if (run.status !== 1 || !run.advice) game.blame(run, [["the hook does not say what to add", run.output]]);
    else if (left === 0) game.blame(run, [["the hook refuses after its advice was taken", run.output]]);
    const added = await person.tryGit("add", ...(run.advice ?? ["sig"]));
    if (added.status !== 0) game.blame(run, [["git refuses the hook's advice", added.output]]);
    // Staging the lock without the signatures that it describes would look like their deletion.
    if (stashed) await person.git("add", "sig");
  }
  return false;
}

export async function commitSome(person) {
  const { dice } = person.game;
  const stashed = !person.broken && dice.chance(0.4);
  const flags = !stashed && dice.chance(0.25) ? ["-a"] : [];
  const changed = new Set(linesOf(await person.git("ls-files", "-mo", "--exclude-standard")));
  const withSig = dice.pick(stashed ? [0, 1, 1] : [0, 0.5, 1]);
  const chosen = [...changed].filter(
    (path) => dice.chance(isRuby(path) ? 0.5 : withSig) && path !== person.broken?.path,
  );
  if (chosen.length > 0) await person.git("add", "--", ...chosen);
  if (!(await commit(person, { flags, stashed }))) await person.git("reset", "-q");
}

/** Resolves to whether the hook let it through. It is committed either way, so that the game can go on. */
async function commitAll(person) {
  await person.settle();
  await person.git("add", "-A");
  if (await commit(person, { check: person.game.dice.chance(0.1) })) return true;
  await person.git("add", "-A");
  await person.git("commit", "-q", "--allow-empty", "--no-verify", "-m", "Work");
  return false;
}

const isClean = async (person) => (await person.git("status", "--porcelain")) === "";

/**
 * Settles what sync leaves to a person: it keeps every member of both sides, each once, in the version that fits the
 * Ruby best and with every hand-written type that has a slot there.
 */
function resolveByHand(person, paths) {
  const files = signaturesIn(person.files());
  const { members } = rubyIn(person.files());
  const entries = Object.entries(files).flatMap(([path, text]) => {
    const { ours, theirs, disputed } = sidesOf(text);
    return (disputed ? [ours, theirs] : [ours]).flatMap((side) => entriesIn({ [path]: side }));
  });
  const fits = ({ key, line }) =>
    members.has(key) && String([...typesIn(line).keys()]) === String(slotsOf(members.get(key)));
  const worth = (entry) => handsIn(entry.line).length + (fits(entry) ? 10 : 0);
  const dropped = new Set();
  for (const key of new Set(entries.map(({ key }) => key).filter(Boolean))) {
    const versions = entries.filter((entry) => entry.key === key).sort((a, b) => worth(b) - worth(a));
    const isDisputed = versions.some(({ path }) => paths.has(path));
    if (!isDisputed && versions.filter(({ line }) => handsIn(line).length > 0).length < 2) continue;
    versions[0].line = versions.map(({ line }) => line).reduce(unite);
    for (const version of versions.slice(1)) dropped.add(version);
    for (const { path } of versions) paths.add(path);
    for (const hand of handsIn(versions.map(({ line }) => line).join(" ")))
      if (!handsIn(versions[0].line).includes(hand)) person.game.retired.add(hand);
  }
  for (const path of paths) {
    const comments = linesOf(sidesOf(files[path]).ours).filter((line) => line.startsWith("#"));
    const kept = entries.filter((entry) => entry.path === path && !dropped.has(entry));
    person.write({
      [path]: [...comments.map((line) => `${line}\n`), textOf(kept)].filter(Boolean).join("\n"),
    });
  }
}

/** After git has blended two trees. A blend that needed no help and no new signature must pass `--check` if `synced`. */
async function afterBlend(person, { clean, synced }) {
  const { game } = person;
  const blended = person.files();
  const disputes = () => {
    const all = Object.entries(signaturesIn(person.files())).filter(([, text]) => text.includes("<<<<<<<"));
    return new Map(all.map(([path, text]) => [path, sidesOf(text).disputed]));
  };
  person.loseTrack();
  person.saveRuby(person.classes());
  // The other side may have taken a deleted member's Ruby, and with it the lock's line.
  const [{ members, owners }, written] = [rubyIn(person.files()), entriesIn(blended)];
  for (const key of person.deleted) if (!members.has(key)) person.deleted.delete(key);
  // In a conflict the person may keep Ruby that one side had removed with its signature. If the union of the locks
  // still lists that, it differs from the lock as a deletion does.
  const declared = new Set(written.flatMap(({ key, owner }) => [key, owner]));
  // So does what one side of a disputed file has removed, of all that its merge base had.
  for (const path of disputes().keys()) {
    const base = await person.tryGit("cat-file", "blob", `:1:${path}`);
    const { ours, theirs } = sidesOf(blended[path]);
    const [inBase, ...inSides] = [base.stdout, ours, theirs].map((text) =>
      entriesIn({ [path]: text }).map(({ key }) => key),
    );
    for (const key of inBase) if (inSides.some((keys) => !keys.includes(key))) declared.delete(key);
  }
  for (const name of clean ? [] : [...members.keys(), ...owners.keys()])
    if (!declared.has(name) && game.pasts.some((past) => past.members.has(name) || past.owners.has(name)))
      game.excused.add(name);

  const disputed = [...disputes().values()];
  // A header in conflict decides whose the hand-written members below it are.
  const isGenerated = (text) => handsIn(text).length === 0 && !/^\s*(?:class|module) /m.test(text);
  if (disputed.length > 0 && disputed.every(isGenerated)) {
    const run = await person.sync({ conflicted: true });
    const left = [...disputes().keys()].join(" ");
    if (left) game.blame(run, [["a conflict in generated text is left", left]]);
    else game.count("conflicts resolved by sync");
  } else if (disputed.length > 0) {
    if (game.dice.chance(0.3)) await person.sync({ conflicted: true });
    game.count("conflicts resolved by hand");
  }
  resolveByHand(person, new Set(disputes().keys()));
  person.loseTrack();

  const untouched = clean && synced && differences(blended, person.files()).length === 0;
  const check = untouched && (await person.cli(["sync", "--check"]));
  const run = await person.sync();
  if (!check) return;
  game.count("clean merges");
  if (check.status !== 0 && differences(signaturesIn(blended), signaturesIn(run.after)).length === 0)
    game.blame(run, [["a clean merge fails --check", check.output]]);
}

export async function pull(person) {
  const other = partnerOf(person);
  let synced = true;
  for (const each of [other, person]) {
    await each.settle();
    if (!(await isClean(each))) synced = (await commitAll(each)) && synced;
  }
  const { status } = await person.tryGit("pull", "-q", "--no-rebase", "--no-commit", other.root, "main");
  const merging = existsSync(join(person.root, ".git/MERGE_HEAD"));
  if (status !== 0 && !merging) throw new Error("git could not start the merge");
  await afterBlend(person, { clean: status === 0, synced: synced && merging });
  if (merging) await commitAll(person);
}

/** Long spells apart end in conflicts over hand-written types. A short one gives the other kinds of merge. */
export async function pullSoon(person) {
  const other = partnerOf(person);
  await pull(person);
  await pull(other);
  const near = person.game.dice.chance(0.5) && only(EDITS, (name) => name === "add a member");
  for (const each of [person, other]) editRuby(each, near || EDITS);
  await pull(person);
}

/** Stashes the work, synced or not, or takes it up again on top of whatever has happened since. */
export async function stash(person) {
  person.mend();
  if (person.hasStash) {
    if (!(await isClean(person))) await commitAll(person);
    const { status } = await person.tryGit("stash", "apply", "-q");
    await person.git("stash", "drop", "-q");
    await person.git("reset", "-q");
    await afterBlend(person, { clean: status === 0, synced: false });
    person.game.count("stashes taken up again");
  } else {
    if (await isClean(person)) return false;
    await person.git("add", "-A");
    await person.git("stash", "-q");
    person.saveRuby(person.classes());
    person.loseTrack();
    person.deleted.clear();
  }
  person.hasStash = !person.hasStash;
}
