import type { Diagnostic, Message } from "../diagnostics/diagnostic";
import type { Piece } from "../sync/document";
import { type Place, positionOf } from "../text/source";

export interface Location {
  path: string;
  line?: number;
  column?: number;
}

/** It is reported at its signature, or at its Ruby where it is of none. */
export interface Finding extends Diagnostic {
  /** Of the member or the header, as in the lock. */
  key: string;
  /** Tells it from another finding of that key and code, and has no position in it. */
  detail: string;
  signature: Location | undefined;
  ruby: Location | undefined;
}

export function finding(
  key: string,
  detail: string,
  piece: Piece | undefined,
  place: Place | undefined,
  describe: (ruby: string) => Message,
): Finding {
  const document = piece?.parent.document;
  const signature = document && {
    path: document.path,
    ...(piece.offset !== undefined && document.positionOf(piece.offset)),
  };
  const ruby = place?.file.path ? { path: place.file.path, ...positionOf(place) } : undefined;
  return {
    ...describe(ruby ? `${ruby.path}:${ruby.line}` : ""),
    ...(signature ?? ruby),
    key,
    detail,
    signature,
    ruby,
  };
}
