/** `init` and then `steep check`, in a gem and in the Rails application, against the same with placeholders for gems. */
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { RAILS } from "../pins.mjs";
import { lockBundle } from "../support/bundle.mjs";
import { besideJudges, outputOf, programOf, ROOT, ruby, runCli, scratch } from "../support/index.mjs";

const PROJECTS = [
  { name: "small-gem", gemfile: ["gemspec"], folder: "lib", misspelt: 'Rack::Utils.escpae("a")' },
  {
    name: "rails-app",
    gemfile: RAILS.map((pin) => `gem "${pin.split(":")[0]}"`),
    folder: "app",
    misspelt: 'ActiveSupport::Inflector.pluralise("a")',
  },
];

/** Resolves to the first line of each of Steep's diagnostics. */
async function diagnosticsAfterInit({ name, gemfile, folder, misspelt }, hasBundle, env) {
  const cwd = scratch("init", `${name}-${hasBundle ? "bundle" : "stubs"}`);
  cpSync(join(ROOT, "conformance", name), cwd, { recursive: true });
  if (hasBundle) await lockBundle(cwd, gemfile, env);
  await outputOf(runCli(["init"], { cwd, env }));
  if (hasBundle)
    writeFileSync(join(cwd, folder, "planted.rb"), `${misspelt}\n${misspelt.replace(/\..*/, ".name")}\n`);
  const { stdout, stderr } = await ruby([...programOf("steep"), "check", "--jobs", "1"], {
    cwd,
    env,
  });
  writeFileSync(join(cwd, "steep.txt"), stdout + stderr);
  if (!/Detected \d+ problem|No type error/.test(stdout) || /FATAL|Unexpected error/.test(stdout + stderr))
    throw new Error(`Steep failed in ${cwd}\n${(stdout + stderr).slice(-2000)}`);
  return stdout.match(/^\S+:\d+:\d+: \[(error|warning)\].*/gm) ?? [];
}

export default async function check(report) {
  const env = await besideJudges("rails", RAILS);
  for (const project of PROJECTS) {
    const [all, withStubs] = await Promise.all(
      [true, false].map((hasBundle) => diagnosticsAfterInit(project, hasBundle, env)),
    );
    const inSignatures = all.filter((line) => /^\S+\.rbs:/.test(line));
    report(
      `${project.name}: no diagnostic is in a signature file`,
      inSignatures.length === 0,
      inSignatures.join("\n"),
    );
    const planted = all.filter((line) => line.includes("planted.rb"));
    report(
      `${project.name}: the misspelling is found`,
      planted.length === 1 && /planted\.rb:1:.*does not have method/.test(planted[0]),
      planted.join("\n"),
    );
    const count = all.length - planted.length;
    report(
      `${project.name}: at most half the diagnostics`,
      count <= withStubs.length / 2,
      `${count}, and ${withStubs.length} with stubs`,
    );
  }
}
