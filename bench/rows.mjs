/** Each row prepares its input and says what to compare, and how to judge the result. */
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { RBS_VERSION } from "../conformance/pins.mjs";
import { corpus, filesUnder, outputOf, ruby, scratch } from "../conformance/support/index.mjs";
import { floorCommand, ourCommand, peerCommand } from "./measure.mjs";

const MEMORY_TARGET_MB = 600;
const SYNC_LINES = 100_000;
const METHODS = 5000;

const linesOf = (files) =>
  files.reduce((sum, file) => sum + readFileSync(file, "utf8").split("\n").length - 1, 0);
const sizeOf = (files) =>
  `${files.length.toLocaleString("en")} files, ${linesOf(files).toLocaleString("en")} lines`;
const folderFor = (name) => scratch("bench", name);

async function filesOf(isWanted) {
  return (await corpus()).filter(({ name }) => isWanted(name)).flatMap(({ lib }) => filesUnder(lib));
}

async function readableByPeer(files) {
  const script = join(import.meta.dirname, "peer-reads.rb");
  return (await outputOf(ruby([script, RBS_VERSION], { input: files.join("\n") }))).trimEnd().split("\n");
}

function fasterBy(factor, megabytes) {
  return ({ speedup, ours }) => ({
    ratio: `${speedup.toFixed(1)}x the peer's speed`,
    target: `${factor}x${megabytes ? ` within ${megabytes} MB` : ""}`,
    met: speedup >= factor && ours.megabytes <= (megabytes ?? Infinity),
  });
}

function againstPeer(work, files, judge) {
  const cwd = folderFor("empty");
  const commands = {
    ours: ourCommand(["rb", ...files], cwd),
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
  async corpus() {
    const files = await readableByPeer(await filesOf(() => true));
    return againstPeer(`The corpus: ${sizeOf(files)}`, files, fasterBy(4, MEMORY_TARGET_MB));
  },

  async stdlib() {
    const files = await readableByPeer(await filesOf((name) => name === "stdlib"));
    return againstPeer(`Ruby's standard library: ${sizeOf(files)}`, files, fasterBy(3));
  },

  async small() {
    const files = (await filesOf((name) => name === "rack")).filter((file) => file.endsWith("/rack/etag.rb"));
    return { ...againstPeer(`One file of ${linesOf(files)} lines`, files, fasterBy(1.3)), extraRounds: 20 };
  },

  async sync() {
    const cwd = folderFor("sync");
    const files = [];
    let lines = 0;
    for (const { name, lib } of await corpus()) {
      for (const file of lines < SYNC_LINES ? await readableByPeer(filesUnder(lib)) : []) {
        if (lines >= SYNC_LINES) break;
        files.push(join(cwd, "lib", name, relative(lib, file)));
        cpSync(file, files.at(-1));
        lines += linesOf([file]);
      }
    }
    let edits = 0;
    const editAndSync = () => {
      writeFileSync(join(cwd, "lib/edited.rb"), `class Edited\n  def call(argument${edits++}) = 1\nend\n`);
      return ourCommand(["sync"], cwd)();
    };
    await outputOf(editAndSync());
    const work = `\`sync\` after a one-method change: ${sizeOf(files)}`;
    return {
      work,
      ours: editAndSync,
      other: peerCommand(files, cwd),
      floor: floorCommand(files, cwd),
      judge: fasterBy(2),
    };
  },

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
