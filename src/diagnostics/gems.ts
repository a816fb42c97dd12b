import { error, type Message, warning } from "./diagnostic";

const FILES_NAMED = 3;

export function noGemfileLock(lock: string): Message {
  return error("no-gemfile-lock", `there is no ${lock}; run \`bundle install\` first`);
}

export function lockTurnedOff(): Message {
  return error(
    "no-gemfile-lock",
    "`lockfile false` leaves the bundle without a lock; set BUNDLE_LOCKFILE to a path, and run `bundle lock`",
  );
}

export function lockIsComputed(): Message {
  return error(
    "gemfile-lock-unknown",
    "only Ruby could tell which lock this means; set BUNDLE_LOCKFILE to its path",
  );
}

export function faultyGemfileLock(): Message {
  return error(
    "gemfile-lock-unreadable",
    "this is not a line that Bundler writes; run `bundle install` to mend the file",
  );
}

export function gemNotLocked(name: string, lock: string): Message {
  return error("gem-not-locked", `${name} is not in ${lock}`);
}

export function gemsMissing(gems: readonly string[]): Message {
  return warning(
    "gem-not-installed",
    `cannot find the source of ${gems.join(", ")}; run \`bundle install\`, or set GEM_PATH`,
  );
}

export function otherVersionUsed(name: string, locked: string, installed: string): Message {
  return warning(
    "gem-other-version",
    `${name} ${locked} is not installed, so its signatures are those of ${installed}`,
  );
}

/** `faults` are of the form `path:line: cause`. */
export function gemPartlyRead(name: string, faults: readonly string[]): Message {
  const more = faults.length > FILES_NAMED ? `; and ${faults.length - FILES_NAMED} more` : "";
  return warning(
    "gem-partly-read",
    `some files of ${name} are left out: ${faults.slice(0, FILES_NAMED).join("; ")}${more}`,
  );
}

export function ownSignaturesUnused(name: string, fault: string): Message {
  return warning(
    "gem-signatures-unused",
    `${name} has signatures of its own, but they would not load: ${fault}`,
  );
}

export function gemFailed(name: string, { message }: Message): Message {
  return error("gem-failed", `${name} gets no signatures: ${message}`);
}

export function gemRecordDamaged(): Message {
  return error(
    "gem-signatures-damaged",
    "this file is missing or damaged; run `rbs-proto gems` to write it again",
  );
}

export function gemRecordTooNew(): Message {
  return error("gem-signatures-too-new", "a newer rbs-proto wrote this file; upgrade to use it");
}
