/** Methods that run a block for each element. */
import type { MacroHooks } from "../macro-hooks";
import {
  arrayValue,
  elementsOf,
  type Pair,
  hashValue,
  integersBetween,
  integerValue,
  isExact,
  joinedElements,
  truthOf,
  DYNAMIC,
  UNKNOWN_SPLAT,
  type StaticValue,
} from "../static-values";

export interface Iterator {
  /** The block's arguments for one element. By default the element. */
  yields?: (element: StaticValue, index: StaticValue, args: readonly StaticValue[]) => readonly StaticValue[];
  /** The call's value. By default the receiver. */
  gives?: (
    results: readonly StaticValue[],
    elements: readonly StaticValue[],
    receiver: StaticValue,
  ) => StaticValue;
}

const half = (index: number): Iterator => ({
  yields: (pair) => [pair.kind === "array" ? (pair.elements[index] ?? DYNAMIC) : pair],
});

const keeping = (wanted: boolean): Iterator => ({
  gives: (results, elements, receiver) => {
    const truths = results.map(truthOf);
    // An element that only may pass is kept, as a definition under a condition is.
    const kept = elements.filter((_, index) => truths[index] !== !wanted);
    if (receiver.kind === "hash") return hashFromPairs(kept);
    return arrayValue(truths.includes(undefined) && isExact(kept) ? [...kept, UNKNOWN_SPLAT] : kept);
  },
});

const transforming = (index: number): Iterator => ({
  ...half(index),
  gives: (results, pairs) =>
    hashFromPairs(
      pairs.map((pair, at) =>
        pair.kind === "array" ? arrayValue(pair.elements.with(index, results[at] ?? DYNAMIC)) : pair,
      ),
    ),
});

const FOLD: Iterator = { yields: (element) => [DYNAMIC, element], gives: () => DYNAMIC };

const MAP: Iterator = { gives: arrayValue };

const ITERATORS = new Map<string, Iterator>([
  ["each", {}],
  ["each_pair", {}],
  ["reverse_each", {}],
  ["times", {}],
  ["upto", {}],
  ["downto", {}],
  ["each_entry", {}],
  ["each_slice", { gives: () => DYNAMIC }],
  ["inject", FOLD],
  ["reduce", FOLD],
  ["transform_keys", transforming(0)],
  ["transform_values", transforming(1)],
  ["each_key", half(0)],
  ["each_value", half(1)],
  ["each_with_index", { yields: (element, index) => [element, index] }],
  [
    "with_index",
    {
      yields: (element, index, [offset]) => [element, offset ? sum(index, offset) : index],
      gives: () => DYNAMIC,
    },
  ],
  ["each_with_object", { yields: (element) => [element, DYNAMIC], gives: () => DYNAMIC }],
  ["map", MAP],
  ["collect", MAP],
  ["flat_map", { gives: (results) => arrayValue(joinedElements(results)) }],
  ["filter_map", { gives: (results) => arrayValue(results.filter((result) => truthOf(result) !== false)) }],
  ["to_h", { gives: hashFromPairs }],
  ["select", keeping(true)],
  ["filter", keeping(true)],
  ["reject", keeping(false)],
]);

export function iteratorNamed(name: string, plugins: readonly MacroHooks[]): Iterator | undefined {
  if (name === "tap" || name === "then") return {};
  return ITERATORS.get(name) ?? plugins.find(({ iterators }) => iterators?.has(name))?.iterators?.get(name);
}

export function iterate(
  receiver: StaticValue,
  name: string,
  { yields, gives }: Iterator,
  args: readonly StaticValue[],
  runBlock: (args: readonly StaticValue[]) => StaticValue,
  hasJumped: () => boolean,
): StaticValue {
  if (name === "then") return runBlock([receiver]);
  if (name === "tap") {
    runBlock([receiver]);
    return receiver.kind === "module" ? receiver : DYNAMIC;
  }
  const elements = elementsFor(receiver, name, args[0]);
  const exact = isExact(elements);
  const results: StaticValue[] = [];
  for (const [index, element] of elements.entries()) {
    results.push(runBlock(yields?.(element, exact ? integerValue(index) : DYNAMIC, args) ?? [element]));
    if (hasJumped()) return DYNAMIC;
  }
  return gives?.(results, elements, receiver) ?? receiver;
}

function sum(a: StaticValue, b: StaticValue): StaticValue {
  return a.kind === "integer" && b.kind === "integer" ? integerValue(a.number + b.number) : DYNAMIC;
}

function slicesOf(elements: readonly StaticValue[], size: StaticValue | undefined): readonly StaticValue[] {
  if (size?.kind !== "integer" || size.number < 1 || !isExact(elements)) return [UNKNOWN_SPLAT];
  return Array.from({ length: Math.ceil(elements.length / size.number) }, (_, index) =>
    arrayValue(elements.slice(index * size.number, (index + 1) * size.number)),
  );
}

function elementsFor(
  receiver: StaticValue,
  name: string,
  limit: StaticValue | undefined,
): readonly StaticValue[] {
  if (receiver.kind === "array" || receiver.kind === "hash") {
    const elements = elementsOf(receiver);
    if (name === "each_slice") return slicesOf(elements, limit);
    // Without an initial value, the first element takes its place.
    return ITERATORS.get(name) === FOLD && !limit && isExact(elements) ? elements.slice(1) : elements;
  }
  if (receiver.kind !== "integer") return [UNKNOWN_SPLAT];
  if (name === "times") return elementsOf(integersBetween(0, receiver.number - 1));
  if (limit?.kind !== "integer") return [UNKNOWN_SPLAT];
  return name === "downto"
    ? elementsOf(integersBetween(limit.number, receiver.number)).toReversed()
    : elementsOf(integersBetween(receiver.number, limit.number));
}

export function hashFromPairs(pairs: readonly StaticValue[]): StaticValue {
  return hashValue(
    pairs.map((pair): Pair => {
      const [key = DYNAMIC, value = DYNAMIC] = pair.kind === "array" ? pair.elements : [];
      return [key, value];
    }),
  );
}
