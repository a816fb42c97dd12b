/** Real RBI files and gems with `sig` load, and lose no type that `rbs prototype rbi` finds. */
import { join } from "node:path";
import { generateFromAnnotations } from "../support/generated.mjs";
import {
  complaintsAbout,
  filesUnder,
  mapInPairs,
  outputOf,
  ROOT,
  ruby,
  scratch,
  unpackGem,
} from "../support/index.mjs";

/** Later versions of the first four write their types as RBS comments. */
const INPUTS = [
  { pin: "tapioca:0.16.0", command: "rb", folder: "lib" },
  { pin: "spoom:1.5.0", command: "rb", folder: "lib" },
  { pin: "packwerk:3.2.2", command: "rb", folder: "lib" },
  { pin: "rbi:0.2.0", command: "rb", folder: "lib" },
  { pin: "spoom:1.8.14", command: "rbi", folder: "rbi" },
  { pin: "rbi:0.5.0", command: "rbi", folder: "rbi" },
  { pin: "prism:1.9.0", command: "rbi", folder: "rbi" },
];

export default async function check(report) {
  await mapInPairs(INPUTS, async ({ pin, command, folder }) => {
    const root = await unpackGem(...pin.split(":"));
    const sources = filesUnder(join(root, folder), `.${command}`);
    const output = scratch("sorbet", pin);
    const ours = await generateFromAnnotations(command, sources, output);
    const figures = await outputOf(ruby([join(ROOT, "conformance/tools/rbi-carried"), ours, ...sources]));
    report(`${pin} ${folder} keeps its types`, /^slots=[1-9]\d* lost=0 /m.test(figures), figures);
    const complaints = await complaintsAbout([output]);
    report(`${pin} ${folder} loads`, complaints === "", complaints);
  });
}
