/** The observations file: the classes that each slot was seen to hold. One sorted line a slot, so that git merges it well. */
import type { Observations, Seen } from "../options";
import { LETTERS } from "../rbs/names";
import { isConflictMarker } from "../text/conflicts";

export const OBSERVATIONS_NAME = ".rbs-proto.observed";

const VERSION = 1;
const HEADER = `# Written by \`rbs-proto trace\`: the classes that were seen while the code ran. Commit it.\nversion ${VERSION}\n`;

/** The recorder looks three collections deep. */
const MAX_NESTING = 8;

const SEGMENT = String.raw`[A-Z\x80-\uffff][${LETTERS}]*`;
const NAME = `${SEGMENT}(?:::${SEGMENT})*`;
const PLACE = new RegExp(
  String.raw`^(?:${NAME}[#.]\S+\t(?:parameter \S+|block [1-9]\d? of [1-9]\d?|result)|(?:${NAME}|singleton\(${NAME}\))\t@\S+|${NAME}\tsuperclass)\t`,
);
const ALTERNATIVE = new RegExp(String.raw`singleton\(${NAME}\)|${NAME}|nil|true|false|self|bot|(?=\[)`, "y");

/** Stands for the class of an array whose elements are known by position. */
export const TUPLE = "";

export type ParsedObservations =
  | { state: "sound"; observations: Observations }
  | { state: "damaged"; line: number; column: number; expected: string }
  | { state: "newer"; version: number };

/** Both sides of a merge conflict were seen, so both are read. */
export function parseObservations(text: string): ParsedObservations {
  const observations: Observations = new Map();
  let versioned = false;
  for (const [index, line] of text.split(/\r?\n/).entries()) {
    if (line === "" || line.startsWith("#") || isConflictMarker(line)) continue;
    if (/^version [1-9]\d*$/.test(line)) {
      const version = Number(line.slice("version ".length));
      if (version > VERSION) return { state: "newer", version };
      versioned = true;
      continue;
    }
    const fault = versioned ? addLine(observations, line) : { column: 1, expected: `\`version ${VERSION}\`` };
    if (fault) return { state: "damaged", line: index + 1, ...fault };
  }
  return versioned
    ? { state: "sound", observations }
    : { state: "damaged", line: 1, column: 1, expected: `\`version ${VERSION}\`` };
}

/** Answers with what is wrong, if the line cannot be read. */
export function addLine(
  observations: Observations,
  line: string,
): { column: number; expected: string } | undefined {
  const start = PLACE.exec(line)?.[0].length;
  if (start === undefined)
    return { column: 1, expected: "a name, a slot and classes, with tabs between them" };
  const reader = new ClassesReader(line, start);
  const seen = reader.union(0);
  if (!seen || reader.at < line.length)
    return { column: reader.at + 1, expected: "classes, such as `Array[String] | nil`" };
  const [subject = "", slot = ""] = line.split("\t");
  addSeen(observations, subject, slot, seen);
  return undefined;
}

export function addSeen(observations: Observations, subject: string, slot: string, seen: Seen): void {
  const slots = observations.get(subject) ?? new Map<string, Seen>();
  observations.set(subject, slots.set(slot, joinSeen(slots.get(slot), seen)));
}

class ClassesReader {
  constructor(
    private readonly text: string,
    public at: number,
  ) {}

  union(depth: number): Seen | undefined {
    const seen = new Map<string, readonly Seen[]>();
    do {
      ALTERNATIVE.lastIndex = this.at;
      const name = depth > MAX_NESTING ? undefined : ALTERNATIVE.exec(this.text)?.[0];
      if (name === undefined) return undefined;
      this.at += name.length;
      const args = /^(?:[A-Z]|$)/.test(name) && this.skip("[") ? this.typeArguments(depth) : [];
      if (!args) return undefined;
      if (name !== "bot") addClass(seen, name, args);
    } while (this.skip(" | "));
    return seen;
  }

  private typeArguments(depth: number): Seen[] | undefined {
    const args: Seen[] = [];
    do {
      const arg = this.union(depth + 1);
      if (!arg) return undefined;
      args.push(arg);
    } while (this.skip(", "));
    return this.skip("]") ? args : undefined;
  }

  private skip(token: string): boolean {
    const found = this.text.startsWith(token, this.at);
    if (found) this.at += token.length;
    return found;
  }
}

/** The order of joining changes nothing. */
export function joinSeen(a: Seen | undefined, b: Seen): Seen {
  if (!a) return b;
  const joined = new Map(a);
  for (const [name, args] of b) addClass(joined, name, args);
  return joined;
}

function addClass(seen: Map<string, readonly Seen[]>, name: string, args: readonly Seen[]): void {
  const known = seen.get(name);
  const tuple = seen.get(TUPLE);
  // Arrays of several lengths are lists, whose positions mean nothing.
  if (tuple && (name === "Array" || (name === TUPLE && tuple.length !== args.length))) {
    seen.delete(TUPLE);
    addClass(seen, "Array", [tuple.reduce(joinSeen)]);
    addClass(seen, name, args);
  } else if (name === TUPLE && seen.has("Array")) addClass(seen, "Array", [args.reduce(joinSeen)]);
  else if (!known) seen.set(name, args);
  else {
    const [longer, shorter] = known.length > args.length ? [known, args] : [args, known];
    seen.set(
      name,
      longer.map((arg, index) => joinSeen(shorter[index], arg)),
    );
  }
}

export function printObservations(observations: Observations): string {
  const lines = [...observations].flatMap(([subject, slots]) =>
    [...slots].map(([slot, seen]) => `${subject}\t${slot}\t${printSeen(seen)}\n`),
  );
  return HEADER + lines.sort().join("");
}

/** In RBS's syntax. `bot` is the element of a collection that was always empty. */
function printSeen(seen: Seen): string {
  const alternatives = [...seen].map(([name, args]) =>
    args.length === 0 ? name : `${name}[${args.map(printSeen).join(", ")}]`,
  );
  return alternatives.sort().join(" | ") || "bot";
}
