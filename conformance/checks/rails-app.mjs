/** The real Rails boots ../rails-app, and is the judge of what we declare for it. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { RAILS } from "../pins.mjs";
import { besideJudges, complaintsAbout, outputOf, ROOT, ruby, runCli, scratch } from "../support/index.mjs";

/** Far fewer would mean that the macros, the schema or the routes went unread. */
const LEAST = { methods: 1500, generated: 1500, values: 1500, routes: 100, stubs: 300 };
const BARE = join(ROOT, "conformance/rails-bare.rbs");

export default async function check(report) {
  const cwd = join(ROOT, "conformance/rails-app");
  const generate = async (name, given) => {
    const folder = scratch("rails-app", name);
    const [app, stubs] = ["app.rbs", "stubs.rbs"].map((file) => join(folder, file));
    const args = ["rb", "--stubs", stubs, ...given.flatMap((path) => ["-I", path])];
    writeFileSync(app, await outputOf(runCli(args, { cwd })));
    const complaints = await complaintsAbout([folder, ...given]);
    report(`the signatures load ${name}`, complaints === "", complaints);
    return { app, stubs };
  };
  const alone = await generate("alone", []);
  const supplemented = await generate("supplemented", [BARE]);

  const env = await besideJudges("rails", RAILS);
  const judge = join(ROOT, "conformance/tools/rails-models");
  const output = await outputOf(ruby([judge, alone.app, alone.stubs, supplemented.stubs], { env }));
  const lines = output.trim().split("\n");
  const counts = JSON.parse(lines.pop());
  const verdict = (label, fault, subject) => {
    const faults = lines.filter((line) => line.startsWith(fault));
    const count = counts[subject];
    report(
      label,
      faults.length === 0 && count >= LEAST[subject],
      [`${count - faults.length} of ${count}`, ...faults].join("\n"),
    );
  };
  verdict("declared methods exist", "absent", "methods");
  verdict("generated methods are declared", "undeclared", "generated");
  verdict("sample values have their declared types", "mistyped", "values");
  verdict("the stubs' methods exist, and give their types", "stub", "stubs");
  verdict("the route helpers are the router's", "route", "routes");
}
