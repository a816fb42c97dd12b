// Takes Ruby's place. It notes its arguments, and hands in the working directory's report.json if there is one.
const { copyFileSync, existsSync, writeFileSync } = require("node:fs");

const args = process.argv.slice(2);
writeFileSync("arguments.json", JSON.stringify(args));
console.log("printed while loading");
if (!existsSync("report.json")) process.exit(7);
copyFileSync("report.json", args[args.findIndex((arg) => arg.endsWith("main.rb")) + 1]);
