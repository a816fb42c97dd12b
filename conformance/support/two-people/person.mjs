/** One person's working tree, and the runs of sync in it, each of which goes before the oracle. */
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { run } from "../process.mjs";
import * as oracle from "./oracle.mjs";
import { classesIn, filesOf, isRuby, rubyIn, slotsOf } from "./ruby.mjs";
import { entriesIn, only, placesIn } from "./signatures.mjs";
import { laterKeys } from "./successors.mjs";

export function readTree(root) {
  const entries = ["lib", "sig"]
    .filter((name) => existsSync(join(root, name)))
    .flatMap((name) => readdirSync(join(root, name), { recursive: true, withFileTypes: true }));
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.sort().map((path) => [relative(root, path), readFileSync(path, "utf8")]));
}

/** A file whose text is `undefined` is removed. */
export function writeTree(root, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    if (text === undefined) rmSync(join(root, path), { force: true });
    else writeFileSync(join(root, path), text);
  }
}

export class Person {
  /** The Ruby that the last sync saw, until git, a kill or broken input leaves it unsure what the lock knows. */
  seen;
  /** The files as the last plain sync left them. */
  synced = {};
  /** The Ruby file that is saved half-typed, as `{ path, whole, seen }`. */
  broken;
  /** Members deleted by hand: those that the next sync will see so, and those that must stay so. */
  deleting = [];
  deleted = new Set();
  /** Earlier states of the Ruby, to go back to. */
  undo = [];
  hasStash = false;

  constructor(game, name) {
    Object.assign(this, { game, name, root: join(game.folder, name) });
  }

  files = () => readTree(this.root);
  write = (files) => writeTree(this.root, files);
  isSynced = () => oracle.differences(this.synced, this.files()).length === 0;
  /** The files, with a half-typed one as it was meant. */
  meant = (files = this.files()) =>
    this.broken ? { ...files, [this.broken.path]: this.broken.whole } : files;
  classes = () => classesIn(this.meant());

  restore(files, current = this.files()) {
    this.write(Object.fromEntries(oracle.differences(files, current).map((path) => [path, files[path]])));
  }

  saveRuby(classes) {
    const [files, current] = [filesOf(classes), only(this.meant(), isRuby)];
    if (this.broken && files[this.broken.path] !== this.broken.whole) this.mend();
    this.restore(files, current);
  }

  mend() {
    if (this.broken) this.write({ [this.broken.path]: this.broken.whole });
    this.broken = undefined;
  }

  loseTrack() {
    this.seen = undefined;
    this.deleting = [];
    if (this.broken) this.broken.seen = undefined;
  }

  async start(program, args, options) {
    const env = { ...this.game.env, ...options?.env };
    const result = await run(program, args, { cwd: this.root, timeout: 60_000, ...options, env });
    const output = (result.stdout + result.stderr).trim();
    const command = [program === "git" ? "git" : "rbs-proto", ...args.slice(program === "git" ? 0 : 1)].join(
      " ",
    );
    this.game.log.push(
      `    $ ${command} => ${result.status}`,
      ...(output.match(/.+/g) ?? []).map((line) => `      ${line}`),
    );
    return { ...result, output };
  }

  cli = (args, options) => this.start(process.execPath, [this.game.cli, ...args], options);
  tryGit = (...args) => this.start("git", args);

  async git(...args) {
    const { status, stdout, output } = await this.tryGit(...args);
    if (status !== 0) throw new Error(`git ${args.join(" ")}: ${output}`);
    return stdout;
  }

  /** Judges what `act` does to the files by the rules that hold for any run, even a killed one. */
  async judged(act, mayGo) {
    const { game } = this;
    const before = this.files();
    const now = rubyIn(this.meant(before));
    game.remember(now);
    // What is there before the run has come by git, or with the types of a renamed member.
    for (const { key } of entriesIn(before)) this.deleted.delete(key);
    const result = await act();
    const exact = Boolean(this.seen);
    const run = {
      ...result,
      game,
      before,
      after: this.files(),
      now,
      exact,
      pasts: exact ? [this.seen] : game.pasts,
    };
    const later = (key) => run.pasts.flatMap((past) => laterKeys(past, now, key, exact));
    // A deletion may follow a rename too, and then says nothing more about the old name.
    const excused = new Set(run.pasts.flatMap(({ members }) => [...members.keys()]).filter(game.isExcused));
    for (const key of excused) for (const each of later(key)) game.excuseLike(key, each, now);
    for (const key of this.deleted) if (later(key).length > 0) this.deleted.delete(key);
    game.blame(run, [
      ...oracle.losses(run, mayGo),
      ...oracle.misplacements(run),
      ...oracle.revivals(run, this.deleted),
    ]);
    if (/internal-|\n {4}at /.test(result.output)) game.blame(run, [["sync crashed", result.output]]);
    this.tally(run);
    return run;
  }

  tally({ before, after }) {
    const origins = placesIn(before);
    for (const { hand, key, slot } of placesIn(after)) {
      if (slot) this.game.slots.get(hand).add(slot);
      const froms = origins.filter((from) => from.hand === hand);
      if (froms.length !== 1) continue;
      const [from] = froms;
      if (!from.slot !== !slot) this.game.count(slot ? "types returned" : "types set aside");
      else if (from.slot !== slot) this.game.count("types that followed a parameter");
      else if (from.key !== key) this.game.count("types that followed a member or class");
    }
  }

  /** A plain sync. With `conflicted`, conflict markers may stop it. */
  async sync({ conflicted = false, prune = false, env } = {}) {
    const { game, broken } = this;
    const { members } = rubyIn(this.meant());
    const mayGo = ({ key, slot }) =>
      prune && (!slot || !members.has(key) || !slotsOf(members.get(key)).includes(slot));
    if (prune) for (const key of this.deleted) if (!members.has(key)) this.deleted.delete(key);
    const run = await this.judged(() => this.cli(prune ? ["sync", "--prune"] : ["sync"], { env }), mayGo);
    for (const { hand } of placesIn(run.before).filter(mayGo)) game.retired.add(hand);
    if (run.status !== (broken ? 2 : 0) && !conflicted)
      game.blame(run, [["sync has the wrong exit status", run.output]]);
    if (broken?.seen) game.blame(run, oracle.changesFrom(run, broken.path, broken.seen));
    if (broken) game.count("syncs of half-typed code");
    if (run.status !== 0) {
      Object.assign(this, { seen: undefined, deleting: [] });
      return run;
    }
    game.blame(run, [...oracle.leftAside(run), ...oracle.gaps(run)]);
    game.mustLoad(run);
    for (const key of this.deleting) if (members.has(key)) this.deleted.add(key);
    for (const key of this.deleted) {
      if (members.has(key) && this.seen?.members.has(key) === false)
        game.count("deletions that outlasted their Ruby");
    }
    Object.assign(this, { seen: run.now, synced: run.after, deleting: [] });
    return run;
  }

  async settle() {
    this.mend();
    if (!this.seen || !this.isSynced()) await this.sync();
  }
}
