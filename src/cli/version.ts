import { version } from "../../package.json";
import type { Command } from "./command";
import { writeStandardOutput } from "./streams";

export const VERSION_COMMAND: Command = {
  name: "version",
  summary: "Print the version",
  operands: { usage: "", least: 0, most: 0 },
  options: [],
  examples: [],
  run: async () => writeStandardOutput(`${version}\n`),
};
