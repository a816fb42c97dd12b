import { error, type Message, note, warning } from "./diagnostic";

function nameOf(key: string): string {
  return `\`${key.replace(/ \(header\)$/, "")}\``;
}

export function brokenSignatures(reason: string): Message {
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

export function stillNamed(key: string): Message {
  return warning(
    "still-named",
    `${nameOf(key)} is no longer in the Ruby code, and is kept because this signature names it`,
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

export function typeDropped(key: string, dropped: string): Message {
  return note("type-dropped", `${nameOf(key)} no longer takes \`${dropped}\` in Ruby, so that was removed`);
}

export function lockDamaged(): Message {
  return warning(
    "lock-damaged",
    "the lock is damaged, so it is made anew: members that equal today's generation become the tool's, and the rest are yours",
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
