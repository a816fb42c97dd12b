export const MAX_SOURCE_BYTES: number = 16 << 20;

/**
 * How deep expressions may nest; each link of a chain such as `a.b.c` or `a || b || c` is a level. Every later
 * stage recurses over the tree with several frames a level, and relies on this to stay within the stack.
 */
export const MAX_NESTING: number = 400;
