/** Our parser, printer and Prettier plugin against the real parser, over every .rbs file of both rbs gems. */
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { RBS_VERSIONS } from "../pins.mjs";
import { filesUnder, outputOf, rbsEnv, ROOT, ruby, run, scratch } from "../support/index.mjs";

const require = createRequire(import.meta.url);

export default async function check(report) {
  const { parseRbs, printRbs } = require(join(ROOT, "dist/index.js"));
  for (const [major, version] of Object.entries(RBS_VERSIONS)) {
    const env = await rbsEnv(major);
    const gem = join(env.GEM_HOME, "gems", `rbs-${version}`);
    const names = filesUnder(gem, ".rbs").map((path) => relative(gem, path));
    const [printed, formatted] = ["printed", "formatted"].map((name) => scratch("rbs-syntax", version, name));
    for (const name of names) {
      const text = printRbs(parseRbs(readFileSync(join(gem, name), "utf8")), { printWidth: 80 });
      mkdirSync(dirname(join(printed, name)), { recursive: true });
      writeFileSync(join(printed, name), text);
      cpSync(join(gem, name), join(formatted, name));
    }
    const compare = async (label, folder, ...flags) => {
      const differing = await outputOf(
        ruby([join(ROOT, "conformance/tools/declarations.rb"), gem, folder, ...flags], { env }),
      );
      report(
        `rbs ${version}: ${label}`,
        names.length > 0 && differing === "",
        differing || `${names.length} files`,
      );
    };
    await compare("the same declarations after parse and print", printed);

    await outputOf(prettier(formatted, "--write"));
    await compare("the same declarations and comments after Prettier", formatted, "--all-comments");
    const again = await prettier(formatted, "--list-different");
    report(
      `rbs ${version}: a second format changes nothing`,
      again.status === 0,
      again.stdout + again.stderr,
    );
  }
}

function prettier(cwd, action) {
  const args = [
    "--no-config",
    "--no-editorconfig",
    "--plugin",
    join(ROOT, "dist/prettier.js"),
    action,
    "**/*.rbs",
  ];
  return run(process.execPath, [require.resolve("prettier/bin/prettier.cjs"), ...args], { cwd });
}
