/** How much an annotation may ask of its reader. Beyond these it is refused, and costs only its slot. */

/** Levels of brackets in a YARD type, and of calls in a Sorbet type. */
export const MAX_TYPE_DEPTH = 32;

/** Characters in the types of one YARD tag, or in the signature of an overload. */
export const MAX_TYPE_LENGTH = 4096;

/** `(see …)` references and macros that are followed for one comment. */
export const MAX_EXPANSIONS = 64;

/** Levels of tags inside which the definition of a macro is sought. */
export const MAX_MACRO_NESTING = 3;
