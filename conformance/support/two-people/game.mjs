/**
 * Two people work on one project, each in a clone of their own, by steps that a seed decides. The command line is a
 * black box. The folder gets `log.txt`, and for the first fault of each kind the files before and after the run.
 */
import { chmodSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import * as desk from "./desk-steps.mjs";
import { addClass } from "./edits.mjs";
import { commitSome, pull, pullSoon, stash } from "./git-steps.mjs";
import { Person, writeTree } from "./person.mjs";
import { IGNORED } from "./ruby.mjs";
import { signaturesIn } from "./signatures.mjs";

/** Each step, with how often it is taken. */
const STEPS = [
  [32, "edits Ruby", desk.editRuby],
  [24, "writes a type", desk.writeType],
  [10, "syncs", (person) => person.sync()],
  [4, "undoes an edit", desk.undoRuby],
  [4, "cuts and pastes", desk.cutAndPaste],
  [3, "renames between two syncs", desk.rename],
  [3, "breaks or mends a Ruby file", desk.halfType],
  [1.5, "deletes a signature", desk.deleteSignature],
  [0.5, "deletes a signature, then cuts and pastes its Ruby", desk.cutDeleted],
  [1, "regenerates ignored Ruby", desk.regenerateIgnored],
  [1, "syncs twice", desk.syncTwice],
  [0.5, "prunes", desk.prune],
  [2.5, "kills a sync", desk.kill],
  [0.5, "starts two syncs", desk.race],
  [3, "commits some files", commitSome],
  [1, "pulls", pull],
  [1, "catches up, works briefly and pulls", pullSoon],
  [1.5, "stashes or unstashes", stash],
];

/** A run in which one of these never happened has not tested it. */
export const EVENTS = [
  "types set aside",
  "types returned",
  "types that followed a member or class",
  "types that followed a parameter",
  "deletions that outlasted their Ruby",
  "syncs of half-typed code",
  "kills that hit",
  "pairs of syncs at once",
  "commits that the hook refused",
  "commits checked out",
  "hooks with unstaged changes stashed",
  "stashes taken up again",
  "clean merges",
  "conflicts resolved by sync",
  "conflicts resolved by hand",
];

const PROJECT = {
  // The width keeps each member on one line.
  ".rbs-proto.yml": "stubs: sig/stubs.rbs\nprint-width: 300\n",
  ".gitattributes": ".rbs-proto.lock merge=union\n",
  ".gitignore": `${IGNORED}\n`,
  "lib/.keep": "",
};

function diceFor(seed) {
  let [state, last] = [seed, 0];
  const next = () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(next() * limit);
  return {
    below,
    chance: (odds) => next() < odds,
    pick: (list) => list[below(list.length)],
    serial: () => ++last,
  };
}

/** A member, its class, and its outermost namespace. */
const scopesOf = (key) => [key, key.split(/[#.]/)[0], key.split(/::|[#.]/)[0]];

class Game {
  step = 0;
  log = [];
  counts = {};
  faults = new Map();
  /** The runs whose signatures have to load, by those signatures. */
  trees = new Map();
  /** Every state of the Ruby that a sync has seen. */
  pasts = [];
  /** For each hand, the slots that it has been in. */
  slots = new Map();
  /** The hands that somebody has replaced or deleted, and the members and classes that somebody has deleted. */
  retired = new Set();
  excused = new Set();

  constructor({ cli, seed, folder }) {
    Object.assign(this, { cli, folder, dice: diceFor(seed) });
    this.people = [new Person(this, "one"), new Person(this, "other")];
    // Neither the user's settings nor a repository that the tests themselves run in may reach the game's git.
    const inherited = Object.keys(process.env).filter((name) => name.startsWith("GIT_"));
    this.env = {
      ...Object.fromEntries(inherited.map((name) => [name, undefined])),
      GIT_CONFIG_GLOBAL: "/dev/null",
      GIT_CONFIG_NOSYSTEM: "1",
      GAME_NODE: process.execPath,
      GAME_CLI: cli,
    };
  }

  count = (event) => (this.counts[event] = (this.counts[event] ?? 0) + 1);
  remember = (ruby) => this.pasts.push(ruby);
  isExcused = (key) => scopesOf(key).some((name) => this.excused.has(name));

  /** Carries the deletion of a member, or of its class or namespace if that is gone too, over to its successor. */
  excuseLike(key, successor, now) {
    const [old, next] = [scopesOf(key), scopesOf(successor)];
    this.excused.add(successor);
    if (!now.owners.has(old[1]))
      for (const index of [1, 2]) if (this.excused.has(old[index])) this.excused.add(next[index]);
  }

  mustLoad(run) {
    const text = JSON.stringify(signaturesIn(run.after)).replace(/:hand\d+/g, ":hand");
    if (!this.trees.has(text)) this.trees.set(text, { ...run, step: this.step });
  }

  blame({ start = {}, before, after, step = this.step }, faults) {
    for (const [kind, text] of faults) {
      const detail = text.replace(/.* (warning|note): .*\n/g, "").slice(0, 500);
      this.log.push(`    FAULT in step ${step}: ${kind}: ${detail}`);
      if (this.faults.has(kind)) continue;
      const folder = join(this.folder, `${step} ${kind}`.replace(/\W+/g, "-"));
      for (const [name, files] of Object.entries({ start, before, after }))
        if (Object.keys(files).length > 0) writeTree(join(folder, name), { ...PROJECT, ...files });
      this.faults.set(kind, { kind, detail, step, folder });
    }
  }

  async setUp() {
    const [one, other] = this.people;
    const classes = [];
    while (classes.length < 4) addClass(this.dice, classes);
    mkdirSync(other.root, { recursive: true });
    one.write(PROJECT);
    one.saveRuby(classes);
    for (const person of this.people) {
      await person.git("init", "-q", "-b", "main");
      await person.git("config", "user.name", person.name);
      await person.git("config", "user.email", `${person.name}@example.invalid`);
    }
    await one.sync();
    await one.git("add", "-A");
    await one.git("commit", "-q", "-m", "Start");
    await other.git("pull", "-q", one.root, "main");
    // Git hides the hook's exit status.
    const hook = `"$GAME_NODE" "$GAME_CLI" sync --fail-on-change --tracked\ns=$?; echo $s > .git/hook-status; exit $s`;
    for (const person of this.people) {
      person.write({ ".git/hooks/pre-commit": `#!/bin/sh\n${hook}\n` });
      chmodSync(join(person.root, ".git/hooks/pre-commit"), 0o755);
    }
  }
}

/**
 * Plays one game in an empty `folder`. `judge` resolves a list of signature trees to what keeps each from loading.
 * Resolves to the counts of `EVENTS`, and the first fault of each kind with a report that says how to find it again.
 */
export async function play({ cli, seed, steps, folder, judge }) {
  const game = new Game({ cli, seed, folder });
  const { dice, log } = game;
  const bag = STEPS.flatMap((step) => Array(step[0] * 2).fill(step));
  try {
    await game.setUp();
    let [person] = game.people;
    for (game.step = 1; game.step <= steps;) {
      if (dice.chance(0.15)) person = dice.pick(game.people);
      const [, name, act] = dice.pick(bag);
      const mark = log.push(`${game.step}. ${person.name} ${name}`) - 1;
      if ((await act(person)) === false) log.length = mark;
      else game.step++;
    }
  } catch (error) {
    game.blame({ before: {}, after: {} }, [["the game cannot go on", error.stack]]);
  }
  const runs = [...game.trees.values()];
  const complaints = await judge(runs.map(({ after }) => signaturesIn(after)));
  runs.forEach(
    (run, index) => complaints[index] && game.blame(run, [["the signatures do not load", complaints[index]]]),
  );
  writeTree(folder, { "log.txt": `${log.join("\n")}\n` });

  const stepsUpTo = (last) =>
    log.filter((line) => parseInt(line) > last - 8 && parseInt(line) <= last && /^\d+\. /.test(line));
  const faults = [...game.faults.values()].map(({ kind, detail, step, folder }) => ({
    kind,
    report: [
      `seed ${seed}, step ${step}: ${kind}: ${detail}`,
      stepsUpTo(step).join("; "),
      `see ${folder} and log.txt beside it`,
    ].join("\n"),
  }));
  return { faults, counts: game.counts, trees: runs.length };
}
