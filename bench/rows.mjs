/** Each row prepares its input and says what to compare, and how to judge the result. */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { OTHER_GEMS } from "../conformance/pins.mjs";
import { corpus, filesUnder, unpackGem } from "../conformance/support/index.mjs";
import { firstLines, folderFor, linesOf, readableByPeer, sizeOf } from "./inputs.mjs";
import { floorCommand, ourCommand, peerCommand } from "./measure.mjs";
import { SYNC_ROWS } from "./sync.mjs";

const GEM_LINES = 250_000;
const METHODS = 5000;
const OFF = ["--infer", "off"];

async function filesOf(isWanted) {
  return (await corpus()).filter(({ name }) => isWanted(name)).flatMap(({ lib }) => filesUnder(lib));
}

async function standardLibrary() {
  return readableByPeer(await filesOf((name) => name === "stdlib"));
}

async function otherGems() {
  async function* unpacked() {
    for (const pin of OTHER_GEMS) yield { lib: join(await unpackGem(...pin.split(":")), "lib") };
  }
  return (await firstLines(unpacked(), GEM_LINES)).map(({ file }) => file);
}

function fasterBy(factor) {
  return ({ speedup }) => ({
    ratio: `${speedup.toFixed(1)}x the peer's speed`,
    target: `${factor}x`,
    met: speedup >= factor,
  });
}

function againstPeer(work, files, judge, options = []) {
  const cwd = folderFor("empty");
  const commands = {
    ours: ourCommand(["rb", ...options, ...files], cwd),
    other: peerCommand(files, cwd),
    floor: floorCommand(files, cwd),
  };
  return { work, judge, ...commands };
}

/** `fill(lib, scale)` writes the input at one and at ten times the size. */
function againstATenth(work, fill) {
  const [ours, other] = [10, 1].map((scale) => {
    const cwd = folderFor(`scale-${scale}`);
    mkdirSync(join(cwd, "lib"));
    fill(join(cwd, "lib"), scale);
    return ourCommand(["rb"], cwd);
  });
  const judge = (result) => {
    const [time, memory] = [1 / result.speedup, result.ours.megabytes / result.other.megabytes];
    const ratio = `${time.toFixed(1)}x the time, ${memory.toFixed(1)}x the memory`;
    return { ratio, target: "12x and 10x", met: time <= 12 && memory <= 10 };
  };
  return { work, ours, other, judge };
}

export const ROWS = {
  async stdlib() {
    const files = await standardLibrary();
    return againstPeer(`Ruby's standard library: ${sizeOf(files)}`, files, fasterBy(2.5));
  },

  async gems() {
    const files = await otherGems();
    return againstPeer(`Gems outside the corpus: ${sizeOf(files)}`, files, fasterBy(2.5));
  },

  "stdlib-off": async () =>
    againstPeer("The standard library, `--infer off`", await standardLibrary(), fasterBy(4), OFF),

  "gems-off": async () => againstPeer("Those gems, `--infer off`", await otherGems(), fasterBy(4), OFF),

  async small() {
    const files = (await filesOf((name) => name === "rack")).filter((file) => file.endsWith("/rack/etag.rb"));
    return { ...againstPeer(`One file of ${linesOf(files)} lines`, files, fasterBy(1.3)), extraRounds: 20 };
  },

  ...SYNC_ROWS,

  async files() {
    const { lib } = (await corpus()).find(({ name }) => name === "activesupport");
    const files = filesUnder(lib);
    return againstATenth(`Ten copies of activesupport, against one (${sizeOf(files)})`, (folder, copies) => {
      for (let copy = 0; copy < copies; copy++) {
        for (const file of files) {
          const path = join(folder, `copy${copy}`, relative(lib, file));
          mkdirSync(dirname(path), { recursive: true });
          // A namespace makes each copy new code, not a redefinition.
          writeFileSync(path, `module Copy${copy}\n${readFileSync(file, "utf8")}\nend\n`);
        }
      }
    });
  },

  async methods() {
    const method = (_, n) =>
      `  # Step ${n}.\n  def step${n}(value = ${n})\n    @value${n % 100} = step${n >> 1}(value).to_s\n  end\n`;
    const counts = [10 * METHODS, METHODS].map((count) => count.toLocaleString("en"));
    return againstATenth(`${counts[0]} methods in one class, against ${counts[1]}`, (folder, scale) => {
      writeFileSync(
        join(folder, "wide.rb"),
        `class Wide\n${Array.from({ length: scale * METHODS }, method).join("")}end\n`,
      );
    });
  },
};
