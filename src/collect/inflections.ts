/** Rails's rules for turning one name into another. */
import inflect from "pluralize";

export function underscore(name: string): string {
  return name
    .replaceAll("::", "/")
    .replace(/(?<=[A-Z])(?=[A-Z][a-z])|(?<=[a-z\d])(?=[A-Z])/g, "_")
    .replaceAll("-", "_")
    .toLowerCase();
}

export function camelize(name: string): string {
  return name
    .replace(/(?:^|_|(\/))([a-z\d])/gi, (_, slash: string | undefined, first: string) => (slash ?? "") + first.toUpperCase())
    .replaceAll("/", "::");
}

export function pluralize(name: string): string {
  return inflect.plural(name);
}

export function singularize(name: string): string {
  return inflect.singular(name);
}
