/**
 * Node reserves 10 GB of addresses around each WebAssembly memory, which `ulimit -v` refuses however little of it is
 * used. Only a flag at Node's start turns that off, so under such a limit the command is started again.
 */
import { outOfMemory } from "../diagnostics/cli";
import { CommandError, type Ending } from "./command";
import { NO_GUARD_REGIONS } from "./engine";
import { textOf } from "./files/read";

/** Prism's memory is reserved whole, so it gets only this part of the limit. */
const PRISM_SHARE = 1 / 8;
const WASM_PAGE_BYTES = 64 << 10;
/** How V8 and the C++ library end a process that is refused memory. */
const OUT_OF_MEMORY_SIGNALS: readonly NodeJS.Signals[] = ["SIGABRT", "SIGTRAP", "SIGILL", "SIGSEGV"];

/** How the command ended in its new process. Absent where this process is the one to run it. */
export async function runUnderMemoryLimit(): Promise<Ending | undefined> {
  if (process.execArgv.includes(NO_GUARD_REGIONS)) return undefined;
  // Linux alone enforces the limit.
  const limit = Number(/^Max address space +(\d+)/m.exec(textOf("/proc/self/limits"))?.[1]);
  if (!limit) return undefined;
  const { runInForeground } = await import("./child-process");
  const pages = Math.min(Math.floor((limit * PRISM_SHARE) / WASM_PAGE_BYTES), 1 << 16);
  const flags = [NO_GUARD_REGIONS, `--wasm-max-mem-pages=${pages}`, ...process.execArgv];
  // By default the C library reserves 64 MB for each of Node's threads.
  const env = { MALLOC_ARENA_MAX: "1", ...process.env };
  const ending = await runInForeground([process.execPath, ...flags, ...process.argv.slice(1)], { env });
  if (ending instanceof Error) throw ending;
  if ("signal" in ending && OUT_OF_MEMORY_SIGNALS.includes(ending.signal))
    throw new CommandError(
      outOfMemory(`Node ended with ${ending.signal} under a limit of ${Math.round(limit / 2 ** 20)} MiB`),
    );
  return ending;
}
