import { type Message, note, warning } from "./diagnostic";
import { shown } from "./merge";

const NAMES_IN_NOTE = 8;

export function unwritableName(what: string, name: string, isWritableIn4 = false): Message {
  const text = isWritableIn4
    ? `rbs 3 cannot spell the ${what} ${shown(name)}, so it is left out; --rbs-version 4 writes it`
    : `RBS cannot spell the ${what} ${shown(name)}, so it is left out`;
  return warning("unwritable-name", text);
}

export function nameTaken(name: string): Message {
  return warning("name-taken", `${shown(name)} means something else in the signatures, so it is left out`);
}

export function differsByVersion(what: string): Message {
  return warning(
    "rbs-versions-differ",
    `rbs 3 and 4 declare ${shown(what)} differently, so it is left out here`,
  );
}

export function cyclicAncestor(module: string, ancestor: string): Message {
  return warning(
    "cyclic-ancestor",
    `RBS would make ${shown(module)} its own ancestor through ${shown(ancestor)}, so that link is left out`,
  );
}

export function unusableAncestor(ancestor: string): Message {
  return warning(
    "unusable-ancestor",
    `RBS cannot take ${shown(ancestor)} as an ancestor here, so it is left out`,
  );
}

export function mixedInTwice(module: string): Message {
  return warning(
    "mixed-in-twice",
    `${shown(module)} reaches one class twice, which RBS allows only without instance variables, so they are left out`,
  );
}

export function undeclaredConstants(names: readonly string[]): Message {
  const more = names.length - NAMES_IN_NOTE;
  const list = names.slice(0, NAMES_IN_NOTE).map(shown).join(", ") + (more > 0 ? ` and ${more} more` : "");
  return note(
    "undeclared-constants",
    `nothing declares ${list}; give their signatures with -I or an rbs collection, or write placeholders with --stubs FILE`,
  );
}
