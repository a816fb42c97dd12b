const { execFileSync } = require("node:child_process");
const { join } = require("node:path");

// The tests of the command line run the bundle.
module.exports = () => {
  execFileSync(process.execPath, [join(__dirname, "../../scripts/build.mjs")], { stdio: "inherit" });
};
