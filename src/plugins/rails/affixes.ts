import { type StaticValue, textOf, truthOf } from "../../collect/static-values";

/** The `prefix` or `suffix` of several macros: none, a given one, or for `true` the macro's own choice. */
export function affixOf(option: StaticValue | undefined, automatic: string | undefined): string | undefined {
  if (!option || truthOf(option) === false) return "";
  return option.kind === "true" ? automatic : textOf(option);
}

export function joinWords(...words: string[]): string {
  return words.filter((word) => word !== "").join("_");
}
