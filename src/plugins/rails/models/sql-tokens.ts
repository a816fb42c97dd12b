/** Takes SQL apart, as far as the dumps of PostgreSQL, MySQL and SQLite need. */

/** Comments, `$tag$` bodies, strings, quoted names, words and single signs. One that is not closed ends the file. */
const TOKEN =
  /--.*|\/\*[^]*?(?:\*\/|$)|(\$\w*\$)[^]*?(?:\1|$)|'[^']*'?|(?:"[^"]*"?)+|`[^`]*`?|\[[a-zA-Z_][\w ]*\]|[\p{L}\p{N}_][\p{L}\p{N}_$]*|\S/gu;
/** MySQL alone escapes a quote with a backslash, and alone quotes names with backquotes. */
const ESCAPE_IN_MYSQL = /\\[^]/g;

export function tokensIn(text: string): string[] {
  const plain = text.includes("CREATE TABLE `") ? text.replace(ESCAPE_IN_MYSQL, "") : text;
  return (plain.match(TOKEN) ?? []).filter((token) => !/^(?:--|\/\*)/.test(token));
}

/** At each separator outside brackets, up to the first bracket that closes none. */
export function split(tokens: readonly string[], separator: string): string[][] {
  const parts: string[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (token === "(" || token === "[") depth++;
    else if ((token === ")" || token === "]") && --depth < 0 && separator !== ";") break;
    if (token === separator && (depth === 0 || separator === ";")) {
      parts.push([]);
      depth = 0;
    } else parts.at(-1)?.push(token);
  }
  return parts;
}

/** The items of the first list in brackets. */
export function listIn(tokens: readonly string[]): string[][] {
  return tokens.includes("(") ? split(tokens.slice(tokens.indexOf("(") + 1), ",") : [];
}

/** In lower case, and without what stands in brackets or quotes, where a keyword means nothing to the whole. */
export function keywordsOf(tokens: readonly string[]): string {
  let depth = 0;
  const outer = tokens.filter((token) => {
    depth += Number(token === "(") - Number(token === ")");
    return depth === 0 && /^(?:\w|\[$)/.test(token);
  });
  return outer.join(" ").toLowerCase();
}

export function unquoted(token: string): string {
  return token.replace(/^["`'[]|["`'\]]$/g, "");
}

/** Of `public . "Posts"`, it is `public.Posts`. */
export function textOfTokens(tokens: readonly string[]): string {
  return tokens.map(unquoted).join(" ").replaceAll(" . ", ".");
}
