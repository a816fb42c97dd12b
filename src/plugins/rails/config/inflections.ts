/**
 * Rails's rules for turning one name into another, with those that the application adds. They are not those of
 * English (`heros`, `staffs`), so a general library would give methods and tables the wrong names.
 *
 *     inflect.acronym "OAuth"        OAuthGrant reads the table oauth_grants
 */

/** An ending and what replaces it. The first that matches applies. */
type Rule = readonly [ending: RegExp, replacement: string];

const UNCOUNTABLE = "equipment fish information jeans money police rice series sheep species".split(" ");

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

export class Inflector {
  /** By their lower case. */
  private readonly acronyms = new Map<string, string>();
  private readonly uncountable = new Set(UNCOUNTABLE);
  private readonly toPlural = [...TO_PLURAL];
  private readonly toSingular = [...TO_SINGULAR];

  /** Takes one call of an `inflections` block: its name, its strings, and its text for the sake of a regexp. */
  learn(name: string, words: readonly string[], code: string): void {
    const [first, second] = words;
    if (first === undefined) return;
    if (name === "acronym") this.acronyms.set(first.toLowerCase(), first);
    else if (name === "uncountable") for (const word of words) this.uncountable.add(word.toLowerCase());
    else if (name === "irregular" && second !== undefined) {
      const ending = new RegExp(`(?:${escaped(first)}|${escaped(second)})$`, "i");
      this.toPlural.unshift([ending, second]);
      this.toSingular.unshift([ending, first]);
      for (const word of words) this.uncountable.delete(word);
    } else if (name === "plural" || name === "singular") {
      const ending = second === undefined ? regexpIn(code) : new RegExp(escaped(first));
      const rules = name === "plural" ? this.toPlural : this.toSingular;
      if (ending) rules.unshift([ending, (second ?? first).replace(/\\(\d)/g, "$$$1")]);
    }
  }

  underscore(name: string): string {
    let text = name.replaceAll("::", "/");
    if (this.acronyms.size > 0) {
      const acronym = new RegExp(
        `(?:(?<=([A-Za-z\\d]))|\\b)(${[...this.acronyms.values()].map(escaped).join("|")})(?![a-z])`,
        "g",
      );
      text = text.replace(
        acronym,
        (_, before: string | undefined, word: string) => (before ? "_" : "") + word.toLowerCase(),
      );
    }
    return text
      .replace(/(?<=[A-Z])(?=[A-Z][a-z])|(?<=[a-z\d])(?=[A-Z])/g, "_")
      .replaceAll("-", "_")
      .toLowerCase();
  }

  camelize(name: string): string {
    return name.replace(
      /(?:^|_|(\/))([a-z\d]+)/gi,
      (_, slash: string | undefined, word: string) =>
        (slash ? "::" : "") + (this.acronyms.get(word) ?? word.slice(0, 1).toUpperCase() + word.slice(1)),
    );
  }

  pluralize(name: string): string {
    return this.inflect(name, this.toPlural);
  }

  singularize(name: string): string {
    return this.inflect(name, this.toSingular);
  }

  private inflect(name: string, rules: readonly Rule[]): string {
    if (name === "" || this.uncountable.has(name.toLowerCase().split(/\W/).at(-1) ?? "")) return name;
    const rule = rules.find(([ending]) => ending.test(name));
    return rule ? name.replace(...rule) : name;
  }
}

function escaped(text: string): string {
  return text.replace(/[^\w\s]/g, "\\$&");
}

/** Absent where JavaScript cannot read it, and where a repeated group could make matching take for ever. */
function regexpIn(code: string): RegExp | undefined {
  const [, source, flags = ""] = /\/((?:\\.|[^\\/])+)\/(i?)/.exec(code) ?? [];
  if (source === undefined || /\)[*+{]/.test(source)) return undefined;
  try {
    return new RegExp(source.replaceAll("\\A", "^").replace(/\\z/gi, "$"), flags);
  } catch {
    return undefined;
  }
}
