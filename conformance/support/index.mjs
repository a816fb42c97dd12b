export { corpus, filesUnder } from "./corpus.mjs";
export { GEMS, installGems, judgesEnv, rbs, ruby, unpackGem } from "./gems.mjs";
export { mapInPairs, outputOf, ROOT, run, runCli, scratch } from "./process.mjs";
export { complaintsAbout, librariesOf } from "./validate.mjs";
export * from "./test-support.mjs";
