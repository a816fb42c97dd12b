/** Methods that change their receiver. Values never change, so the local that holds one gets a new one. */
import {
  areEqual,
  arrayValue,
  displayOf,
  hashValue,
  joinedElements,
  lookUp,
  NIL_VALUE,
  stringValue,
  UNKNOWN,
  UNKNOWN_SPLAT,
  type Value,
} from "../values";
import { callCollection } from "./collections";

interface Mutation {
  changed: Value;
  result: Value;
}

const becomes = (changed: Value): Mutation => ({ changed, result: changed });

export function mutate(receiver: Value, name: string, args: readonly Value[]): Mutation {
  const [first = UNKNOWN, second = UNKNOWN] = args;
  if (receiver.kind === "string" && name === "<<")
    return becomes(stringValue(receiver.text + displayOf(first)));
  if (receiver.kind !== "array" && receiver.kind !== "hash") return becomes(UNKNOWN);
  if (["flatten!", "compact!", "uniq!", "sort!", "merge!"].includes(name)) {
    return { changed: callCollection(receiver, name.slice(0, -1), args) ?? UNKNOWN, result: UNKNOWN };
  }
  if (receiver.kind === "array") return mutateArray(receiver.elements, name, args);
  if (first.kind === "unknown") return becomes(UNKNOWN);
  if (name === "[]=") return { changed: hashValue([...receiver.entries, [first, second]]), result: second };
  if (name !== "delete") return becomes(UNKNOWN);
  const changed = hashValue(receiver.entries.filter(([key]) => !areEqual(key, first)));
  return { changed, result: lookUp(receiver, first) ?? NIL_VALUE };
}

function mutateArray(elements: readonly Value[], name: string, args: readonly Value[]): Mutation {
  const taking = (index: 0 | -1): Mutation => {
    const result = elements.at(index) ?? NIL_VALUE;
    if (args.length > 0 || result === UNKNOWN_SPLAT) return becomes(UNKNOWN);
    return { changed: arrayValue(elements.toSpliced(index, 1)), result };
  };
  switch (name) {
    case "<<":
    case "push":
    case "append":
      return becomes(arrayValue([...elements, ...args]));
    case "unshift":
    case "prepend":
      return becomes(arrayValue([...args, ...elements]));
    case "concat":
      return becomes(arrayValue([...elements, ...joinedElements(args)]));
    case "shift":
      return taking(0);
    case "pop":
      return taking(-1);
    case "extract_options!":
      return elements.at(-1)?.kind === "hash"
        ? taking(-1)
        : { changed: arrayValue(elements), result: hashValue([]) };
    default:
      return becomes(UNKNOWN);
  }
}
