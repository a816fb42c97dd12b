/**
 * Finds a type name as RBS does: the innermost enclosing module that has the name's first part decides,
 * and ancestors play no role. `nesting` holds absolute names, innermost first.
 */
export function resolveLexically(
  written: string,
  nesting: readonly string[],
  exists: (absolute: string) => boolean,
): string | undefined {
  if (written.startsWith("::")) return exists(written) ? written : undefined;
  const separator = written.indexOf("::");
  const head = separator < 0 ? written : written.slice(0, separator);
  const namespace = nesting.find((module) => exists(`${module}::${head}`)) ?? "";
  const absolute = `${namespace}::${written}`;
  return exists(absolute) ? absolute : undefined;
}
