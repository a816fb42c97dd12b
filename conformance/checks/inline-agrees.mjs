/** In gems that use inline annotations, each annotated member has the type that the real rbs-inline gives it. */
import { join } from "node:path";
import { RBS_4 } from "../pins.mjs";
import { generateFromAnnotations } from "../support/generated.mjs";
import { complaintsAbout, installGems, outputOf, ROOT, ruby, scratch, unpackGem } from "../support/index.mjs";

const RBS_INLINE = "rbs-inline:0.14.0";
const GEMS_WITH_ANNOTATIONS = [RBS_INLINE, "lrama:0.7.0", "rbs-trace:0.6.0"];

/** Ruby's arguments. It is loaded by path, since RubyGems refuses rbs 4 on Ruby 3.1. */
async function rbsInline() {
  const folderIn = ({ GEM_HOME }, pin) => join(GEM_HOME, "gems", pin.replace(":", "-"));
  const rbs4 = await installGems("rbs4", RBS_4);
  const own = folderIn(await installGems("rbs-inline", [RBS_INLINE]), RBS_INLINE);
  const folders = [own, ...RBS_4.map((pin) => folderIn(rbs4, pin))];
  return [...folders.flatMap((folder) => ["-I", join(folder, "lib")]), join(own, "exe/rbs-inline")];
}

export default async function check(report) {
  const program = await rbsInline();
  for (const pin of GEMS_WITH_ANNOTATIONS) {
    const lib = join(await unpackGem(...pin.split(":"), "inline"), "lib");
    const [folder, theirs] = ["ours", "theirs"].map((name) => scratch("inline", pin, name));
    const ours = await generateFromAnnotations("rb", [lib], folder);
    const args = [...program, "--opt-out", `--output=${theirs}`, "--base=.", "."];
    await outputOf(ruby(args, { cwd: lib }));
    const figures = await outputOf(ruby([join(ROOT, "conformance/tools/inline-agreement"), ours, theirs]));
    report(`${pin} agrees`, /^slots=[1-9]\d* different=0$/m.test(figures), figures);
    const complaints = await complaintsAbout([folder]);
    report(`${pin} loads`, complaints === "", complaints);
  }
}
