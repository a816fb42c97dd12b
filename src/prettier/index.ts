/** The Prettier 3 plugin, published as `rbs-proto/prettier`. */
import type { Parser, Printer, SupportLanguage } from "prettier";
import type { RbsFile } from "../rbs/ast";
import { parseRbs, RbsSyntaxError } from "../rbs/parser";
import { printRbs } from "../rbs/printer";
import { formatRbs } from "./format";
import { hasIgnorePragma, hasPragma, insertPragma } from "./pragma";

/** The tree stays one level down, because Prettier would try to attach a root's `comments` by itself. */
interface Root {
  file: RbsFile;
  text: string;
}

/** Not `rbs`, which `@prettier/plugin-ruby` uses for a tree of another shape. */
const AST_FORMAT = "rbs-proto";

export const languages: SupportLanguage[] = [
  { name: "RBS", parsers: ["rbs"], extensions: [".rbs"], vscodeLanguageIds: ["rbs"] },
];

export const parsers: Record<string, Parser<Root>> = {
  rbs: {
    parse,
    astFormat: AST_FORMAT,
    locStart: () => 0,
    locEnd: (root) => root.text.length,
    hasPragma,
    hasIgnorePragma,
  },
};

export const printers: Record<string, Printer<Root>> = {
  [AST_FORMAT]: {
    print: ({ node }, options) => formatRbs(node.file, node.text, options),
    // The root is printed in one piece, so Prettier must not look inside it for a cursor or a range.
    getVisitorKeys: () => [],
    // What `--debug-check` compares before and after.
    massageAstNode: ({ file }: Root) => printRbs(file, { printWidth: Infinity }),
    insertPragma,
  },
};

function parse(text: string): Root {
  try {
    return { file: parseRbs(text), text };
  } catch (error) {
    if (!(error instanceof RbsSyntaxError)) throw error;
    const { reason, line, column } = error;
    // Prettier shows a code frame for an error that has `loc`.
    throw Object.assign(new SyntaxError(`${reason} (${line}:${column})`), {
      loc: { start: { line, column } },
    });
  }
}
