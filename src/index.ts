/** The library API. Whatever is exported here stays, so docs/api.md describes all of it. */
import type { RbsFile } from "./rbs/ast";
import { DEFAULT_OUTPUT } from "./options";
import { parseRbs as parse } from "./rbs/parser";
import { printRbs as print } from "./rbs/printer";

export type { Diagnostic } from "./diagnostics/diagnostic";
export { loadEnvironment, type RbsEnvironment } from "./environment/public";
export { generate, type GenerateOptions, type GenerateResult } from "./generate";
export type { Source } from "./options";
export type { Declaration, Member, MethodType, RbsFile, Type } from "./rbs/ast";
export { RbsSyntaxError } from "./rbs/parser";
export { printMethodType, printType } from "./rbs/printer";

/** Throws an `RbsSyntaxError`, which has `line` and `column`. */
export function parseRbs(text: string): RbsFile {
  return parse(text);
}

/** Comments that stand above no declaration or member are not printed; the Prettier plugin keeps those too. */
export function printRbs(file: RbsFile, options: { printWidth?: number; rbsVersion?: 3 | 4 } = {}): string {
  return print(file, {
    printWidth: options.printWidth ?? DEFAULT_OUTPUT.printWidth,
    rbsVersion: options.rbsVersion,
  });
}
