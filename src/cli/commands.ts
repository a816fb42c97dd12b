import type { Command } from "./command";
import { RBI_COMMAND, RB_COMMAND } from "./generate/commands";
import { LOOKUP_COMMANDS } from "./lookup/commands";
import { RUNTIME_COMMAND } from "./runtime/command";
import { SYNC_COMMAND } from "./sync/commands";
import { VERSION_COMMAND } from "./version";

/** In the order of the help. */
export const COMMANDS: readonly Command[] = [
  RB_COMMAND,
  RBI_COMMAND,
  SYNC_COMMAND,
  RUNTIME_COMMAND,
  ...LOOKUP_COMMANDS,
  VERSION_COMMAND,
];
