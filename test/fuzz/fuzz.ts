import { Script, createContext } from "node:vm";
import { seeded } from "./mutate";
import type { Target } from "./targets";

export { loadTargets } from "./targets";

/** Thousands of times what a case takes, so that only a hang reaches it. */
const HANG_MS = 20_000;

const context = createContext({});
const call = new Script("check()");

/** Runs one case. The answer is what went wrong, if anything did. */
export function runCase(
  target: Target,
  seed: number,
): { seed: number; input: string; error: string } | undefined {
  const random = seeded(seed);
  const input = target.make(random);
  context.check = () => target.check(input, random);
  try {
    // Only a script's time limit can stop synchronous code.
    call.runInContext(context, { timeout: HANG_MS });
    return undefined;
  } catch (error) {
    return { seed, input, error: error.stack ?? String(error) };
  }
}
