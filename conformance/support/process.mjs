import { spawn } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const TIME_LIMIT_MS = 20 * 60 * 1000;

/** Runs a program without a shell. Resolves to `{ status, stdout, stderr }`, whatever the status. */
export function run(program, args, { cwd = ROOT, env = {}, input = "", timeout = TIME_LIMIT_MS } = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { cwd, timeout, env: { ...process.env, LANG: "C.UTF-8", ...env } });
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) {
      child[stream].setEncoding("utf8").on("data", (text) => (output[stream] += text));
    }
    // A program that does not read its input closes the pipe.
    child.stdin.on("error", () => {}).end(input);
    child.on("error", reject).on("close", (status) => resolve({ status, ...output }));
  });
}

/** Resolves to a run's standard output, and throws if the run failed. */
export async function outputOf(running) {
  const { status, stdout, stderr } = await running;
  if (status !== 0) throw new Error(`exit status ${status}\n${stderr.slice(-2000)}${stdout.slice(-2000)}`);
  return stdout;
}

/** Runs the built CLI. */
export function runCli(args, options) {
  return run(process.execPath, [join(ROOT, "dist/cli.js"), ...args], options);
}

/** An empty folder under the ignored `tmp/`. It is left in place, to look into after a failure. */
export function scratch(...names) {
  const folder = join(ROOT, "tmp", "conformance", ...names);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** Maps with two jobs under way at a time. */
export async function mapInPairs(items, job) {
  const results = [];
  let next = 0;
  const work = async () => {
    for (let index = next++; index < items.length; index = next++) results[index] = await job(items[index]);
  };
  await Promise.all([work(), work()]);
  return results;
}
