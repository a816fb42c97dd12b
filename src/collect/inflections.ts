/**
 * Rails's default rules for turning one name into another. They are not those of English (`heros`, `staffs`),
 * so a general library would give methods and tables the wrong names.
 */

export function underscore(name: string): string {
  return name
    .replaceAll("::", "/")
    .replace(/(?<=[A-Z])(?=[A-Z][a-z])|(?<=[a-z\d])(?=[A-Z])/g, "_")
    .replaceAll("-", "_")
    .toLowerCase();
}

export function camelize(name: string): string {
  return name
    .replace(
      /(?:^|_|(\/))([a-z\d])/gi,
      (_, slash: string | undefined, first: string) => (slash ?? "") + first.toUpperCase(),
    )
    .replaceAll("/", "::");
}

/** An ending and what replaces it. The first that matches applies. */
type Rule = readonly [ending: RegExp, replacement: string];

const INVARIANT = /\b(?:equipment|fish|information|jeans|money|police|rice|series|sheep|species)$/i;

const TO_PLURAL: readonly Rule[] = [
  [/(?<=p)(?:erson|eople)$/i, "eople"],
  [/(?<=m)[ae]n$/i, "en"],
  [/(?<=child)(?:ren)?$/i, "ren"],
  [/(?<=quiz)$/i, "zes"],
  [/(?<=^ox)(?:en)?$/i, "en"],
  [/(?<=^[lm])(?:ouse|ice)$/i, "ice"],
  [/(?<=ind|matr|vert)[ei]x$/i, "ices"],
  [/(?<=x|ch|s[sh]|alias|status|bus|buffalo|tomato)$/i, "es"],
  [/(?<=qu|[^aeiouy])y$/i, "ies"],
  [/(?<=[^f])fe$|(?<=[lr])f$/i, "ves"],
  [/(?<=s|^ax|^test)is$/i, "es"],
  [/(?<=[it])(?:um|a)$/i, "a"],
  [/(?<=octop|vir)(?:us|i)$/i, "i"],
  [/(?<!s)$/i, "s"],
];

const TO_SINGULAR: readonly Rule[] = [
  [/(?<=p)eople$/i, "erson"],
  [/(?<=m)en$/i, "an"],
  [/(?<=child)ren$/i, ""],
  [/(?<=zombie|move|database|shoe|movie|[ht]ive)s$/i, ""],
  [/(?<=quiz)zes$/i, ""],
  [/(?<=matr)ices$/i, "ix"],
  [/(?<=ind|vert)ices$/i, "ex"],
  [/(?<=^ox)en/i, ""],
  [/(?<=alias|status|bus)(?:es)?$/i, ""],
  [/(?<=octop|vir)(?:us|i)$/i, "us"],
  [/(?<=^ax|cris|test|(?:analy|ba|diagno|progno|synop|the)s)[ei]s$/i, "is"],
  [/(?<=^[lm])ice$/i, "ouse"],
  [/(?<=o|x|ch|s[sh])es$/i, ""],
  [/(?<=series|news|ss)$/i, ""],
  [/(?<=qu|[^aeiouy])ies$/i, "y"],
  [/(?<=[lr])ves$/i, "f"],
  [/(?<=[^f])ves$/i, "fe"],
  [/(?<=[it])a$/i, "um"],
  [/s$/i, ""],
];

export function pluralize(name: string): string {
  return inflect(name, TO_PLURAL);
}

export function singularize(name: string): string {
  return inflect(name, TO_SINGULAR);
}

function inflect(name: string, rules: readonly Rule[]): string {
  const rule = name === "" || INVARIANT.test(name) ? undefined : rules.find(([ending]) => ending.test(name));
  return rule ? name.replace(...rule) : name;
}
