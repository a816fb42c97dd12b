/** In gems that use inline annotations, each annotated member has the type that the real rbs-inline gives it. */
import { join } from "node:path";
import { generateFromAnnotations } from "../support/generated.mjs";
import { complaintsAbout, installGems, outputOf, rbs, ROOT, ruby, scratch, unpackGem } from "../support/index.mjs";

const RBS_INLINE = "rbs-inline:0.14.0";
const GEMS_WITH_ANNOTATIONS = [RBS_INLINE, "lrama:0.7.0", "rbs-trace:0.6.0"];

export default async function check(report) {
  // This installs rbs 4, which rbs-inline needs.
  await outputOf(rbs(4, ["version"]));
  const env = await installGems("rbs-inline", [RBS_INLINE], ["rbs4"]);
  for (const pin of GEMS_WITH_ANNOTATIONS) {
    const lib = join(await unpackGem(...pin.split(":"), "inline"), "lib");
    const [folder, theirs] = ["ours", "theirs"].map((name) => scratch("inline", pin, name));
    const ours = await generateFromAnnotations("rb", [lib], folder);
    const args = [join(env.GEM_HOME, "bin/rbs-inline"), "--opt-out", `--output=${theirs}`, "--base=.", "."];
    await outputOf(ruby(args, { cwd: lib, env }));
    const figures = await outputOf(ruby([join(ROOT, "conformance/tools/inline-agreement"), ours, theirs]));
    report(`${pin} agrees`, /^slots=[1-9]\d* different=0$/m.test(figures), figures);
    const complaints = await complaintsAbout([folder]);
    report(`${pin} loads`, complaints === "", complaints);
  }
}
