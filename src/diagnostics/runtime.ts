import { error, type Message, warning } from "./diagnostic";

export function badRubyCommand(problem: string): Message {
  return error("ruby-command-invalid", `--ruby ${problem}`);
}

export function rubyNotStarted(program: string, reason: string): Message {
  return error(
    "ruby-not-found",
    `cannot run \`${program}\` (${reason}); \`runtime\` needs Ruby 3.0 or later: install it, or name it with --ruby`,
  );
}

/** `how` completes "it …". */
export function noReport(program: string, how: string): Message {
  return error("ruby-failed", `\`${program}\` ${how} before it had reported what it loaded`);
}

export function requireFailed(feature: string, reason: string): Message {
  return error("require-failed", `cannot load ${feature}: ${reason}`);
}

export function exitedWhileLoading(feature: string, status: string): Message {
  return warning(
    "exit-while-loading",
    `${feature} exited with status ${status} while loading; what it had defined by then is described`,
  );
}

export function constantUnreadable(name: string, reason: string): Message {
  return warning("constant-unreadable", `${name} is left out, since reading it failed: ${reason}`);
}

export function noSuchOwner(name: string): Message {
  return error("method-owner-not-found", `--method-owner ${name} is no loaded class or module`);
}

export function patternUnmatched(pattern: string): Message {
  return error(
    "pattern-unmatched",
    `no loaded class or module matches ${pattern}; load its code with -r or -R, and perhaps --autoload`,
  );
}

export function sourceUnused(reason: string): Message {
  return warning("runtime-source-unused", `its methods get no comments or types from this file: ${reason}`);
}
