/** Compares inferred types with signatures that a library's authors wrote, which the generator does not get to see. */
import { join } from "node:path";
import { agreementOf, agreementSubjects } from "../support/agreement.mjs";
import { librariesOf, outputOf, runCli, scratch } from "../support/index.mjs";

export default async function (report) {
  for (const { name, sources, references, hidden, targets, reached = {} } of await agreementSubjects()) {
    const folder = scratch("agreement", name);
    for (const [level, [leastRight, mostWrong]] of Object.entries(targets)) {
      const output = join(folder, `${level}.rbs`);
      await outputOf(runCli(["rb", ...sources, "--infer", level, "-o", output], { cwd: folder }));
      const leaked = librariesOf([output]).filter((library) => hidden.includes(library));
      const score = await agreementOf(output, references);
      const [right, wrong] = score.match(/[\d.]+(?=%)/g).map(Number);
      const detail = leaked.length > 0 ? `the generator saw the signatures of ${leaked.join(", ")}` : score;
      const label = `${name}, ${level}${wrong > mostWrong ? ` (misses the target of ${mostWrong}% wrong)` : ""}`;
      report(
        label,
        leaked.length === 0 && right >= leastRight && wrong <= (reached[level] ?? mostWrong),
        detail,
      );
    }
  }
}
