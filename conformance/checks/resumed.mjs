/** After random edits inside method bodies, the analysis that `--watch` resumes, and its plan, equal new ones. */
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { corpus, filesUnder, loadTestSupport } from "../support/index.mjs";

/** Small ones, since each edit costs a whole analysis. */
const LIBRARIES = ["rack", "redis", "thor", "tzinfo"];
const EDITS = 25;
/** An edit that is analysed anew is compared with itself, and shows nothing. */
const LEAST_SPARED = EDITS / 2;

export default async function check(report) {
  const { afterBodyEdits } = loadTestSupport("body-edits");
  const { afterResidentSyncs } = loadTestSupport("resident-syncs");
  const libraries = (await corpus()).filter(({ name }) => LIBRARIES.includes(name));
  for (const [seed, { name, lib }] of libraries.entries()) {
    const infer = seed % 2 === 0 ? "safe" : "calls";
    const sources = filesUnder(lib).map((path) => ({ path, content: readFileSync(path) }));
    const count = { resumed: 0, different: 0 };
    for (const { warm, cold, wasResumed } of afterBodyEdits(sources, { infer }, seed + 1, EDITS)) {
      count.resumed += wasResumed;
      count.different += warm.join() !== cold.join();
    }
    const detail = `${count.resumed} of ${EDITS} edits resumed, ${count.different} differ`;
    report(`${name}, ${infer}`, count.resumed >= LEAST_SPARED && count.different === 0, detail);

    const named = sources.map(({ path, content }) => ({ path: relative(lib, path), content }));
    const syncs = [...afterResidentSyncs(named, { infer }, seed + 1, EDITS)];
    const short = syncs.filter(({ wasShort }) => wasShort).length;
    const different = syncs.filter(({ warm, cold }) => !isDeepStrictEqual(warm, cold)).length;
    const ofSyncs = `${short} of ${EDITS} syncs went the short way, ${different} differ`;
    report(`${name}, ${infer}, sync`, short >= LEAST_SPARED && different === 0, ofSyncs);
  }
}
