#!/usr/bin/env node
/**
 * The executable. It runs the bundle of main.ts with the bytecode that the build cached, which spares a small run
 * a third of its time. An engine of another version ignores the cache.
 */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const filename = join(__dirname, "main.js");
const cache = join(__dirname, "main.cache");

/** The build takes the cache from it, after a first run. */
export const script: Script = new Script(readFileSync(filename, "utf8"), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});

script.runInThisContext()(require, __dirname);
