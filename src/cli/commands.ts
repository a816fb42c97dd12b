import { ANNOTATE_COMMAND } from "./annotate/command";
import type { Command } from "./command";
import { GEMS_COMMAND } from "./gems/command";
import { DRIFT_COMMAND } from "./drift/command";
import { RBI_COMMAND, RB_COMMAND } from "./generate/commands";
import { INIT_COMMAND } from "./init/command";
import { LOOKUP_COMMANDS } from "./lookup/commands";
import { RUNTIME_COMMAND } from "./runtime/command";
import { SYNC_COMMAND } from "./sync/commands";
import { TRACE_COMMAND } from "./trace/command";
import { VERSION_COMMAND } from "./version";

/** In the order of the help. */
export const COMMANDS: readonly Command[] = [
  INIT_COMMAND,
  RB_COMMAND,
  RBI_COMMAND,
  SYNC_COMMAND,
  DRIFT_COMMAND,
  TRACE_COMMAND,
  ANNOTATE_COMMAND,
  GEMS_COMMAND,
  RUNTIME_COMMAND,
  ...LOOKUP_COMMANDS,
  VERSION_COMMAND,
];
