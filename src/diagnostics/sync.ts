import { counted } from "../text/counted";
import { error, type Message, note, warning } from "./diagnostic";

const KEYS_IN_NOTE = 3;

/** As `--regenerate` takes it. */
export function plainKey(key: string): string {
  return key.replace(/^::| \(\w+\)$/g, "");
}

export function nameOf(key: string): string {
  return `\`${plainKey(key)}\``;
}

export function regenerateCommand(key: string): string {
  return commandFor([plainKey(key)]);
}

function commandFor(given: readonly string[]): string {
  const names = new Set(given);
  // A reader stands for its writer too.
  const needed = [...names].filter((name) => !name.endsWith("=") || !names.has(name.slice(0, -1)));
  return `\`rbs-proto sync ${needed.map((name) => `--regenerate ${shellWord(name)}`).join(" ")}\``;
}

/** As it has to be typed in a shell. */
export function shellWord(text: string): string {
  return /^[\w./=:@%+,-][\w./=:@%+,#-]*$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

export function brokenFileLeftAlone(reason: string): Message {
  return error(
    "rbs-syntax-error",
    `${reason}; the file is left alone, and nothing that it may declare is added elsewhere`,
  );
}

export function goneFromRuby(key: string): Message {
  return warning(
    "gone-from-ruby",
    `${nameOf(key)} is no longer in the Ruby code, and is kept for what was written by hand; --prune removes edited members`,
  );
}

export function maybeRenamed(old: string, now: string): Message {
  return note(
    "maybe-renamed",
    `${nameOf(old)} is gone and ${nameOf(now)} is new, but their code does not prove a rename; if it is one, move your types over`,
  );
}

export function stillNamed(key: string): Message {
  return warning(
    "still-named",
    `${nameOf(key)} is no longer in the Ruby code, and is kept because this signature names it`,
  );
}

export function deletedYetNeeded(name: string): Message {
  return warning(
    "still-named",
    `${nameOf(name)} was deleted, and is declared again, empty, because this signature needs it`,
  );
}

export function cannotReshape(key: string, before: string, after: string): Message {
  return warning(
    "shape-changed",
    `${nameOf(key)} changed in Ruby from \`${before}\` to \`${after}\`; its hand-written type is kept, so update it by hand`,
  );
}

export function headerChanged(name: string): Message {
  return warning(
    "shape-changed",
    `the kind or superclass of \`${name.slice(2)}\` changed in Ruby; its hand-written header is kept, so update it by hand`,
  );
}

export function setAside(key: string, text: string): Message {
  return note(
    "set-aside",
    `\`${text.replace(/\s+/g, " ")}\` of ${nameOf(key)} no longer fits the Ruby code; it is set aside in the lock, and comes back when it fits again`,
  );
}

export function lockDamaged(): Message {
  return warning(
    "lock-damaged",
    "the lock is damaged here, so this line is dropped; what it spoke of is yours, unless that is just as the code gives it",
  );
}

export function lockConflicted(): Message {
  return warning(
    "lock-damaged",
    "the lock is damaged by merge conflict markers, so it is made anew from both sides",
  );
}

export function lockTooNew(version: number): Message {
  return error(
    "lock-version",
    `the lock has version ${version}, which only a newer rbs-proto reads; upgrade, or delete the lock`,
  );
}

export function allDeleted(): Message {
  return note(
    "all-deleted",
    "every signature file was deleted, and what is deleted stays so; delete the lock too to start again",
  );
}

export function changedMeanwhile(): Message {
  return error("changed-meanwhile", "it was changed while sync ran, so it was not written; run sync again");
}

export function unencodable(encoding: string): Message {
  return error(
    "unencodable",
    `its encoding, ${encoding}, cannot hold the new text, so it was not written; convert it to UTF-8`,
  );
}

export function notAFolder(): Message {
  return error("not-a-folder", "this is not a folder; --sig names the folder that holds the signatures");
}

export function noStandardInput(): Message {
  return error("usage", "sync follows files, so it cannot read standard input; see `rbs-proto sync --help`");
}

export function conflictResolved(): Message {
  return note("conflict-resolved", "only generated text was in conflict here, so it was generated again");
}

export function conflictLeftAlone(): Message {
  return error(
    "rbs-syntax-error",
    "a merge conflict holds text that sync is not known to have written, so the file is left alone; resolve it, keeping the hand edits of both sides, and sync again",
  );
}

/** An edited header goes by its key, since the name of its class stands for all the members too. */
export function changedByHand(edited: readonly string[], deleted: readonly string[]): Message {
  const listed = (keys: readonly string[], state: string): string[] => {
    const more = keys.length > KEYS_IN_NOTE ? ` and ${keys.length - KEYS_IN_NOTE} more` : "";
    const names = keys.slice(0, KEYS_IN_NOTE).map(nameOf).join(", ");
    return keys.length === 0 ? [] : [`${names}${more} ${keys.length === 1 ? "is" : "are"} ${state}`];
  };
  const found = [...listed(edited, "edited"), ...listed(deleted, "deleted")].join(", and ");
  return note(
    "changed-by-hand",
    `${found}, which sync takes as your wish; for the generated text, run ${commandFor([...edited, ...deleted.map(plainKey)])}`,
  );
}

export function moreChangedByHand(files: number): Message {
  return note(
    "changed-by-hand",
    `${counted(files, "more file")} with edits or deletions, which sync takes as your wish`,
  );
}

export function wouldCapture(name: string, meaning: string): Message {
  return warning(
    "left-out",
    `${nameOf(name)} is left out, since this signature would then mean it in place of \`${meaning}\`; write that name in full here, then run ${regenerateCommand(name)}`,
  );
}

export function wouldHide(key: string, hidden: string): Message {
  return warning(
    "left-out",
    `${nameOf(key)} is left out, since the prepended method would hide your type of ${nameOf(hidden)}; to add it all the same, run ${regenerateCommand(key)}`,
  );
}

export function ancestorLeftOut(key: string, lacking: string): Message {
  return warning(
    "left-out",
    `${nameOf(key)} needs ${nameOf(lacking)}, which has no signature, so that part is left out; to get both, run ${regenerateCommand(lacking)}`,
  );
}

export function nothingToRegenerate(name: string): Message {
  return error(
    "unknown-name",
    `neither the Ruby code nor the lock has \`${name}\`; --regenerate takes names such as Shop::Cart, Shop::Cart#add and Shop::Cart.new`,
  );
}

export function metHandWritten(): Message {
  return note(
    "hand-written",
    "there are hand-written signatures, and a plain sync adds all that they lack; to add nothing and follow only later changes, start with `rbs-proto sync --adopt` instead",
  );
}

export function notTracked(reason: string): Message {
  return error("git-failed", `--tracked needs git, which failed: ${reason}`);
}

export function manifestUnreadable(): Message {
  return warning(
    "manifest-unreadable",
    "this is no list of `dependencies`, each with a `name`, so it is left as it is",
  );
}
