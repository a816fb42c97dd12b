/** The rows for `sync`. Each is held against a first sync of the same project. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { corpus, filesUnder, outputOf, ROOT } from "../conformance/support/index.mjs";
import { firstLines, folderFor, sizeOf } from "./inputs.mjs";
import { median, NODE_ENV, ourCommand, sample } from "./measure.mjs";

const LINES = 150_000;
const TIMED_EDITS = 50;
const MEMORY_EDITS = 500;
/** A leak shows as well in a small project, in a fraction of the time. */
const MEMORY_LINES = 15_000;
/** The heap's peak wanders by about this much from one stretch of edits to the next. */
const STEADY_GROWTH = 1.15;
/** As between two saves by a person. */
const PAUSE_MS = 300;

async function makeProject(name, lines = LINES) {
  const cwd = folderFor(name);
  const files = (await firstLines(await corpus(), lines)).map(({ library, file }) => {
    const copy = join(cwd, "lib", library.name, relative(library.lib, file));
    cpSync(file, copy);
    return copy;
  });
  const firstSync = () => {
    for (const folder of ["sig", ".rbs-proto-cache"])
      rmSync(join(cwd, folder), { recursive: true, force: true });
    return ourCommand(["sync"], cwd)();
  };
  return { cwd, files, firstSync, size: sizeOf(files) };
}

/** Each call edits another file, so that its signature changes. Every twentieth file gets a class to edit. */
function editor(files, memberFor) {
  const targets = files.filter(
    (file, index) => index % 20 === 0 && !/^__END__/m.test(readFileSync(file, "utf8")),
  );
  const originals = targets.map((file) => readFileSync(file, "utf8"));
  const write = (index, round) =>
    writeFileSync(targets[index], `${originals[index]}\nclass Edited${index}\n  ${memberFor(round)}\nend\n`);
  targets.forEach((_, index) => write(index, 0));
  let edits = 0;
  return () => write(edits % targets.length, 1 + Math.floor(edits++ / targets.length));
}

const anotherBody = (round) => `def call = ${round % 2 ? ":symbol" : "1"}`;
const anotherParameter = (round) => `def call(argument${round}) = 1`;

const timesFaster =
  (factor) =>
  ({ speedup }) => ({
    ratio: `${speedup.toFixed(1)}x a first sync's speed`,
    target: `${factor}x`,
    met: speedup >= factor,
  });

/** For each edit: the time from the save until its signature file was in place, and the memory after the refresh. */
async function watchEdits(cwd, edit, count, pause) {
  const child = spawn(process.execPath, [join(ROOT, "dist/cli.js"), "sync", "--watch"], {
    cwd,
    env: { ...process.env, ...NODE_ENV },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const closed = once(child, "close");
  const lines = createInterface({ input: child.stderr })[Symbol.asyncIterator]();
  const refreshed = async () => {
    for (let line; !(line = await lines.next()).done;)
      if (/^\d\d:\d\d:\d\d /.test(line.value)) return line.value;
    throw new Error("sync --watch has ended");
  };
  const samples = [];
  try {
    await refreshed();
    await setTimeout(10 * pause);
    while (samples.length < count) {
      const start = Date.now();
      edit();
      const line = await refreshed();
      const written = / updated (\S+\.rbs): /.exec(line)?.[1];
      if (!written) throw new Error(`an edit gave: ${line}`);
      // The rename that puts a file in place sets this time.
      const seconds = (statSync(join(cwd, written)).ctimeMs - start) / 1000;
      const kilobytes = /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))[1];
      samples.push({ seconds, megabytes: kilobytes / 1024 });
      await setTimeout(pause);
    }
  } finally {
    child.kill("SIGINT");
    await closed;
  }
  // A cold run must find nothing to change.
  await outputOf(ourCommand(["sync", "--check", "--no-cache"], cwd)());
  return samples;
}

const summaryOf = (samples) => ({
  seconds: median(samples.map(({ seconds }) => seconds)),
  megabytes: Math.max(...samples.map(({ megabytes }) => megabytes)),
});

async function watchRow(work, memberFor, factor) {
  const { cwd, files, firstSync } = await makeProject("watch");
  const edit = editor(files, memberFor);
  const measure = async (rounds) => {
    const firsts = [];
    while (firsts.length < rounds) firsts.push(await sample(firstSync));
    const [other, ours] = [firsts, await watchEdits(cwd, edit, TIMED_EDITS, PAUSE_MS)].map(summaryOf);
    return { ours, other, speedup: other.seconds / ours.seconds };
  };
  return { work: `\`sync --watch\`, ${work}, median of ${TIMED_EDITS}`, measure, judge: timesFaster(factor) };
}

/** Each call gives the namespace of hand-typed classes another name, and syncs. */
async function namespaceRenamer(classes) {
  const cwd = folderFor(`renamed-${classes}`);
  const sync = ourCommand(["sync", "--quiet"], cwd);
  let renames = 0;
  const rename = () => {
    mkdirSync(join(cwd, "lib"), { recursive: true });
    for (let index = 0; index < classes; index++) {
      const job = `class Job${index}\ndef initialize(a) = @a = a\ndef perform(x) = x.step${index}\nend`;
      writeFileSync(join(cwd, `lib/job${index}.rb`), `module Name${renames}\n${job}\nend\n`);
    }
    renames++;
    return sync();
  };
  await outputOf(rename());
  for (const path of filesUnder(join(cwd, "sig"), ".rbs"))
    writeFileSync(path, readFileSync(path, "utf8").replace("untyped x", "Integer x"));
  return rename;
}

export const SYNC_ROWS = {
  async rename() {
    return {
      work: "Renaming a namespace of 2,100 hand-typed classes, against 700",
      ours: await namespaceRenamer(2100),
      other: await namespaceRenamer(700),
      judge: ({ speedup }) => ({
        ratio: `${(1 / speedup).toFixed(1)}x the time`,
        target: "4x",
        met: 1 / speedup <= 4,
      }),
    };
  },

  async unchanged() {
    const { cwd, firstSync, size } = await makeProject("sync");
    await outputOf(firstSync());
    const ours = ourCommand(["sync"], cwd);
    return { work: `\`sync\`, nothing changed: ${size}`, ours, other: firstSync, judge: timesFaster(15) };
  },

  async edit() {
    const { cwd, files, firstSync } = await makeProject("sync");
    const edit = editor(files, anotherBody);
    await outputOf(firstSync());
    const ours = () => (edit(), ourCommand(["sync"], cwd)());
    return { work: "`sync` after one edit", ours, other: firstSync, judge: timesFaster(2) };
  },

  "watch-body": () => watchRow("an edit of a body", anotherBody, 10),

  "watch-other": () => watchRow("an edit of parameters", anotherParameter, 2),

  async "watch-memory"() {
    const { cwd, files, size } = await makeProject("watch", MEMORY_LINES);
    const edit = editor(files, anotherParameter);
    const measure = async () => {
      const samples = await watchEdits(cwd, edit, MEMORY_EDITS, 0);
      const fifth = MEMORY_EDITS / 5;
      return { ours: summaryOf(samples.slice(-fifth)), other: summaryOf(samples.slice(0, fifth)) };
    };
    const judge = ({ ours, other }) => {
      const growth = ours.megabytes / other.megabytes;
      return { ratio: `${growth.toFixed(2)}x the memory`, target: "steady", met: growth <= STEADY_GROWTH };
    };
    return {
      work: `\`sync --watch\`, the last fifth of ${MEMORY_EDITS} edits against the first: ${size}`,
      measure,
      judge,
    };
  },
};
