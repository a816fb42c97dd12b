// Preloaded into the command line. It counts the moments before and after each write under sig/, and says how many
// there were. With KILL_AT=N the process dies at the Nth.
const fs = require("node:fs");

let moments = 0;
const pass = () => ++moments === Number(process.env.KILL_AT) && process.kill(process.pid, "SIGKILL");

for (const name of ["writeFileSync", "renameSync", "rmSync"]) {
  const original = fs[name];
  fs[name] = (path, ...rest) => {
    const counts = /(^|\/)sig\//.test(String(path).replace(process.cwd(), ""));
    if (counts) pass();
    const result = original(path, ...rest);
    if (counts) pass();
    return result;
  };
}
process.on("exit", () => fs.writeSync(2, `moments: ${moments}\n`));
