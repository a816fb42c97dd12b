import { type Place, positionOf } from "../text/source";

/** What went wrong, apart from where. The files beside this one build every message, one file a stage. */
export interface Message {
  /** An `error` means that an input was not used. */
  severity: "error" | "warning" | "note";
  /** Stable, and listed in docs/diagnostics.md. */
  code: string;
  message: string;
}

export interface Diagnostic extends Message {
  /** Absent where it concerns the whole run. */
  path?: string;
  /** From 1. */
  line?: number;
  /** From 1, in characters. */
  column?: number;
  /** The text of the line, where showing it helps. */
  excerpt?: string;
}

export function error(code: string, message: string): Message {
  return { severity: "error", code, message };
}

export function warning(code: string, message: string): Message {
  return { severity: "warning", code, message };
}

export function note(code: string, message: string): Message {
  return { severity: "note", code, message };
}

const PLACES = new WeakMap<Diagnostic, Place>();

export function located(place: Place, message: Message): Diagnostic {
  const diagnostic = { ...message, path: place.file.path, ...positionOf(place) };
  PLACES.set(diagnostic, place);
  return diagnostic;
}

/** What `located` was given for it, from which its line can be found again after an edit. */
export function placeOf(diagnostic: Diagnostic): Place | undefined {
  return PLACES.get(diagnostic);
}

/** Sorted by place, with those about the whole run last, and without repeats. */
export function inReadingOrder<Each extends Diagnostic>(diagnostics: readonly Each[]): Each[] {
  const distinct = new Map(
    diagnostics.map((each) => [[each.path, each.line, each.column, each.message].join("\0"), each]),
  );
  return [...distinct.values()].sort((a, b) => {
    if (a.path === b.path) return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
    if (a.path === undefined || b.path === undefined) return a.path === undefined ? 1 : -1;
    return a.path < b.path ? -1 : 1;
  });
}
