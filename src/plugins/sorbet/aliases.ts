/** Sorbet names a type alias as a constant, and RBS in lower case. */

/** RBS's keywords, and the aliases that core declares. */
const TAKEN: ReadonlySet<string> = new Set(
  [
    "alias attr_accessor attr_reader attr_writer as bool bot class def end extend false in include instance",
    "interface module nil out prepend private public self singleton top true type unchecked untyped use void",
    "array boolish encoding float hash int interned io path range real string",
  ].flatMap((words) => words.split(" ")),
);

/** `JSONValue` gives `json_value`, and `A::Path` gives `A::path_type`. */
export function aliasNameFor(constantPath: string): string {
  const start = constantPath.lastIndexOf(":") + 1;
  const name = constantPath
    .slice(start)
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, "_")
    .toLowerCase();
  return constantPath.slice(0, start) + (TAKEN.has(name) ? `${name}_type` : name);
}
