/** A short game of the conformance check of this name, with `faultsOf` in place of the real rbs. */
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { CLI } from "../support/cli";
import { faultsOf } from "./loading";

const { TWO_PEOPLE_CLI = CLI, TWO_PEOPLE_SEEDS = "1", TWO_PEOPLE_STEPS = "150" } = process.env;
const steps = Number(TWO_PEOPLE_STEPS);
const judge = (trees: Record<string, string>[]) => trees.map((tree) => faultsOf(tree).join("; "));

test.each(TWO_PEOPLE_SEEDS.split(",").map(Number))(
  "two people lose and misplace no hand-written type, with seed %i",
  async (seed) => {
    const { play } = await import("../../conformance/support/two-people/game.mjs");
    // Not by `makeProject`: after a failure the folder stays, to look into.
    const folder = realpathSync(mkdtempSync(join(tmpdir(), "rbs-proto-two-people-")));
    const { faults, counts } = await play({ cli: resolve(TWO_PEOPLE_CLI), seed, steps, folder, judge });
    expect(faults.map(({ report }) => report).join("\n\n")).toBe("");
    // A game chosen by the environment need not meet all of these.
    if (!process.env.TWO_PEOPLE_SEEDS && !process.env.TWO_PEOPLE_STEPS)
      expect(Object.keys(counts)).toEqual(
        expect.arrayContaining([
          "types set aside",
          "types returned",
          "types that followed a member or class",
          "kills that hit",
          "commits that the hook refused",
        ]),
      );
    rmSync(folder, { recursive: true });
  },
  steps * 1000,
);
