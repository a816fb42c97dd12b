/** Calls that change a collection. */
import type { Frame } from "../frame/frame";
import { variableOf } from "../frame/reads";
import { isAdder, outermostCollection } from "../syntax/local-uses";
import { words } from "../syntax/shapes";
import type { Boxes } from "../values/boxes";
import { type Atom, INTEGER, join, joinAll, joinMap, NEVER, NIL, UNKNOWN, type Value } from "../values/value";
import { type Call, consumeBlock, positionalFor } from "./call";

/** These add nothing, but they move an array's elements. */
const REARRANGERS = words(`
  shift pop delete delete_at delete_if keep_if clear slice! compact! uniq! sort! sort_by! reverse! rotate!
  shuffle! select! filter! reject!`);
const APPENDERS = words("<< push append unshift prepend add");

/** Records what a call adds to a collection. Gives the call's value where that is all it does. */
export function recordChange(frame: Frame, receiver: Atom, call: Call): Value | undefined {
  const { boxes } = frame.program;
  const { name, block } = call;
  const isSetMerge = name === "merge" && receiver.name === "::Set";
  if (REARRANGERS.has(name)) {
    frame.forgetTestedCalls();
    if (receiver.items) boxes.add(receiver, [NEVER]);
    return undefined;
  }
  if (!isAdder(name) && !isSetMerge && !(name.endsWith("!") && name.length > 1)) return undefined;
  frame.forgetTestedCalls();
  if (block && (name === "map!" || name === "collect!") && receiver.name === "::Array") {
    consumeBlock(call, boxes.argumentsOf(receiver), (result) => [boxes.add(receiver, [result])]);
    return NEVER;
  }
  const additions = block ? undefined : additionsOf(boxes, receiver, call);
  const added = additions && mayLeaveGap(receiver, call) ? [join(joinAll(additions), NIL)] : additions;
  const changed = boxes.add(receiver, added ?? receiver.args.map(() => UNKNOWN));
  if (!additions) return undefined;
  return name === "store" || name === "[]=" ? (additions.at(-1) ?? UNKNOWN) : [changed];
}

/** Ruby fills an array with nil up to an index beyond its end. One whose length is unknown is taken to be long enough. */
function mayLeaveGap({ name, args, items }: Atom, call: Call): boolean {
  if (name !== "::Array" || (call.name !== "[]=" && call.name !== "insert")) return false;
  const length = args[0]?.length === 0 ? 0 : items?.length;
  const node = call.positional[0]?.node;
  const index = node?.kind === "range" ? node.from : node;
  if (length === undefined || (index?.kind === "call" && (index.name === "size" || index.name === "length")))
    return false;
  return index?.kind === "integer" ? (index.value ?? Infinity) > length : length === 0;
}

function additionsOf(boxes: Boxes, receiver: Atom, call: Call): readonly Value[] | undefined {
  const { name, spread } = call;
  const values = positionalFor(call, false).map(({ value }) => value);
  const all = (from: number): Value => joinMap(values.slice(from), (value) => value);
  if (receiver.name === "::Hash") {
    if (spread) return undefined;
    if (name === "[]=" || name === "store") return values.length === 2 ? values : undefined;
    return name === "merge!" || name === "update" || name === "replace" ? boxes.entriesOf(all(0)) : undefined;
  }
  if (APPENDERS.has(name)) return [join(all(0), spread ?? NEVER)];
  if (spread) return undefined;
  if (name === "insert") return [all(1)];
  if (name === "concat" || name === "replace" || name === "merge") return [boxes.elementsOf(all(0))];
  const [index, element] = values;
  if (name !== "[]=" || !index || !element || values.length > 2) return undefined;
  // With a range for an index, an array's elements are spliced in.
  const mayBeSpliced =
    join(join(INTEGER, NIL), index).length !== 2 && element.some((atom) => atom.name === "::Array");
  return mayBeSpliced ? undefined : [element];
}

/** A change to an unknown receiver may be one to any collection that is given out under the same name. */
export function recordStrayChange(frame: Frame, { name, receiverNode }: Call): void {
  if (!receiverNode || !isAdder(name)) return;
  const origin = outermostCollection(receiverNode);
  let reader: string | undefined;
  if (origin.kind === "call") reader = origin.name;
  else if (origin.kind === "local") reader = frame.readers?.get(origin.name);
  else if (origin.kind === "ivar" && !variableOf(frame, origin)) reader = origin.name.slice(1);
  if (reader) frame.program.storage.changeThrough(reader);
}
