import assert from "node:assert";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { generate } from "../../src/generate";
import { formatRbs } from "../../src/prettier/format";
import { RbsSyntaxError, parseRbs } from "../../src/rbs/parser";
import { printRbs } from "../../src/rbs/printer";
import { NONE, parseLock, printLock } from "../../src/sync/lock";
import { type Random, mutate, pick } from "./mutate";

export interface Target {
  make(random: Random): string;
  /** Throws if the product mishandles the input. */
  check(input: string, random: Random): void;
}

const WIDTH = { printWidth: 80 };
const CONTROL_CODE = /[^\t\n\P{Cc}]/u;

function textsUnder(folder: string, extension: RegExp): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    extension.test(name),
  );
  return names.sort().map((name) => readFileSync(join(folder, name), "utf8"));
}

function checkRbs(text: string) {
  let file;
  try {
    file = parseRbs(text);
  } catch (error) {
    if (error instanceof RbsSyntaxError) return;
    throw error;
  }
  parseRbs(printRbs(file, WIDTH));
  const formatted = formatRbs(file, text, WIDTH);
  assert(formatRbs(parseRbs(formatted), formatted, WIDTH) === formatted, "a second format changes the text");
}

function checkRuby(content: string, random: Random, signatures: string[] = []) {
  const { text, stubs, diagnostics } = generate([{ path: "fuzz.rb", content }], {
    infer: pick(random, ["off", "safe", "safe", "calls"]),
    rbsVersion: pick(random, [3, 4]),
    signatures: signatures.map((rbs) => ({ path: "fuzz.rbs", content: rbs })),
    subtract: random(4) === 0,
    stubs: true,
  });
  const crash = diagnostics.find(({ code }) => code === "internal-error" || code === "parser-failed");
  assert(crash === undefined, crash?.message);
  assert(!CONTROL_CODE.test(text + stubs), "the output has a control code");
  parseRbs(text);
  parseRbs(stubs);
}

function signaturesOf(content: string): string {
  return generate([{ path: "fuzz.rb", content }]).text;
}

function lockFor(rbs: string): string {
  const entries = rbs.split("\n").map((shape, index) => [
    `::A#m${index}`,
    [
      {
        fingerprint: `${index}`.padStart(10, "a"),
        shape: shape.trim() || NONE,
        source: `lib/100%\t${index}.rb`,
      },
    ],
  ]);
  return printLock(new Map(entries));
}

function checkLock(text: string) {
  const parsed = parseLock(text);
  if (!("lock" in parsed)) return;
  const printed = printLock(parsed.lock);
  const again = parseLock(printed);
  assert(
    again.state === "sound" && printLock(again.lock) === printed,
    "a lock does not read back as it was printed",
  );
}

/** Mutates only the comments that match, so that the Ruby around them still parses. */
function inComments(sources: string[], pattern: RegExp): Target {
  const seeds = sources.filter((source) => source.match(pattern));
  const comments = seeds.flatMap((source) => source.match(pattern)!);
  assert(seeds.length > 0, `no fixture has ${pattern}`);
  const change = (comment: string, random: Random) =>
    mutate(comment, random, pick(random, comments)).replaceAll("\n", "\n#  ");
  return {
    make: (random) =>
      pick(random, seeds).replace(pattern, (comment) => (random(3) ? comment : change(comment, random))),
    check: checkRuby,
  };
}

/** The seeds are the project's own fixtures, and what they generate. */
export function loadTargets(root: string): Record<string, Target> {
  const ruby = textsUnder(join(root, "fixtures"), /\.rbi?$/);
  const rbs = [...textsUnder(join(root, "fixtures"), /\.rbs$/), ...ruby.map(signaturesOf)].filter(Boolean);
  const locks = rbs.map(lockFor);
  const from = (seeds: string[], gentleness: number) => (random: Random) =>
    mutate(pick(random, seeds), random, pick(random, seeds), gentleness);
  return {
    rbs: { make: from(rbs, 1), check: checkRbs },
    yard: inComments(ruby, /(?<=# +@)(?!rbs).*/g),
    inline: inComments(ruby, /(?<=#[:[|]|# +@rbs).*/g),
    lock: { make: from(locks, 1), check: checkLock },
    pipeline: { make: from(ruby, 8), check: checkRuby },
    signatures: {
      make: from(ruby, 20),
      check: (input, random) => {
        checkRuby(input, random, [mutate(signaturesOf(input), random, pick(random, rbs), 20)]);
      },
    },
  };
}
