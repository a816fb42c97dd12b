/** Which file a new class goes to. */
import { type Generation, sourceOf } from "./generation";
import { EMPTY_FIELD } from "./lock";
import { digest, headerKey } from "./parts";
import type { SyncRequest, SyncState } from "./state";

/** Ends the key under which the lock remembers the file that mirrored a class before it moved in Ruby. */
const MOVED = " (moved)";

/** For each class or module, the files that open it, and those that the lock says have mirrored its Ruby. */
export type Layout = Iterable<{ name: string; paths: string[]; mirrors: string[] }>;

export function* layoutOf({ inventory, ledger, input }: SyncState): Layout {
  for (const [name, openings] of inventory.openings) {
    const paths = openings.map(({ body }) => body.document.path);
    const former = ledger.entries(movedKey(name));
    const mirrors = [
      ...ledger.entries(headerKey(name)).map(({ source }) => input.mirror(source)),
      ...paths.filter((path) =>
        // An older lock may name the file from the working directory.
        former.some(({ fingerprint }) => [digestOfPath(path, input), digest(path)].includes(fingerprint)),
      ),
    ];
    yield { name, paths, mirrors };
  }
}

/**
 * Signatures stay where they are when their class moves to another Ruby file. Unless that is remembered, the next
 * sync would find a file that mirrors nothing, and might take it for the project's single one.
 */
export function rememberMoves(layout: Layout, generation: Generation, state: SyncState): void {
  const { inventory, ledger, input } = state;
  for (const { name, mirrors } of layout) {
    const key = movedKey(name);
    const module = generation.outline.modules.get(name);
    const paths = inventory.openings.get(name)?.map(({ body }) => body.document.path) ?? [];
    if (paths.length > 0 && !(module && state.isSelected(headerKey(name), sourceOf(module)))) continue;
    const current = mirrorsOf(name, generation, input.mirror);
    const former = paths.some((path) => current.includes(path))
      ? undefined
      : paths.find((path) => mirrors.includes(path));
    if (former !== undefined)
      ledger.record(key, {
        fingerprint: digestOfPath(former, input),
        shape: EMPTY_FIELD,
        source: EMPTY_FIELD,
      });
    else ledger.record(key, undefined);
  }
}

/**
 * The one file in which the project keeps its signatures, if it does: it declares every class of the code that
 * has signatures, and one of them would not be there if it only mirrored a Ruby file.
 */
export function findSingleFile(
  layout: Layout,
  generation: Generation,
  mirror: (source: string) => string,
): string | undefined {
  let candidates: string[] | undefined;
  let isUnmirrored = false;
  for (const { name, paths, mirrors: known } of layout) {
    const mirrors = new Set([...mirrorsOf(name, generation, mirror), ...known]);
    if (mirrors.size === 0) continue;
    // Where a mirrored file declares the class, any other only adds to it.
    const mirrored = paths.filter((path) => mirrors.has(path));
    const holders = mirrored.length > 0 ? mirrored : paths;
    candidates = (candidates ?? holders).filter((path) => holders.includes(path));
    if (candidates.length === 0) return undefined;
    isUnmirrored ||= mirrored.length === 0;
  }
  return isUnmirrored ? candidates?.[0] : undefined;
}

function mirrorsOf(name: string, { outline }: Generation, mirror: (source: string) => string): string[] {
  const module = outline.modules.get(name);
  return module ? [sourceOf(module), ...module.model.openings.map(({ file }) => file.path)].map(mirror) : [];
}

/** The same from a gem's folder and from above it. */
function digestOfPath(path: string, { base = "." }: SyncRequest): string {
  return digest(path.startsWith(`${base}/`) ? path.slice(base.length + 1) : path);
}

export function isMovedKey(key: string): boolean {
  return key.endsWith(MOVED);
}

function movedKey(name: string): string {
  return name.slice(2) + MOVED;
}
