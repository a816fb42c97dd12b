/** On real ActiveRecord and SQLite, what we declare for ../rails-app exists and has the declared types. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { complaintsAbout, installGems, outputOf, ROOT, ruby, runCli, scratch } from "../support/index.mjs";

/** Far fewer would mean that the macros or the schema went unread. */
const LEAST = { methods: 350, values: 200 };

export default async function check(report) {
  const folder = scratch("rails-app");
  const generated = join(folder, "app.rbs");
  const cwd = join(ROOT, "conformance/rails-app");
  writeFileSync(generated, await outputOf(runCli(["rb", "--stubs", join(folder, "stubs.rbs")], { cwd })));
  const complaints = await complaintsAbout([folder]);
  report("the signatures load", complaints === "", complaints);

  // Later versions have a build for musl, which older RubyGems picks by mistake.
  const env = await installGems("sqlite", ["sqlite3:1.7.3"], ["home"]);
  const output = await outputOf(ruby([join(ROOT, "conformance/tools/rails-models"), generated], { env }));
  const lines = output.trim().split("\n");
  const [methods, values] = lines.pop().match(/\d+/g).map(Number);
  const verdict = (label, fault, count, least) => {
    const faults = lines.filter((line) => line.startsWith(fault));
    report(
      label,
      faults.length === 0 && count >= least,
      [`${count - faults.length} of ${count}`, ...faults].join("\n"),
    );
  };
  verdict("declared methods exist", "absent", methods, LEAST.methods);
  verdict("sample values have their declared types", "mistyped", values, LEAST.values);
}
