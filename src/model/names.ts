/** Absolute names of constants. `Object`'s constants are the top-level ones. */
import { intern } from "../../wasm/intern";
import type { Side } from "../rbs/ast";

export const OBJECT = "::Object";

const COLON = 0x3a;

export function childName(parent: string, name: string): string {
  return intern(parent === OBJECT ? `::${name}` : `${parent}::${name}`);
}

/** What stands before the last `::`: empty for `::A`, and absent for `A`. */
export function prefixOf(path: string): string | undefined {
  const start = lastSegmentStart(path);
  return start === 0 ? undefined : path.slice(0, start - "::".length);
}

export function lastSegment(path: string): string {
  return path.slice(lastSegmentStart(path));
}

/** A loop, since `lastIndexOf` leaves compiled code, which takes longer than this search. */
function lastSegmentStart(path: string): number {
  let start = path.length;
  while (start > 0 && path.charCodeAt(start - 1) !== COLON) start--;
  return start;
}

/** `::A::B::C` gives `::A::B`, then `::A`. */
export function namespacesOf(name: string): string[] {
  const namespaces: string[] = [];
  for (let prefix = prefixOf(name); prefix; prefix = prefixOf(prefix)) namespaces.push(prefix);
  return namespaces;
}

/** A form in which a constant and a file name compare equal: `HTTPClient` and `http_client`. */
export function foldedName(text: string): string {
  return text.replace(/[_-]/g, "").toLowerCase();
}

/** `Cart#add` or `Cart.build`, with the owner spelled as it is given. */
export function memberName(owner: string, side: Side | "both", name: string): string {
  return `${owner}${side === "instance" ? "#" : "."}${name}`;
}

/** As the lock, the observations and messages name a member: without the `::` of its owner. */
export function keyOfModel({
  owner,
  side,
  name,
}: {
  owner: { name: string };
  side: Side;
  name: string;
}): string {
  return memberName(owner.name.slice(2), side, name);
}
