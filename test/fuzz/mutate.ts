/** A whole number below `limit`. */
export type Random = (limit: number) => number;

/** A Weyl sequence through an integer hash: the same seed always gives the same numbers. */
export function seeded(seed: number): Random {
  let state = Math.imul(seed, 0x2c1b3c6d);
  return (limit) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) % Math.max(limit, 1);
  };
}

export function pick<Item>(random: Random, items: readonly Item[]): Item {
  return items[random(items.length)];
}

const PUNCTUATION = [
  ..."()[]{}<>|&?!*^,.:;=#@$%'\"`\\/-+ \t\n\r\0\x1b\x9bé😀\u2028",
  "::",
  "->",
  "=>",
  "**",
  "...",
];

/** Words that mean something to RBS, to Ruby's core or to JavaScript's objects. */
const LOWER_WORDS =
  `self nil void untyped bool top bot class instance singleton interface type end def alias private out
  in use unchecked true initialize new each call to_s constructor __proto__ toString é _ 0 99999999999999999999`.split(
    /\s+/,
  );
const UPPER_WORDS =
  `Object BasicObject Kernel Class Module Array Hash String Integer Comparable Enumerable Struct Data
  Set Proc NilClass Logger T ENV A A::B ::A É Menü`.split(/\s+/);

type Mutation = (text: string, random: Random, donor: string) => string;

const splice = (text: string, at: number, length: number, insert: string) =>
  text.slice(0, at) + insert + text.slice(at + length);

/** Changes one match of `pattern`, or every equal one. */
function changing(
  pattern: RegExp,
  change: (old: string, random: Random, others: string[]) => string,
): Mutation {
  return (text, random, donor) => {
    const match = pick(random, [...text.matchAll(pattern)]);
    if (match === undefined) return text;
    const others = (random(2) ? text : donor).match(pattern) ?? [match[0]];
    const changed = change(match[0], random, others);
    if (random(4) > 0) return splice(text, match.index, match[0].length, changed);
    return text.replace(pattern, (each) => (each === match[0] ? changed : each));
  };
}

const LINE = /.*\n/g;

/** These mostly leave the syntax whole, and so reach the later stages. */
const GENTLE: Mutation[] = [
  changing(/\b[A-Z]\w*/g, (_, random, others) => pick(random, random(2) ? UPPER_WORDS : others)),
  changing(/\b(?!(?:class|module|def|do|end)\b)[a-z_]\w*/g, (_, random, others) =>
    pick(random, random(3) ? others : LOWER_WORDS),
  ),
  changing(/\b(class|module|include|extend|prepend|private|public)\b/g, (_, random, others) =>
    pick(random, others),
  ),
  changing(LINE, () => ""),
  changing(LINE, (line, random, others) => line + pick(random, others)),
  changing(
    /^( *)(def|class|module) .*\n(\1 .*\n|\n)*\1end\n/gm,
    (block, random, others) => block + pick(random, others),
  ),
  (text, _, donor) => `${text}\n${donor}`,
];

const ROUGH: Mutation[] = [
  (text, random) => splice(text, random(text.length), random(3), pick(random, PUNCTUATION)),
  (text, random) => splice(text, random(text.length), random(12), ""),
  (text, random) => splice(text, random(text.length), 0, pick(random, PUNCTUATION).repeat(random(3000))),
  (text, random, donor) =>
    splice(text, random(text.length), 0, donor.slice(random(donor.length)).slice(0, random(30))),
  (text, random) => {
    const at = random(text.length);
    return splice(text, at, 0, text.slice(at, at + 1 + random(8)).repeat(random(500)));
  },
  (text, random) => text.slice(0, random(text.length)),
];

/** A few changes to a text, some with material from `donor`. One in `gentleness + 1` is rough. */
export function mutate(text: string, random: Random, donor: string, gentleness = 1): string {
  let mutated = text;
  for (let count = 1 + random(4); count > 0; count--) {
    mutated = pick(random, random(gentleness + 1) === 0 ? ROUGH : GENTLE)(mutated, random, donor);
  }
  return mutated;
}
