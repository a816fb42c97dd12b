/** The methods of strings and symbols that macros use to make names. */
import type { Context } from "../context";
import {
  arrayValue,
  booleanValue,
  displayOf,
  elementsOf,
  HOLE,
  joinedText,
  NIL_VALUE,
  stringValue,
  symbolValue,
  textOf,
  type TextValue,
  DYNAMIC,
  type StaticValue,
} from "../static-values";

type Method<Result> = (text: string, ...args: string[]) => Result | undefined;

/** These give a symbol for a symbol. */
const CASE_CHANGES = new Map<string, Method<string>>([
  ["upcase", (text) => text.toUpperCase()],
  ["downcase", (text) => text.toLowerCase()],
  ["capitalize", (text) => text.slice(0, 1).toUpperCase() + text.slice(1).toLowerCase()],
]);

const withoutSuffix = (text: string, suffix = "\n"): string =>
  suffix && text.endsWith(suffix) ? text.slice(0, -suffix.length) : text;

const EDITS = new Map<string, Method<string>>([
  ["strip", (text) => text.trim()],
  ["chop", (text) => text.slice(0, -1)],
  ["chomp", withoutSuffix],
  ["delete_suffix", withoutSuffix],
  ["delete_prefix", (text, prefix = "") => (text.startsWith(prefix) ? text.slice(prefix.length) : text)],
  ["sub", (text, from, to) => (isPlainReplacement(to) ? text.replace(from, () => to) : undefined)],
  ["gsub", (text, from, to) => (isPlainReplacement(to) ? text.replaceAll(from, () => to) : undefined)],
  ["tr", translate],
  ["delete", (text, characters) => translate(text, characters, "")],
]);

const TESTS = new Map<string, Method<boolean>>([
  ["empty?", (text) => text === ""],
  ["start_with?", (text, ...prefixes) => prefixes.some((prefix) => text.startsWith(prefix))],
  ["end_with?", (text, ...suffixes) => suffixes.some((suffix) => text.endsWith(suffix))],
  ["include?", (text, part = "") => text.includes(part)],
]);

const MAX_REPLACEMENT_LENGTH = 100;

export function callText(
  receiver: TextValue,
  name: string,
  args: readonly StaticValue[],
  { run }: Context,
): StaticValue | undefined {
  const { text, kind } = receiver;
  const [first] = args;
  if (name === "to_sym" || name === "intern") return symbolValue(text);
  if (["name", "id2name", "to_str", "-@", "+@"].includes(name)) return stringValue(text);
  if (name === "+" && first) return stringValue(text + displayOf(first));
  if (name === "%" && first) return format(text, elementsOf(first));

  const strings = args.flatMap((argument) => textOf(argument) ?? []);
  if (strings.length < args.length) return undefined;
  for (const plugin of run.plugins) {
    const result = plugin.editText?.(text, name, strings);
    if (result !== undefined) return stringValue(result);
  }
  if (text.includes(HOLE)) return undefined;
  if (name === "split") return split(text, strings[0]);
  const recased = CASE_CHANGES.get(name)?.(text);
  if (recased !== undefined) return { kind, text: recased };
  const edited = EDITS.get(name)?.(text, ...strings);
  if (edited !== undefined) return stringValue(edited);
  return TESTS.has(name) ? booleanValue(TESTS.get(name)?.(text, ...strings)) : undefined;
}

/** Only `%s` and `%d`. */
export function format(template: string, args: readonly StaticValue[]): StaticValue {
  const pieces = template.split(/%[sd]/);
  if (pieces.length !== args.length + 1 || pieces.some((piece) => piece.includes("%"))) return DYNAMIC;
  return stringValue(
    joinedText(pieces.flatMap((piece, index) => [piece, displayOf(args[index] ?? NIL_VALUE)])),
  );
}

function split(text: string, separator = " "): StaticValue {
  const parts = separator === " " ? text.trim().split(/\s+/) : text.split(separator);
  while (parts.at(-1) === "") parts.pop();
  return arrayValue(parts.map(stringValue));
}

function isPlainReplacement(text: string | undefined): text is string {
  return text !== undefined && text.length <= MAX_REPLACEMENT_LENGTH && !text.includes("\\");
}

/** Without ranges and negation. */
function translate(text: string, from?: string, to?: string): string | undefined {
  if (from === undefined || to === undefined || [from, to].some((set) => /^\^.|.-.|\\/.test(set)))
    return undefined;
  return [...text]
    .map((each) => (from.includes(each) ? (to[from.indexOf(each)] ?? to.at(-1) ?? "") : each))
    .join("");
}
