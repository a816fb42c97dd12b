const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { transformSync } = require("esbuild");

// It decides how class fields are compiled, which must be as in the build.
const tsconfigRaw = readFileSync(join(__dirname, "../../tsconfig.json"), "utf8");
const OPTIONS = { loader: "ts", format: "cjs", target: "node20", sourcemap: "inline", tsconfigRaw };

// Types are stripped, not checked: `npm run typecheck` covers the source.
module.exports = {
  process: (source, sourcefile) => transformSync(source, { ...OPTIONS, sourcefile }),
};
