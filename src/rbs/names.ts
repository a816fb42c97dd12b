/** Which names RBS can spell, and how. A writable name is one that both rbs 3.10 and 4.1 read. */

/** The method names that are written without quotes, other than words. A regular expression's source. */
export const OPERATOR = String.raw`\[\]=?|<=>|===?|=~|![=~]?|[-+]@?|\*\*?|<[<=]?|>[>=]?|[/~%|^&]`;

/** What may follow the `$` of a global. A regular expression's source. */
export const GLOBAL_NAME = String.raw`[^ \t\r\n:;=.,!"$%&()*+~|\\'[\]{}/<>^\0]+|[~*$?!\\/;,.=:<>"&'+]`;

const CONSTANT = /^(?:::)?(?:[A-Z]\w*::)*[A-Z]\w*$/;
const WORD = /^[A-Za-z_]\w*$/;
const KEYWORD = /^[A-Za-z_]\w*[?!]?$/;
const BARE_METHOD = new RegExp(`^(?:[A-Za-z_]\\w*[?!=]?|${OPERATOR})$`);
const BARE_SYMBOL = /^(?:@@?|\$)[A-Za-z_]\w*$/;
const QUOTABLE = /^(?:`|[^ :`\p{Cc}\p{Cs}][^`\p{Cc}\p{Cs}]*)$/u;
const VARIABLE = new RegExp(`^(?:@@?[A-Za-z_]\\w*|\\$(?=[!-~]+$)(?:${GLOBAL_NAME}))$`);

/** A class, module or constant, with or without a namespace. */
export function isWritableConstant(path: string): boolean {
  return CONSTANT.test(path);
}

export function isWritableMethod(name: string): boolean {
  return BARE_METHOD.test(name) || QUOTABLE.test(name);
}

/** RBS spells an attribute as it does a method. */
export function isWritableAttribute(name: string): boolean {
  return isWritableMethod(name);
}

/** Backquotes do not help here: RBS takes them as part of the keyword. */
export function isWritableKeyword(name: string): boolean {
  return KEYWORD.test(name);
}

/** `@a`, `@@a` or `$a`. */
export function isWritableVariable(name: string): boolean {
  return VARIABLE.test(name);
}

export function isBareSymbol(name: string): boolean {
  return BARE_METHOD.test(name) || BARE_SYMBOL.test(name);
}

export function spellMethod(name: string): string {
  return BARE_METHOD.test(name) ? name : backquote(name);
}

/** A parameter's variable is only documentation, so one that cannot be written is `undefined`. */
export function spellParameter(name: string): string | undefined {
  if (WORD.test(name)) return name;
  return QUOTABLE.test(name) ? backquote(name) : undefined;
}

export function backquote(name: string): string {
  return `\`${name.replaceAll("\\", "\\\\")}\``;
}
