/** The methods of arrays and hashes that neither take a block nor change their receiver. A set counts as an array. */
import {
  areEqual,
  type ArrayValue,
  arrayValue,
  booleanValue,
  displayOf,
  elementsOf,
  type HashValue,
  hashValue,
  identityOf,
  integerValue,
  isExact,
  joinedText,
  lookUp,
  MAX_ELEMENTS,
  NIL_VALUE,
  stringValue,
  textOf,
  DYNAMIC,
  UNKNOWN_SPLAT,
  type StaticValue,
} from "../static-values";
import { hashFromPairs } from "./iteration";

export function callCollection(
  receiver: ArrayValue | HashValue,
  name: string,
  args: readonly StaticValue[],
): StaticValue | undefined {
  if (receiver.kind === "hash")
    return callHash(receiver, name, args) ?? callSized(elementsOf(receiver), name, args);
  return callArray(receiver.elements, name, args) ?? callSized(receiver.elements, name, args);
}

function callArray(
  elements: readonly StaticValue[],
  name: string,
  [argument, ...others]: readonly StaticValue[],
): StaticValue | undefined {
  if (others.length > 0) return undefined;
  if (argument) return callArrayWith(elements, name, argument);
  switch (name) {
    case "compact":
      return arrayValue(elements.filter((element) => element.kind !== "nil"));
    case "flatten":
      return flatten(elements);
    case "uniq":
    case "to_set":
      return distinct(elements);
    case "reverse":
      return arrayValue(elements.toReversed());
    case "sort":
      return arrayValue(elements.toSorted(compare));
    case "to_h":
      return hashFromPairs(elements);
    case "join":
      return stringValue(joinedText(elements.map(displayOf)));
    case "first":
      return elements.at(0) ?? NIL_VALUE;
    case "last":
      return elements.at(-1) ?? NIL_VALUE;
    default:
      return undefined;
  }
}

function callArrayWith(
  elements: readonly StaticValue[],
  name: string,
  argument: StaticValue,
): StaticValue | undefined {
  switch (name) {
    case "+":
      return arrayValue([...elements, ...elementsOf(argument)]);
    case "|":
      return distinct([...elements, ...elementsOf(argument)]);
    case "-": {
      const removed = new Set(elementsOf(argument).map(identityOf));
      return removed.has(undefined)
        ? DYNAMIC
        : arrayValue(elements.filter((element) => !removed.has(identityOf(element))));
    }
    case "include?": {
      const matches = elements.map((element) => areEqual(element, argument));
      return booleanValue(matches.includes(true) || (matches.includes(undefined) ? undefined : false));
    }
    case "join": {
      const separator = textOf(argument);
      return stringValue(
        separator === undefined ? undefined : joinedText(elements.map(displayOf), separator),
      );
    }
    case "[]":
      return argument.kind === "integer" && isExact(elements)
        ? (elements.at(argument.number) ?? NIL_VALUE)
        : DYNAMIC;
    case "zip": {
      const partners = elementsOf(argument);
      if (!isExact(elements) || !isExact(partners)) return DYNAMIC;
      return arrayValue(
        elements.map((element, index) => arrayValue([element, partners[index] ?? NIL_VALUE])),
      );
    }
    case "product": {
      const partners = elementsOf(argument);
      if (elements.length * partners.length > MAX_ELEMENTS) return DYNAMIC;
      return arrayValue(
        elements.flatMap((element) => partners.map((partner) => arrayValue([element, partner]))),
      );
    }
    default:
      return undefined;
  }
}

function callHash(hash: HashValue, name: string, args: readonly StaticValue[]): StaticValue | undefined {
  const { entries } = hash;
  const [argument = DYNAMIC, fallback] = args;
  switch (name) {
    case "keys":
      return arrayValue(entries.map(([key]) => key));
    case "values":
      return arrayValue(entries.map(([, value]) => value));
    case "invert":
      return hashValue(entries.map(([key, value]) => [value, key]));
    case "to_h":
      return hash;
    case "[]":
      return lookUp(hash, argument) ?? NIL_VALUE;
    case "fetch":
      return lookUp(hash, argument) ?? fallback ?? DYNAMIC;
    case "key?":
    case "has_key?":
    case "include?": {
      if (entries.some(([key]) => areEqual(key, argument))) return booleanValue(true);
      return lookUp(hash, argument) ? DYNAMIC : booleanValue(false);
    }
    case "merge":
      return argument.kind === "hash" && !fallback ? hashValue([...entries, ...argument.entries]) : DYNAMIC;
    case "except":
      return hashValue(entries.filter(([key]) => !args.some((dropped) => areEqual(key, dropped))));
    default:
      return undefined;
  }
}

function callSized(
  elements: readonly StaticValue[],
  name: string,
  args: readonly StaticValue[],
): StaticValue | undefined {
  if (args.length > 0) return undefined;
  if (name === "to_a" || name === "each" || name === "map") return arrayValue(elements);
  const isEmpty = elements.every((element) => element === UNKNOWN_SPLAT) && (isExact(elements) || undefined);
  if (name === "empty?" || name === "blank?") return booleanValue(isEmpty);
  if (name === "present?") return booleanValue(isEmpty === undefined ? undefined : !isEmpty);
  if (name === "size" || name === "length")
    return isExact(elements) ? integerValue(elements.length) : DYNAMIC;
  return undefined;
}

/** Shared arrays can nest into far more elements than were ever built, so the walk itself is bounded. */
function flatten(elements: readonly StaticValue[]): StaticValue {
  const flat: StaticValue[] = [];
  const pending = elements.toReversed();
  for (let visited = 0; visited < MAX_ELEMENTS; visited++) {
    const element = pending.pop();
    if (!element) return arrayValue(flat);
    if (element.kind === "array") pending.push(...element.elements.toReversed());
    else flat.push(element);
    if (pending.length > MAX_ELEMENTS) break;
  }
  return DYNAMIC;
}

function distinct(elements: readonly StaticValue[]): StaticValue {
  const keyOf = (element: StaticValue): string | undefined => {
    const parts = element.kind === "array" ? element.elements.map(identityOf) : [identityOf(element)];
    return parts.includes(undefined) ? undefined : `${element.kind} ${parts.join("\0")}`;
  };
  return arrayValue([
    ...new Map(elements.map((element, index) => [keyOf(element) ?? index, element])).values(),
  ]);
}

function compare(a: StaticValue, b: StaticValue): number {
  if (a.kind === "integer" && b.kind === "integer") return a.number - b.number;
  const [first, second] = [displayOf(a), displayOf(b)];
  return first < second ? -1 : Number(first > second);
}
