import { error, type Message, note, warning } from "./diagnostic";

export function notAnnotated(members: readonly string[], reason: string): Message {
  return note(
    "not-annotated",
    `${members.join(", ")} ${members.length > 1 ? "are" : "is"} not annotated: ${reason}`,
  );
}

export function programChanged(): Message {
  return error(
    "program-changed",
    "with the comments added, Ruby would not read the same program from this file, so it was not written",
  );
}

export function typeChanges(member: string): Message {
  return note(
    "type-changes",
    `with the comments in place, \`${member}\` gets another type, and no comment can keep it`,
  );
}

export function takenForConstant(name: string): Message {
  return note(
    "taken-for-constant",
    `the comments name \`${name}\`, which rbs takes for a constant, so Steep with \`inline: true\` will not find that type; define it with \`class\` or \`module\``,
  );
}

export function sourceChanged(): Message {
  return error(
    "changed-meanwhile",
    "it was changed while annotate ran, so it was not written; run annotate again",
  );
}

export function declaredTwice(key: string): Message {
  return warning(
    "declared-inline",
    `\`${key}\` is also declared by a Ruby file that Steep reads inline, and rbs takes only one declaration; move its type there, and remove it here`,
  );
}

export function unreadInlinePaths(): Message {
  return warning(
    "steepfile-unread",
    "these paths are computed, so sync cannot tell which files Steep reads inline; list them under `inline` in .rbs-proto.yml",
  );
}

export function unknownDialect(name: string): Message {
  return error("usage", `this build of rbs-proto cannot write the dialect ${name}`);
}
