const { transformSync } = require("esbuild");

// Types are stripped, not checked: `npm run typecheck` covers the source.
module.exports = {
  process: (source, sourcefile) =>
    transformSync(source, { loader: "ts", format: "cjs", target: "node20", sourcemap: "inline", sourcefile }),
};
