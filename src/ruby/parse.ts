import { type Grammar, PrismFailure, withPrismTree } from "../../wasm/parse";
import { type Diagnostic, located } from "../diagnostics/diagnostic";
import { fileTooLarge, nestedTooDeeply, parserFailed, unknownEncoding } from "../diagnostics/ruby";
import type { Source } from "../options";
import type { Expr } from "./ast";
import { type RubyText, decodeRuby } from "./decode";
import { type Fault, fault, findFault } from "./faults";
import { MAX_NESTING, MAX_SOURCE_BYTES } from "./limits";
import { lowerProgram } from "./lower";
import { NestedTooDeeply } from "./lower/lowering";
import { type SourceFile, lineIndexAt } from "./source";

export interface ParsedRuby {
  file: SourceFile;
  /** Absent after an error. */
  body: Expr | undefined;
  diagnostics: Diagnostic[];
}

type Outcome = Fault | { body: Expr; comments: Uint32Array };

export function parseRuby({ path, content }: Source): ParsedRuby {
  if (content.length > MAX_SOURCE_BYTES) {
    return {
      file: sourceFile(path, ""),
      body: undefined,
      diagnostics: [{ ...fileTooLarge(MAX_SOURCE_BYTES), path }],
    };
  }
  const source = decodeRuby(content);
  const outcome = parseInAnyGrammar(source);
  if ("body" in outcome) {
    return { file: sourceFile(path, source.text, outcome.comments), body: outcome.body, diagnostics: [] };
  }
  const file = sourceFile(path, source.text);
  return { file, body: undefined, diagnostics: [describe(file, outcome)] };
}

/** Newer Rubies refuse a little that older ones take, such as `a[key: 1] = 2`, and we cannot know which is meant. */
function parseInAnyGrammar(source: RubyText): Outcome {
  if (source.unknownEncoding)
    return fault(unknownEncoding(source.unknownEncoding.name), source.unknownEncoding.at);
  const newest = parseIn("latest", source);
  if ("body" in newest || newest.message.code !== "syntax-error") return newest;
  const oldest = parseIn("3.3.0", source);
  return "body" in oldest ? oldest : newest;
}

function parseIn(grammar: Grammar, source: RubyText): Outcome {
  try {
    return withPrismTree(source.text, grammar, (tree, root) => {
      const comments = commentBounds(source.text, tree.comments());
      return findFault(source, tree, comments) ?? { body: lowerProgram(tree, root), comments };
    });
  } catch (cause) {
    if (cause instanceof NestedTooDeeply) return fault(nestedTooDeeply(MAX_NESTING), cause.at);
    if (!(cause instanceof PrismFailure)) throw cause;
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

function sourceFile(path: string, text: string, comments: Uint32Array = new Uint32Array(0)): SourceFile {
  const starts = [0];
  for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return { path, text, lineStarts: new Uint32Array(starts), comments };
}

function describe(file: SourceFile, { message, at, showsLine }: Fault): Diagnostic {
  const diagnostic = located({ file, at }, message);
  if (!showsLine) return diagnostic;
  const line = lineIndexAt(file, at);
  return {
    ...diagnostic,
    excerpt: file.text.slice(file.lineStarts[line], file.lineStarts[line + 1]).trimEnd(),
  };
}
