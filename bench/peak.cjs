// Preloaded into a measured Node process: ends its standard error with its peak memory.
const { readFileSync, writeSync } = require("node:fs");

// Not `resourceUsage().maxRSS`, which starts from the size of the parent. A worker thread's line is not the last.
process.on("exit", () =>
  writeSync(2, `peak ${/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]} kB\n`),
);
