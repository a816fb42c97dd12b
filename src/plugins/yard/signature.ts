/** Reads the Ruby-like signature after `@overload` and `@!method`, such as `self.open(path, mode = "r", &block)`. */
import type { Expr, Parameter, Parameters } from "../../ruby/ast";
import { MAX_TYPE_LENGTH } from "./limits";

export interface WrittenSignature {
  name: string;
  /** Written as `self.name`. */
  singleton: boolean;
  /** Absent where there is no list, not even an empty one. */
  parameters: Parameters | undefined;
  /** Followed by a block, as in `each { |item| … }`. */
  showsBlock: boolean;
}

const HEAD =
  /^\s*(?:def\s+)?(?:([\w:]+)\s*[.#])?([\p{L}_][\p{L}\p{N}_]*[?!=]?|\[\]=?|<=>|===?|=~|![=~]?|[-+]@?|\*\*?|<[<=]?|>[>=]?|[/~%|^&`])\s*/u;
const PARAMETER = /^(\*\*|\*|&)?\s*([\p{L}_][\p{L}\p{N}_]*)?\s*(?:([:=])\s*(.*))?$/su;
const TOKEN = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^]/g;

/** Absent where the text is no signature. */
export function readSignature(text: string): WrittenSignature | undefined {
  const head = text.length <= MAX_TYPE_LENGTH ? HEAD.exec(text) : null;
  const name = head?.[2];
  if (!head || name === undefined) return undefined;
  const split = splitList(text.slice(head[0].length).trimEnd());
  const parameters = split?.items && readParameters(split.items);
  if (!split || (split.items && !parameters)) return undefined;
  return { name, singleton: head[1] === "self", parameters, showsBlock: /^\s*(?:\{|do\b)/.test(split.after) };
}

/** `(*items, options = {})` is no Ruby, but is common in documentation. Such a parameter is read as trailing. */
export function isOptionalAfterRest(parameter: Parameter): boolean {
  return parameter.kind === "trailing" && parameter.default !== undefined;
}

function splitList(text: string): { items: string[] | undefined; after: string } | undefined {
  if (/^(?:$|\{|do\b|#|->|=>)/.test(text)) return { items: undefined, after: text };
  const parenthesized = text.startsWith("(");
  const list = parenthesized ? text.slice(1) : `${text})`;
  const items: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: token, index } of list.matchAll(TOKEN)) {
    if ("([{".includes(token)) depth++;
    else if (depth > 0) depth -= ")]}".includes(token) ? 1 : 0;
    else if (token === "," || token === ")") {
      const item = list.slice(start, index).trim();
      if (item !== "") items.push(item);
      start = index + 1;
      if (token === ")") return { items, after: list.slice(start) };
    }
  }
  return undefined;
}

function readParameters(items: readonly string[]): Parameters | undefined {
  const list: Parameter[] = [];
  for (const item of items) {
    // In documentation, dots mostly stand for "and so on".
    const parameter = item === "..." ? parameterOf("rest", "*") : readParameter(item, list);
    if (!parameter || !mayFollow(parameter, list)) return undefined;
    list.push(parameter);
  }
  return { list, forwards: false };
}

function readParameter(item: string, earlier: readonly Parameter[]): Parameter | undefined {
  const [, sign, name, separator, value] = PARAMETER.exec(item) ?? [];
  if (sign) return parameterOf(sign === "*" ? "rest" : sign === "&" ? "block" : "keywordRest", name ?? sign);
  if (name === undefined) return undefined;
  if (separator === ":") return parameterOf(value ? "optionalKeyword" : "keyword", name, value);
  if (separator === "=" && !earlier.some(({ kind }) => kind === "rest"))
    return parameterOf("optional", name, value);
  return parameterOf(earlier.every(({ kind }) => kind === "required") ? "required" : "trailing", name, value);
}

const ORDER: Record<Parameter["kind"], number> = {
  required: 0,
  optional: 1,
  rest: 2,
  trailing: 3,
  keyword: 4,
  optionalKeyword: 4,
  keywordRest: 5,
  block: 6,
};

/** Ruby's own rules, which RBS shares. */
function mayFollow({ kind, name }: Parameter, earlier: readonly Parameter[]): boolean {
  const last = earlier.at(-1);
  if (!last) return true;
  if (name !== "_" && earlier.some((other) => other.name === name)) return false;
  const single = kind === "rest" || kind === "keywordRest" || kind === "block";
  return single ? ORDER[kind] > ORDER[last.kind] : ORDER[kind] >= ORDER[last.kind];
}

function parameterOf(kind: Parameter["kind"], name: string, value?: string): Parameter {
  const written: Expr = value === "nil" ? { kind: "nil" } : { kind: "opaque", children: [] };
  return { kind, name, default: value ? written : undefined, destructure: undefined };
}
