/** What can be wrong with the types that authors wrote. Each costs one slot or one annotation. */
import { type Message, warning } from "./diagnostic";

export type Notation = "inline" | "sorbet" | "yard";

/** An annotation that cannot be read. `at` is an offset into the file. */
export interface Unreadable {
  kind: "unreadable";
  at: number;
  reason: string;
}

const NOTATIONS: Record<Notation, string> = {
  inline: "inline RBS annotation",
  sorbet: "Sorbet annotation",
  yard: "YARD tag",
};

export function unreadableAnnotation(notation: Notation, reason: string): Message {
  return warning("unreadable-annotation", `cannot read this ${NOTATIONS[notation]}: ${reason}`);
}

export function unknownParameter(notation: Notation, name: string, method: string): Message {
  return warning(
    "unknown-parameter",
    `this ${NOTATIONS[notation]} describes \`${name}\`, but \`${method}\` has no such parameter`,
  );
}

export function unknownType(name: string): Message {
  return warning("unknown-type", `nothing declares the type \`${name}\`, so it is left untyped`);
}

export function ambiguousType(name: string): Message {
  return warning(
    "unknown-type",
    `\`${name}\` is not visible here, and several classes have that name, so it is left untyped`,
  );
}

export function notAType(name: string): Message {
  return warning("unknown-type", `\`${name}\` is not known to be a class or module, so it is left untyped`);
}

export function unknownReference(path: string): Message {
  return warning("unknown-reference", `the project has no method \`${path}\` to take these tags from`);
}

export function misplacedAnnotation(subject: string): Message {
  return warning("misplaced-annotation", `this kind of annotation does not apply to ${subject}`);
}

export function invalidDeclaration(name: string, fault: string): Message {
  return warning("invalid-annotation", `RBS would reject \`${name}\` as annotated: ${fault}`);
}
