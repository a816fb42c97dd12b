/** The quick run. `npm run fuzz` is the long one. */
import { join } from "node:path";
import { loadTargets, runCase } from "./fuzz";

const CASES = 300;

test.each(Object.entries(loadTargets(join(__dirname, "../.."))))("%s survives mutations", (_, target) => {
  const failures = Array.from({ length: CASES }, (_, seed) => runCase(target, seed)).filter(Boolean);
  expect(failures.slice(0, 1)).toEqual([]);
});
