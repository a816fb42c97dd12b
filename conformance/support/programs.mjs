/** The programs that the checks take from the path. Where one is missing or too old, they say what they need. */
import { run } from "./process.mjs";

/** Where the message sends people. */
const GUIDE = "docs/architecture.md, under Tests, says how to get it";

/** A fault of the machine and not of the product, so its message is all that there is to show. */
export class MissingProgram extends Error {}

/** Resolves to the first two parts of the program's version, which `fits` must accept. */
async function need(program, wanted, fits) {
  const { stdout } = await run(program, ["--version"]).catch(() => ({ stdout: "" }));
  const version = /(\d+)\.(\d+)/.exec(stdout);
  if (version && fits(Number(version[1]), Number(version[2]))) return version[0];
  const found = version ? `it is ${version[0]}` : "there is none";
  throw new MissingProgram(`\`${program}\` on the path must be ${wanted}, and ${found}; ${GUIDE}`);
}

/** A Ruby, as `{ program, version }`. */
const rubyNamed = (program, wanted, fits) => {
  let found;
  return () => (found ??= need(program, wanted, fits).then((version) => ({ program, version })));
};

export const currentRuby = rubyNamed("ruby", "Ruby 4.0 or later", (major) => major >= 4);

export const oldestRuby = rubyNamed("ruby3.1", "Ruby 3.1", (major, minor) => major === 3 && minor === 1);

export const needPreCommit = () => need("pre-commit", "pre-commit 4 or later", (major) => major >= 4);

/** For a script to call first, so that the wrong Ruby is one line and not a failure of each check. */
export async function exitWithoutCurrentRuby() {
  await currentRuby().catch((error) => {
    console.error(error.message);
    process.exit(2);
  });
}
