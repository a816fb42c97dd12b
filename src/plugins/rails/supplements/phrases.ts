/** Short ways to write many methods. Each takes their names with spaces between. */
import { each } from "../stand-ins";

/** They take anything and are untyped. */
export const open = (names: string): string => each(names, "(?) -> untyped");

export const onClass = (names: string): string => names.replace(/\S+/g, "self.$&");

/** A further way to call them, or the only one where nothing declares them. */
export const also = (names: string, type: string): string => each(names, `${type} | ...`);

/** A block that runs with an instance as `self`. */
export const CALLBACK = "{ (?) [self: instance] -> void }";

/**
 * A lambda that runs so, or the name of a method. Steep takes a lambda with fewer parameters too, and checks no call on
 * `self` in it unless a parameter is `instance`.
 */
export const HANDLER = "(^(instance, untyped) [self: instance] -> void) | ::Symbol";

/** The type of a macro such as `before_save`. */
export const CALLBACK_MACRO = `(*untyped) ?${CALLBACK} -> void`;

export const callbacks = (names: string): string => also(onClass(names), CALLBACK_MACRO);

/** Gives the text for an application that is known to run on that version of Rails or a later one. */
export type Since = (version: number, text: string) => string;
