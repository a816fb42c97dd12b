/** Installs the package outside the checkout in every way that the README offers, and runs the main job. */
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { outputOf, ROOT, run } from "../support/index.mjs";

const SOURCE = 'class Greeter\n  def greet = "hi".upcase\nend\n';
const EXPECTED = "class Greeter\n  def greet: () -> String\nend\n";
const QUIETLY = ["--prefer-offline", "--no-audit", "--no-fund"];

const LIBRARY_USER = `
import { generate } from "rbs-proto";
import { languages } from "rbs-proto/prettier";
const { text } = generate([{ path: "greeter.rb", content: ${JSON.stringify(SOURCE)} }]);
if (languages.length > 0) console.log(text.trimEnd());
`;

/** A repository of the files as they are now, so that uncommitted changes count and the checkout stays as it is. */
async function copyAsRepository(folder) {
  const listed = await outputOf(run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]));
  for (const file of listed.split("\0").filter((name) => name !== "" && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(folder, file));
  }
  const git = (...args) => outputOf(run("git", args, { cwd: folder }));
  await git("init", "--quiet");
  await git("add", "--all");
  await git(
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "commit",
    "--quiet",
    "--message=Copy",
  );
}

function makeProject(folder) {
  mkdirSync(join(folder, "lib"), { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "private": true }\n');
  writeFileSync(join(folder, "lib/greeter.rb"), SOURCE);
  return folder;
}

export default async function check(report) {
  const base = mkdtempSync(join(tmpdir(), "rbs-proto-install-"));
  const expectOutput = async (label, running, expected = EXPECTED) => {
    const { status, stdout, stderr } = await running;
    const passed = status === 0 && stdout === expected;
    report(label, passed, passed ? "" : `exit status ${status}\n${stdout}${stderr}`);
  };
  try {
    const repository = join(base, "repository");
    await copyAsRepository(repository);
    const packed = await outputOf(run("npm", ["pack", "--prefer-offline"], { cwd: repository }));
    const tarball = join(repository, packed.trim());
    report("npm pack prints the tarball's name and nothing else", existsSync(tarball), packed);

    for (const [origin, spec] of [
      ["tarball", tarball],
      ["git URL", `git+${pathToFileURL(repository)}`],
    ]) {
      const cwd = makeProject(join(base, `from ${origin}`));
      const prefix = join(cwd, "global");
      await outputOf(run("npm", ["install", "--global", `--prefix=${prefix}`, ...QUIETLY, spec], { cwd }));
      await expectOutput(`${origin}, global`, run(join(prefix, "bin/rbs-proto"), ["rb", "lib"], { cwd }));

      const fetched = ["--yes", ...QUIETLY, `--package=${spec}`, "rbs-proto", "rb", "lib"];
      await expectOutput(`${origin}, npx with no install`, run("npx", fetched, { cwd }));

      await outputOf(run("npm", ["install", ...QUIETLY, spec], { cwd }));
      await expectOutput(`${origin}, local`, run("npx", ["--no", "rbs-proto", "rb", "lib"], { cwd }));

      writeFileSync(join(cwd, "user.mts"), LIBRARY_USER);
      const compiler = [
        join(ROOT, "node_modules/typescript/bin/tsc"),
        "--strict",
        "--module",
        "nodenext",
        "user.mts",
      ];
      await expectOutput(`${origin}, type declarations`, run(process.execPath, compiler, { cwd }), "");
      await expectOutput(`${origin}, library and plugin`, run(process.execPath, ["user.mjs"], { cwd }));
    }
  } finally {
    rmSync(base, { recursive: true, force: true });
  }
}
