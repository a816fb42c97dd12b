/** Compares inferred types with signatures that a library's authors wrote, which the generator does not get to see. */
import { join } from "node:path";
import { agreementOf, agreementSubjects } from "../support/agreement.mjs";
import { librariesOf, outputOf, runCli, scratch } from "../support/index.mjs";
import { provenRight } from "../support/wrong-references.mjs";

export default async function (report) {
  for (const { name, sources, references, hidden, targets } of await agreementSubjects()) {
    const folder = scratch("agreement", name);
    for (const [level, [leastRight, mostWrong]] of Object.entries(targets)) {
      const output = join(folder, `${level}.rbs`);
      await outputOf(runCli(["rb", ...sources, "--infer", level, "-o", output], { cwd: folder }));
      const leaked = librariesOf([output]).filter((library) => hidden.includes(library));
      const lines = (await agreementOf(output, references, "-v")).trim().split("\n");
      const score = lines.at(-1);
      const count = (key) => Number(new RegExp(`${key}=(\\d+)`).exec(score)[1]);
      const excused = (await provenRight(lines)).length;
      const right = (100 * count("right")) / count("slots");
      const wrong = (100 * (count("wrong") - excused)) / (count("slots") - count("open"));
      const proven =
        excused > 0
          ? `; ${wrong.toFixed(1)}% without ${excused} in which Ruby proves the reference wrong`
          : "";
      const detail =
        leaked.length > 0 ? `the generator saw the signatures of ${leaked.join(", ")}` : score + proven;
      report(`${name}, ${level}`, leaked.length === 0 && right >= leastRight && wrong <= mostWrong, detail);
    }
  }
}
