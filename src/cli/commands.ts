import type { Command } from "./command";
import { RBI_COMMAND, RB_COMMAND } from "./generate/commands";
import { VERSION_COMMAND } from "./version";

/** In the order of the help. */
export const COMMANDS: readonly Command[] = [RB_COMMAND, RBI_COMMAND, VERSION_COMMAND];
