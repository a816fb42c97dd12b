/** Declares options once, for the command line, the help and the config file. */

interface Naming {
  /** The long flag, and for a setting its key in `.rbs-proto.yml`. A flag `x` is turned off by `--no-x`. */
  name: string;
  /** The short flag. */
  alias?: string;
  describe: string;
}

export interface Option<Value> extends Naming {
  shape: "flag" | "single" | "list";
  /** The value where nothing gives one. */
  fallback: Value;
  /** Completes "must be …". */
  expected: string;
  /** The value for what the command line or the config gave, or undefined if that is not valid. */
  read(given: unknown): Value | undefined;
}

function isText(given: unknown): given is string {
  return typeof given === "string" && given !== "";
}

export function flag(naming: Naming, fallback = false): Option<boolean> {
  const read = (given: unknown): boolean | undefined => (typeof given === "boolean" ? given : undefined);
  return { ...naming, shape: "flag", fallback, expected: "true or false", read };
}

export function text(naming: Naming): Option<string | undefined> {
  const read = (given: unknown): string | undefined => (isText(given) ? given : undefined);
  return { ...naming, shape: "single", fallback: undefined, expected: "a non-empty string", read };
}

/** Given any number of times. */
export function list(naming: Naming): Option<readonly string[]> {
  const read = (given: unknown): string[] | undefined => {
    const items: unknown[] = Array.isArray(given) ? given : [given];
    return items.every(isText) ? items : undefined;
  };
  return { ...naming, shape: "list", fallback: [], expected: "a non-empty string or a list of them", read };
}

export function count(naming: Naming, most: number): Option<number | undefined> {
  const read = (given: unknown): number | undefined => {
    const value = isText(given) ? Number(given) : given;
    return typeof value === "number" && Number.isInteger(value) && value >= 1 && value <= most
      ? value
      : undefined;
  };
  return {
    ...naming,
    shape: "single",
    fallback: undefined,
    expected: `a whole number from 1 to ${most}`,
    read,
  };
}

export function choice<const Value extends string | number>(
  naming: Naming,
  choices: readonly Value[],
  fallback: NoInfer<Value>,
): Option<Value> {
  const read = (given: unknown): Value | undefined =>
    typeof given === "object" ? undefined : choices.find((value) => String(value) === String(given));
  return { ...naming, shape: "single", fallback, expected: `one of ${choices.join(", ")}`, read };
}
