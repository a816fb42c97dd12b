/**
 * The two ways to lay a signature out. Nearly every signature fits on its line, so it is built as a plain
 * string first; Prettier's document printer is loaded, and run, only for those that do not.
 */
import type * as PrettierDoc from "prettier/doc";
import type { RbsVersion } from "./names";

type Doc = PrettierDoc.builders.Doc;

export interface Layout<Piece> {
  /** With 3, a name outside ASCII is quoted wherever it can be. */
  rbsVersion: RbsVersion;
  concat(...parts: (Piece | string)[]): Piece;
  /** Items between delimiters, separated by commas. `{` and `}` are padded with spaces. */
  list(open: string, items: readonly (Piece | string)[], close: string): Piece;
  /** Operands of `|` or `&`. When they wrap, the operators hang by this many columns, or by one level. */
  operands(operator: string, items: readonly (Piece | string)[], hang: number | "level"): Piece;
  /** A parameter list, and the block and return type that follow it. */
  callable(params: readonly (Piece | string)[], rest: Piece | string): Piece;
}

export const FLAT: Layout<string> = {
  rbsVersion: 3,
  concat(...parts) {
    let text = "";
    for (const part of parts) text += part;
    return text;
  },
  list: (open, items, close) => (open === "{" ? `{ ${items.join(", ")} }` : open + items.join(", ") + close),
  operands: (operator, items) => items.join(` ${operator} `),
  callable: (params, rest) => `(${params.join(", ")})${rest}`,
};

const FLAT_IN_4: Layout<string> = { ...FLAT, rbsVersion: 4 };

export function flatLayout({ rbsVersion }: Pick<PrintOptions, "rbsVersion">): Layout<string> {
  return rbsVersion === 4 ? FLAT_IN_4 : FLAT;
}

export interface PrintOptions {
  printWidth: number;
  /** 2 by default. */
  tabWidth?: number;
  useTabs?: boolean;
  /** 3 by default. */
  rbsVersion?: RbsVersion;
}

const DEFAULT_TAB_WIDTH = 2;

export function indentUnit(options: PrintOptions): string {
  return options.useTabs ? "\t" : " ".repeat(options.tabWidth ?? DEFAULT_TAB_WIDTH);
}

/**
 * A parameter list and what follows it, where one line is enough, or one for each of several parameters. That is what
 * `fit` would give, at a fraction of its cost.
 */
export function fitSimply(
  prefix: string,
  params: readonly string[],
  rest: string,
  indent: string,
  options: PrintOptions,
): string | undefined {
  const { printWidth } = options;
  if (options.useTabs || indent.includes("\t")) return undefined;
  const flat = prefix + FLAT.callable(params, rest);
  if (flat.length <= printWidth) return flat;
  if (params.length < 2 || /[^ -~]/.test(flat)) return undefined;
  const inner = indent + indentUnit(options);
  const lines = params.map((param, index) => `${inner}${param}${index < params.length - 1 ? "," : ""}`);
  lines.push(`${indent})${rest}`);
  return lines.every((line) => line.length <= printWidth) ? `${prefix}(\n${lines.join("\n")}` : undefined;
}

/** Describes one piece of text for either layout. */
export type Description = <Piece>(layout: Layout<Piece>) => Piece | string;

/** `prefix` and then the piece, wrapped if need be. Further lines start with `indent`. */
export function fit(prefix: string, describe: Description, indent: string, options: PrintOptions): string {
  const { useTabs = false, tabWidth = DEFAULT_TAB_WIDTH } = options;
  const tabs = indent.includes("\t") ? indent.split("\t").length - 1 : 0;
  const printWidth = options.printWidth - tabs * (tabWidth - 1);
  const layout = flatLayout(options);
  const flat = prefix + describe(layout);
  if (flat.length <= printWidth) return flat;

  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loading it costs 11 ms
  const { builders, printer }: typeof PrettierDoc = require("prettier/doc");
  const doc = [prefix, builders.align(indent, describe(wrapping(builders, layout.rbsVersion)))];
  return printer.printDocToString(doc, { printWidth, tabWidth, useTabs }).formatted;
}

function wrapping(
  { align, group, indent, join, line, softline }: typeof PrettierDoc.builders,
  rbsVersion: RbsVersion,
): Layout<Doc> {
  const delimited = (open: string, items: readonly Doc[], close: string): Doc => {
    const edge = open === "{" ? line : softline;
    return [open, indent([edge, join([",", line], [...items])]), edge, close];
  };
  return {
    rbsVersion,
    concat: (...parts) => parts,
    list: (open, items, close) => group(delimited(open, items, close)),
    operands(operator, [first = "", ...others], hang) {
      const rest = others.map((item) => [line, `${operator} `, align("  ", item)]);
      return group([first, hang === "level" ? indent(rest) : align(" ".repeat(hang), rest)]);
    },
    callable(params, rest) {
      if (params.length === 0 || params[0] === "?") return ["(", ...params, ")", rest];
      const list = delimited("(", params, ")");
      // The parameters are the first to wrap, unless a lone one is followed by something longer.
      return params.length === 1 && widthOf(rest) > widthOf(list) ? [group(list), rest] : group([list, rest]);
    },
  };
}

function widthOf(doc: Doc): number {
  if (typeof doc === "string") return doc.length;
  if (Array.isArray(doc)) return doc.reduce<number>((sum, part) => sum + widthOf(part), 0);
  return "contents" in doc ? widthOf(doc.contents) : 0;
}
