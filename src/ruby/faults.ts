import type { PrismParse } from "../../wasm/parse";
import type { PrismError } from "../../wasm/serialization";
import { type Diagnostic, type Message, located } from "../diagnostics/diagnostic";
import { binaryFile, erbTemplate, invalidEncoding, nestedTooDeeply, syntaxError } from "../diagnostics/ruby";
import type { RubyText } from "./decode";
import { MAX_NESTING } from "./limits";
import { type SourceFile, lineIndexAt } from "../text/source";

/** Why a file cannot be used. */
export interface Fault {
  message: Message;
  at: number;
  showsLine: boolean;
}

/** Errors about what escapes mean in the source's encoding. They leave the tree whole. */
const ENCODING_ERROR =
  /^(invalid_multibyte_escape|invalid_symbol|mixed_encoding|regexp_(encoding_option_mismatch|incompat_char_encoding|non_escaped_mbc))$/;

export function fault(message: Message, at: number, showsLine = false): Fault {
  return { message, at, showsLine };
}

export function describeFault(file: SourceFile, { message, at, showsLine }: Fault): Diagnostic {
  const diagnostic = located({ file, at }, message);
  if (!showsLine) return diagnostic;
  const line = lineIndexAt(file, at);
  return {
    ...diagnostic,
    excerpt: file.text.slice(file.lineStarts[line], file.lineStarts[line + 1]).trimEnd(),
  };
}

/** The reason that Ruby would refuse the file for, put as the likeliest cause. */
export function findFault(source: RubyText, parse: PrismParse, comments: Uint32Array): Fault | undefined {
  const { text } = source;
  const stop = parse.stoppedAt;
  const error = firstError(source, parse);
  const invalidAt = firstOutside(source.invalidAt, comments);
  const isInvalid = invalidAt !== undefined && invalidAt < stop;
  // Ruby takes a NUL as the end of the script, which would silently hide all that follows.
  const endsAtNul = text[stop] === "\0" && /[^\0\s]/.test(text.slice(stop));
  if (error === undefined && !isInvalid && !endsAtNul) return undefined;

  const nulAt = text.indexOf("\0");
  if (nulAt !== -1) return fault(binaryFile(), nulAt);
  if (error === undefined || isInvalid) return fault(invalidEncoding(), invalidAt ?? 0, true);
  if (error.id === "nesting_too_deep") return fault(nestedTooDeeply(MAX_NESTING), error.at);
  const tagAt = erbTagNear(text, error.at);
  return tagAt === undefined
    ? fault(syntaxError(error.message), error.at, true)
    : fault(erbTemplate(), tagAt, true);
}

function firstError({ hasOtherEncoding }: RubyText, parse: PrismParse): PrismError | undefined {
  for (const error of parse.errors()) if (!hasOtherEncoding || !ENCODING_ERROR.test(error.id)) return error;
  return undefined;
}

/** The first of the ascending offsets that lies in no comment. */
function firstOutside(offsets: readonly number[], comments: Uint32Array): number | undefined {
  let comment = 0;
  return offsets.find((offset) => {
    while ((comments[comment + 1] ?? Infinity) <= offset) comment += 2;
    return offset < (comments[comment] ?? Infinity);
  });
}

/** A tag on the line of the error. One elsewhere may well be inside a string. */
function erbTagNear(text: string, errorAt: number): number | undefined {
  const lineEnd = text.indexOf("\n", errorAt);
  const tagAt = text.lastIndexOf("<%", lineEnd === -1 ? text.length : lineEnd);
  if (tagAt === -1 || !text.includes("%>", tagAt)) return undefined;
  const isOnErrorLine = !text.slice(tagAt, errorAt).includes("\n");
  return isOnErrorLine ? tagAt : undefined;
}
