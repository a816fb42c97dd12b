/**
 * Which names RBS can spell, and how. Version 3 is what both rbs 3.10 and 4.2 read. In version 4 every character
 * outside ASCII is a letter, but one without a case: it cannot start the name of a constant or a type.
 */
export type RbsVersion = 3 | 4;

/** The method names that are written without quotes, other than words. A regular expression's source. */
export const OPERATOR = String.raw`\[\]=?|<=>|===?|=~|![=~]?|[-+]@?|\*\*?|<[<=]?|>[>=]?|[/~%|^&]`;

/** What may follow the `$` of a global. A regular expression's source. */
export const GLOBAL_NAME = String.raw`[^ \t\r\n:;=.,!"$%&()*+~|\\'[\]{}/<>^\0]+|[~*$?!\\/;,.=:<>"&'+]`;

/** The characters of an identifier, in Ruby as in RBS. For the inside of a regular expression's `[...]`. */
export const LETTERS = String.raw`\w\x80-\uffff`;

/** A regular expression's source. */
export const IDENTIFIER = String.raw`(?!\d)[${LETTERS}]+`;

const NAMESPACE = `(?:::)?(?:[A-Z][${LETTERS}]*::)*`;
const CONSTANT = new RegExp(`^${NAMESPACE}[A-Z][${LETTERS}]*$`);
const TYPE_NAME = new RegExp(`^${NAMESPACE}[A-Za-z_][${LETTERS}]*$`);
const WORD = new RegExp(`^${IDENTIFIER}$`);
const KEYWORD = new RegExp(`^${IDENTIFIER}[?!]?$`);
const BARE_METHOD = new RegExp(`^(?:${IDENTIFIER}[?!=]?|${OPERATOR})$`);
const BARE_SYMBOL = new RegExp(`^(?:@@?|\\$)${IDENTIFIER}$`);
const QUOTABLE = /^(?:`|[^ :`\p{Cc}\p{Cs}][^`\p{Cc}\p{Cs}]*)$/u;
const VARIABLE = new RegExp(`^(?:@@?${IDENTIFIER}|\\$(?:${GLOBAL_NAME}))$`);

const NOT_PRINTABLE_ASCII = /[^ -~]/;
/** Also the mark of bytes that could not be decoded, which leave the real name unknown. */
const NOT_TEXT = /[\p{Cc}\p{Cs}\ufffd]/u;

function hasForm(name: string, form: RegExp, version: RbsVersion): boolean {
  return form.test(name) && !(version === 3 ? NOT_PRINTABLE_ASCII : NOT_TEXT).test(name);
}

/** A class, module or constant, with or without a namespace. */
export function isWritableConstant(path: string, version: RbsVersion): boolean {
  return hasForm(path, CONSTANT, version);
}

/** A class, module, interface or type alias. */
export function isWritableType(path: string, version: RbsVersion): boolean {
  return hasForm(path, TYPE_NAME, version);
}

export function isWritableMethod(name: string): boolean {
  return hasForm(name, BARE_METHOD, 3) || QUOTABLE.test(name);
}

/** RBS spells an attribute as it does a method. */
export function isWritableAttribute(name: string): boolean {
  return isWritableMethod(name);
}

/** Backquotes do not help here: RBS takes them as part of the keyword. */
export function isWritableKeyword(name: string, version: RbsVersion): boolean {
  return hasForm(name, KEYWORD, version);
}

/** `@a`, `@@a` or `$a`. */
export function isWritableVariable(name: string, version: RbsVersion): boolean {
  return hasForm(name, VARIABLE, version);
}

export function isBareSymbol(name: string, version: RbsVersion): boolean {
  return hasForm(name, BARE_METHOD, version) || hasForm(name, BARE_SYMBOL, version);
}

export function spellMethod(name: string, version: RbsVersion): string {
  return hasForm(name, BARE_METHOD, version) ? name : backquote(name);
}

/** A parameter's variable is only documentation, so one that cannot be written is `undefined`. */
export function spellParameter(name: string, version: RbsVersion): string | undefined {
  if (hasForm(name, WORD, version)) return name;
  return QUOTABLE.test(name) ? backquote(name) : undefined;
}

export function backquote(name: string): string {
  return `\`${name.replaceAll("\\", "\\\\")}\``;
}
