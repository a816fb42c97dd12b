import { error, type Message } from "./diagnostic";

/** `library` is a standard library that would declare it. */
export function noSuchModule(name: string, library: string | undefined): Message {
  const hint = library === undefined ? "" : `; it needs -r ${library}`;
  return error("class-not-found", `Cannot find class: ${name}${hint}`);
}

export function noSuchMethod(name: string): Message {
  return error("method-not-found", `Cannot find method: ${name}`);
}
