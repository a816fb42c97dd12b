/** Each branch copies what is known of a body's variables, so their number is bounded. */
export const MAX_VARIABLES_PER_BODY = 2000;

export class TooManyVariables extends Error {}
