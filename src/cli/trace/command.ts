import type { Command } from "../command";
import { PATHS } from "../config";
import { flag, type Option } from "../option";
import { EVIDENCE_OPTIONS, EXCLUDE, SIG } from "../options";

export const RESET: Option<boolean> = flag({
  name: "reset",
  describe: "Drop the observations of earlier runs",
});

export const TRACE_COMMAND: Command = {
  name: "trace",
  summary: "Run the tests and record the classes that they show (runs your code, and needs Ruby)",
  operands: { usage: "-- <command...>", least: 1, most: Infinity },
  runsFromRoot: "orBundle",
  options: [RESET, SIG, PATHS, EXCLUDE, ...EVIDENCE_OPTIONS],
  examples: [
    ["trace -- bundle exec rspec", "Record for the next sync"],
    ["trace --reset -- bin/rails test", "Start again"],
    ["trace --paths src --observed seen.txt -- rake", "Watch src, for rb --observed seen.txt"],
  ],
  run: async (invocation) => (await import("./run")).runTrace(invocation),
};
