/** In gems that use inline annotations, each annotated member has the type that the real rbs-inline gives it. */
import { join } from "node:path";
import { generateFromAnnotations } from "../support/generated.mjs";
import { complaintsAbout, outputOf, ROOT, ruby, scratch, unpackGem } from "../support/index.mjs";
import { RBS_INLINE, runRbsInline } from "../support/inline.mjs";

const GEMS_WITH_ANNOTATIONS = [RBS_INLINE, "lrama:0.7.0", "rbs-trace:0.6.0"];

export default async function check(report) {
  for (const pin of GEMS_WITH_ANNOTATIONS) {
    const lib = join(await unpackGem(...pin.split(":")), "lib");
    const [folder, theirs] = ["ours", "theirs"].map((name) => scratch("inline", pin, name));
    const ours = await generateFromAnnotations("rb", [lib], folder);
    await runRbsInline(lib, theirs);
    const figures = await outputOf(ruby([join(ROOT, "conformance/tools/inline-agreement"), ours, theirs]));
    report(`${pin} agrees`, /^slots=[1-9]\d* different=0$/m.test(figures), figures);
    const complaints = await complaintsAbout([folder]);
    report(`${pin} loads`, complaints === "", complaints);
  }
}
