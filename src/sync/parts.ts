/**
 * Sync works on parts: members that declare one thing each, and say their own visibility.
 * `attr_accessor` and `def self?.name` are two parts, since Ruby or the user may change either half alone.
 */
import { intern } from "../../wasm/intern";
import { ALWAYS_PRIVATE } from "../environment/signature-methods";
import { memberName, namespacesOf } from "../model/names";
import type { AttributeMember, Member, MethodMember, Visibility } from "../rbs/ast";
import { withVisibility } from "../rbs/members";
import { printComment, printMember } from "../rbs/printer";
import { loadCrypto } from "../text/crypto";

/** In base 64. */
export const FINGERPRINT_LENGTH = 5;
const HEADER = " (header)";
const UNWRAPPED = { printWidth: Infinity, indent: "" };

export function partsOf(member: Member, section: Visibility = "public"): Member[] {
  if (member.kind !== "method" && member.kind !== "attribute") return [member];
  if (member.kind === "method" && member.side === "both") {
    return [
      { ...member, side: "singleton" },
      { ...member, side: "instance", visibility: "private" },
    ];
  }
  const visibility = isSaidPrivate(member, section) ? "private" : undefined;
  const whole: MethodMember | AttributeMember =
    member.visibility === visibility ? member : withVisibility(member, visibility);
  if (whole.kind === "method" || whole.access !== "accessor") return [whole];
  return [
    { ...whole, access: "reader" },
    { ...whole, access: "writer" },
  ];
}

/** The fewest members that declare the parts of what was, or could be, one member. */
export function joinParts(parts: readonly Member[]): readonly Member[] {
  const [first] = parts;
  let whole: Member | undefined;
  if (first?.kind === "attribute") whole = { ...first, access: "accessor" };
  if (first?.kind === "method") whole = { ...first, side: "both", visibility: undefined };
  const prints = (members: readonly Member[]): string => members.map(fingerprintOf).sort().join();
  return whole && parts.length === 2 && prints(partsOf(whole)) === prints(parts) ? [whole] : parts;
}

/** Whether a `private` section decides its visibility. */
export function followsSections(member: Member): member is MethodMember | AttributeMember {
  if (member.kind !== "method" && member.kind !== "attribute") return false;
  return member.side === "instance" && !ALWAYS_PRIVATE.has(member.name);
}

/** A member that says its own visibility, as it has to be written in a section. */
export function inSection(member: Member, section: Visibility): Member {
  if (section === "public" || !followsSections(member)) return member;
  return { ...member, visibility: member.visibility === "private" ? undefined : "public" };
}

/** Names a part in the lock and in messages. `owner` and the part's own names are absolute. */
export function keyOf(part: Member, owner: string): string {
  return intern(spellKey(part, owner));
}

function spellKey(part: Member, owner: string): string {
  const prefix = owner.slice(2);
  switch (part.kind) {
    case "method":
    case "alias":
    case "variable":
    case "attribute": {
      const writes = part.kind === "attribute" && part.access === "writer";
      return memberName(prefix, part.side, writes ? `${part.name}=` : part.name);
    }
    case "mixin":
      return `${prefix} ${part.how} ${part.module.name.slice(2)}`;
    case "section":
      return `${prefix} ${part.visibility}`;
    case "class":
    case "module":
      return headerKey(part.name);
    default:
      return part.name.replace(/^::/, "");
  }
}

/** Differs from the key of a constant of that name, which may be on its way out as the class comes in. */
export function headerKey(name: string): string {
  return intern(name.slice(2) + HEADER);
}

/** Absent for a key that is no header's. */
export function moduleOfHeader(key: string): string | undefined {
  return key.endsWith(HEADER) ? `::${key.slice(0, -HEADER.length)}` : undefined;
}

/** The absolute name of the module that a key is of, which a header's is too, and the rest: `#pay`, `::LIMIT`. */
export function splitKey(key: string): { owner: string; suffix: string } {
  const member = key.startsWith("$") ? -1 : key.search(/[#. ]/);
  const end = member < 0 ? key.lastIndexOf("::") : member;
  return end <= 0
    ? { owner: "", suffix: `::${key}` }
    : { owner: `::${key.slice(0, end)}`, suffix: key.slice(end) };
}

/** Whether the header of a class around it is among these keys. A message about that class says it of this key too. */
export function isWithin(key: string, keys: { has(key: string): boolean }): boolean {
  const { owner } = splitKey(key);
  return [owner, ...namespacesOf(owner)].map(headerKey).some((header) => header !== key && keys.has(header));
}

/** Equal for members that differ in layout alone. */
export function fingerprintOf(part: Member): string {
  return digest(printMember(part, UNWRAPPED));
}

const NO_COMMENT: readonly string[] = [];
const COMMENT_FINGERPRINTS = new WeakMap<readonly string[], string>();

export function commentFingerprint(lines: readonly string[] = NO_COMMENT): string {
  const fingerprint = COMMENT_FINGERPRINTS.get(lines) ?? digest(printComment(lines, ""));
  COMMENT_FINGERPRINTS.set(lines, fingerprint);
  return fingerprint;
}

export function digest(text: string): string {
  const { hash } = loadCrypto();
  const plain = text.includes("#") ? text.replace(/^[ \t]*#[ \t]*/gm, "#") : text;
  const whole = hash("sha1", plain.includes("\r") ? plain.replaceAll("\r", "") : plain, "base64url");
  return whole.slice(0, FINGERPRINT_LENGTH);
}

function isSaidPrivate(member: MethodMember | AttributeMember, section: Visibility): boolean {
  if (member.side !== "instance") return member.visibility === "private";
  return followsSections(member) && (member.visibility ?? section) === "private";
}
