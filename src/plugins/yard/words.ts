/** What the words, duck types and collections of YARD's type syntax mean in RBS. */
import type { Type } from "../../rbs/ast";
import { BOOL, BOT, literal, named, NIL, SELF, union, UNTYPED, VOID } from "../../rbs/types";

function spellings(words: string, type: Type): [string, Type][] {
  return words.split(" ").map((word) => [word, type]);
}

const LOWERCASE_CLASSES = [
  "String",
  "Symbol",
  "Integer",
  "Float",
  "Numeric",
  "Array",
  "Hash",
  "Proc",
  "Regexp",
];

const WORDS: ReadonlyMap<string, Type> = new Map([
  ...spellings("nil Nil NilClass null", NIL),
  ...spellings("Boolean boolean bool", BOOL),
  ...spellings("true True TrueClass", literal("boolean", "true")),
  ...spellings("false False FalseClass", literal("boolean", "false")),
  ...spellings("Fixnum Bignum fixnum int", named("::Integer")),
  ...spellings("void Void undefined", VOID),
  ...spellings("untyped any anything object mixed", UNTYPED),
  ["self", SELF],
  // `[optional, String]` remarks on the parameter, and adds nothing to its type.
  ["optional", BOT],
  ...LOWERCASE_CLASSES.map((name): [string, Type] => [name.toLowerCase(), named(`::${name}`)]),
]);

/** What authors mean by these, where no class of that name is in sight. */
const LOOSE_NAMES: ReadonlyMap<string, Type> = new Map([
  ["Bool", BOOL],
  ["Number", named("::Numeric")],
]);

export function typeOfLooseName(name: string): Type | undefined {
  return LOOSE_NAMES.get(name.replace(/^::/, ""));
}

/** Only those that both rbs 3.10 and 4.2 declare. */
const INTERFACES: ReadonlyMap<string, string> = new Map([
  ["to_s", "_ToS"],
  ["to_str", "_ToStr"],
  ["to_sym", "_ToSym"],
  ["to_i", "_ToI"],
  ["to_int", "_ToInt"],
  ["to_f", "_ToF"],
  ["to_r", "_ToR"],
  ["to_c", "_ToC"],
  ["to_a", "_ToA"],
  ["to_ary", "_ToAry"],
  ["to_h", "_ToH"],
  ["to_hash", "_ToHash"],
  ["to_proc", "_ToProc"],
  ["to_path", "_ToPath"],
  ["to_io", "_ToIO"],
  ["inspect", "_Inspect"],
  ["each", "_Each"],
  ["each_entry", "_EachEntry"],
  ["read", "_Reader"],
  ["readpartial", "_ReaderPartial"],
  ["write", "_Writer"],
  ["rewind", "_Rewindable"],
  ["exception", "_Exception"],
]);

/** Absent for a word that can name no class. */
export function typeOfWord(word: string): Type | undefined {
  const known = WORDS.get(word.startsWith("::") ? word.slice(2) : word);
  return (
    known ??
    (/^(?:::)?\p{Lu}[\w\P{ASCII}]*(?:::\p{Lu}[\w\P{ASCII}]*)*$/u.test(word) ? named(word) : undefined)
  );
}

export function typeOfDuck(method: string): Type {
  const name = INTERFACES.get(method);
  return name === undefined ? UNTYPED : named(`::${name}`);
}

/** For `Name<A, B>`, which lists what a collection may hold, except that a hash's two are its key and value. */
export function typeOfCollection(name: string, listed: readonly Type[]): Type {
  switch (name.replace(/^::/, "")) {
    case "Hash":
      return named(name, listed.length === 2 ? listed : []);
    case "Enumerator":
    case "Enumerator::Lazy":
      return named(name, [union(listed), UNTYPED]);
    default:
      return named(name, listed);
  }
}
