// Stands in for a Ruby process with the recorder: it logs its first argument, and ends as its second says.
const { writeFileSync } = require("node:fs");

const [log, ending = "0"] = process.argv.slice(2);
if (process.env.RUBYOPT.includes("rbs_proto_trace"))
  writeFileSync(`${process.env.RBS_PROTO_TRACE}/1.log`, log);
console.log("ran");
if (ending.startsWith("SIG")) process.kill(process.pid, ending);
else process.exit(Number(ending));
