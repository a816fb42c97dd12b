/** How much a comment may ask of its reader. Beyond these it is refused, and costs only its slot. */

/** Levels of brackets in a type. */
export const MAX_TYPE_DEPTH = 32;

/** Characters in the types of one tag, or in the signature of an overload. */
export const MAX_TYPE_LENGTH = 4096;

/** `(see …)` references and macros that are followed for one comment. */
export const MAX_EXPANSIONS = 64;

/** Levels of tags inside which the definition of a macro is sought. */
export const MAX_MACRO_NESTING = 3;

/** Characters that a call's arguments put into one macro. */
export const MAX_MACRO_LENGTH = 65_536;
