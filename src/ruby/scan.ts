/** The first half of parsing, from bytes to a sound tree of Prism's. It is what worker threads do. */
import { type Grammar, PrismFailure, type PrismParse, parseWithPrism } from "../../wasm/parse";
import { outOfMemory } from "../diagnostics/cli";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { fileTooLarge, nestedTooDeeply, parserFailed, unknownEncoding } from "../diagnostics/ruby";
import type { Source } from "../options";
import { type SourceFile, sourceFile } from "../text/source";
import { type RubyText, decodeRuby } from "./decode";
import { type Fault, describeFault, fault, findFault } from "./faults";
import { MAX_NESTING, MAX_SOURCE_BYTES } from "./limits";

export type Scan = { file: SourceFile; parse: PrismParse } | { file: SourceFile; error: Diagnostic };

type Outcome = Fault | { parse: PrismParse; comments: Uint32Array };

export function scanRuby({ path, content }: Source): Scan {
  if (content.length > MAX_SOURCE_BYTES) {
    return { file: sourceFile(path, ""), error: { ...fileTooLarge(MAX_SOURCE_BYTES), path } };
  }
  const source = decodeRuby(content);
  const outcome = parseInAnyGrammar(source);
  if ("parse" in outcome)
    return { file: sourceFile(path, source.text, outcome.comments), parse: outcome.parse };
  const file = sourceFile(path, source.text);
  return { file, error: describeFault(file, outcome) };
}

/** Newer Rubies refuse a little that older ones take, such as `a[key: 1] = 2`, and we cannot know which is meant. */
function parseInAnyGrammar(source: RubyText): Outcome {
  const unknown = source.unknownEncoding;
  if (unknown) return fault(unknownEncoding(unknown.name), unknown.at);
  const newest = parseIn("latest", source);
  if ("parse" in newest || newest.message.code !== "syntax-error") return newest;
  for (const grammar of ["4.0", "3.3"] as const) {
    const older = parseIn(grammar, source);
    if ("parse" in older) return older;
  }
  return newest;
}

function parseIn(grammar: Grammar, source: RubyText): Outcome {
  try {
    const parse = parseWithPrism(source.text, grammar);
    const comments = commentBounds(source.text, parse.comments);
    return findFault(source, parse, comments) ?? { parse, comments };
  } catch (cause) {
    if (!(cause instanceof PrismFailure)) throw cause;
    if (cause.reason === "memory") return fault(outOfMemory("Prism was refused more"), 0);
    return fault(cause.reason === "stack" ? nestedTooDeeply(MAX_NESTING) : parserFailed(), cause.at);
  }
}

function commentBounds(text: string, bounds: readonly number[]): Uint32Array {
  const comments = new Uint32Array(bounds);
  for (let index = 1; index < comments.length; index += 2) {
    const end = comments[index] ?? 0;
    if (text[end - 1] === "\n") comments[index] = end - 1;
  }
  // Comments never overlap, so sorting the bounds keeps them in pairs.
  return comments.sort();
}
