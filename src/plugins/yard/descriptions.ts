/** What the words after a tag's type say of `nil`. */
import type { Type } from "../../rbs/ast";
import { optional } from "../../rbs/types";

const ALLOWS =
  /\b(?:or|if|when|otherwise|else|returns?|(?:may|can|could|might|will) (?:also )?be|defaults to) nil\b|\bnil (?:if|when|unless|for|to|on|or|otherwise|means|indicates)\b|\bnil, true\b/;
/** Before `nil`, these deny it or speak of a collection's contents. */
const DENIES =
  /\b(?:never|not|cannot|non|no longer|instead|rather|each|elements?|entries|items?|values|keys)\b|n't\b/;
const REJECTS = /\b(?:raise[sd]?|errors?|exception|fails?)\b/;

export function withDescribedNil(type: Type, description: string): Type {
  // A tuple's description is about its parts, and the others admit nil as they are.
  const isExempt =
    type.kind === "tuple" ||
    type.kind === "void" ||
    (type.kind === "named" && /^(?:::)?Object$/.test(type.name));
  return !isExempt && allowsNil(description) ? optional(type) : type;
}

function allowsNil(description: string): boolean {
  const sentences = description
    .toLowerCase()
    .replace(/[`+{}]|<\/?(?:tt|code)>/g, "")
    .replace(/\s+/g, " ")
    .split(/[.;] /);
  return sentences.some((sentence) => {
    const match = ALLOWS.exec(sentence);
    return match !== null && !DENIES.test(sentence.slice(0, match.index)) && !REJECTS.test(sentence);
  });
}
