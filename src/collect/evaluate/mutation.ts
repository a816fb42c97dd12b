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
  DYNAMIC,
  UNKNOWN_SPLAT,
  type StaticValue,
} from "../static-values";
import { callCollection } from "./collections";

interface Mutation {
  changed: StaticValue;
  result: StaticValue;
}

const becomes = (changed: StaticValue): Mutation => ({ changed, result: changed });

export function mutate(receiver: StaticValue, name: string, args: readonly StaticValue[]): Mutation {
  const [first = DYNAMIC, second = DYNAMIC] = args;
  if (receiver.kind === "string" && name === "<<")
    return becomes(stringValue(receiver.text + displayOf(first)));
  if (receiver.kind !== "array" && receiver.kind !== "hash") return becomes(DYNAMIC);
  if (["flatten!", "compact!", "uniq!", "sort!", "merge!"].includes(name)) {
    return { changed: callCollection(receiver, name.slice(0, -1), args) ?? DYNAMIC, result: DYNAMIC };
  }
  if (receiver.kind === "array") return mutateArray(receiver.elements, name, args);
  if (first.kind === "unknown") return becomes(DYNAMIC);
  if (name === "[]=") return { changed: hashValue([...receiver.entries, [first, second]]), result: second };
  if (name !== "delete") return becomes(DYNAMIC);
  const changed = hashValue(receiver.entries.filter(([key]) => !areEqual(key, first)));
  return { changed, result: lookUp(receiver, first) ?? NIL_VALUE };
}

function mutateArray(elements: readonly StaticValue[], name: string, args: readonly StaticValue[]): Mutation {
  const taking = (index: 0 | -1): Mutation => {
    const result = elements.at(index) ?? NIL_VALUE;
    if (args.length > 0 || result === UNKNOWN_SPLAT) return becomes(DYNAMIC);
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
      return becomes(DYNAMIC);
  }
}
