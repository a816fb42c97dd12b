export { corpus, filesUnder } from "./corpus.mjs";
export { besideJudges, installGems, judgesEnv, programOf, rbs, rbsEnv, ruby, unpackGem } from "./gems.mjs";
export { mapInPairs, outputOf, ROOT, run, runCli, scratch } from "./process.mjs";
export { complaintsAbout, librariesOf } from "./validate.mjs";
export * from "./test-support.mjs";
