// Preloaded into the command line, to make its Nth write go wrong: INTERRUPT=kill:N or full:N.
const fs = require("node:fs");

const [how, nth] = process.env.INTERRUPT.split(":");
const { writeFileSync } = fs;
let count = 0;

fs.writeFileSync = (path, content, options) => {
  if (typeof path !== "string" || ++count < Number(nth)) return writeFileSync(path, content, options);
  writeFileSync(path, content.slice(0, 20), options);
  if (how === "kill") process.kill(process.pid, "SIGKILL");
  throw Object.assign(new Error("no space left on device"), { code: "ENOSPC" });
};
