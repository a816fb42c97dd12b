/**
 * ActiveSupport's methods that macros use to make names.
 *
 *     define_method(:tag.to_s.pluralize) { [] }        def tags: () -> Array[untyped]
 */
import { hashFromPairs, type Iterator } from "../../../collect/evaluate/iteration";
import { arrayValue, DYNAMIC, HOLE } from "../../../collect/static-values";
import type { Inflector } from "../config/inflections";

export function editText(
  inflector: Inflector,
  text: string,
  name: string,
  args: readonly string[],
): string | undefined {
  if (name === "strip_heredoc") return text;
  if (text.includes(HOLE)) return undefined;
  if (name === "underscore" || name === "pluralize" || name === "singularize") return inflector[name](text);
  if (name === "camelize") return args.length > 0 ? undefined : inflector.camelize(text);
  return name === "demodulize" ? text.split("::").at(-1) : undefined;
}

const indexing = (keysAreResults: boolean): Iterator => ({
  gives: (results, elements) =>
    hashFromPairs(
      elements.map((element, index) => {
        const pair = [element, results[index] ?? DYNAMIC];
        return arrayValue(keysAreResults ? pair.reverse() : pair);
      }),
    ),
});

export const ITERATORS = new Map([
  ["index_by", indexing(true)],
  ["index_with", indexing(false)],
]);
