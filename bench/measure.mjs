import { join } from "node:path";
import { rbs, ROOT, run } from "../conformance/support/index.mjs";

/** Node reads these certificates at start-up, which is no part of the work. */
export const NODE_ENV = { NODE_EXTRA_CA_CERTS: undefined };

function node(args, cwd) {
  const preload = ["--require", join(import.meta.dirname, "peak.cjs")];
  return run(process.execPath, [...preload, ...args], { cwd, env: NODE_ENV });
}

export const ourCommand = (args, cwd) => () => node([join(ROOT, "dist/cli.js"), ...args], cwd);

export const floorCommand = (files, cwd) => () =>
  node([join(import.meta.dirname, "floor.cjs"), ...files], cwd);

export const peerCommand = (files, cwd) => () =>
  rbs(4, ["prototype", "rb", ...files], { cwd, env: { RUBYLIB: import.meta.dirname, RUBYOPT: "-rpeak" } });

export async function sample(command) {
  const start = performance.now();
  const { status, stderr } = await command();
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`exit status ${status}\n${stderr.slice(-2000)}`);
  return { seconds, megabytes: Number(/peak (\d+) kB\n$/.exec(stderr)?.[1]) / 1024 };
}

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs the commands in turn. `speedup` is the median of each round's ratio, so a slow spell hits both sides. */
export async function compare(commands, rounds) {
  const samples = new Map(Object.keys(commands).flatMap((name) => (commands[name] ? [[name, []]] : [])));
  for (let round = 0; round < rounds; round++) {
    for (const [name, taken] of samples) taken.push(await sample(commands[name]));
  }
  const summaries = [...samples].map(([name, taken]) => [
    name,
    {
      seconds: median(taken.map(({ seconds }) => seconds)),
      megabytes: Math.max(...taken.map(({ megabytes }) => megabytes)),
    },
  ]);
  const ratios = samples
    .get("ours")
    .map(({ seconds }, round) => samples.get("other")[round].seconds / seconds);
  return { ...Object.fromEntries(summaries), speedup: median(ratios) };
}
