/** Which file a new class goes to. */
import type { Generation } from "./generation";
import { headerKey } from "./parts";
import type { SyncState } from "./state";

/** For each class or module, the files that open it, and the Ruby files that the lock says it came from. */
type Layout = { name: string; paths: string[]; sources: string[] }[];

export function layoutOf({ inventory, ledger }: SyncState): Layout {
  return [...inventory.openings].map(([name, openings]) => ({
    name,
    paths: openings.map(({ body }) => body.document.path),
    sources: ledger.entries(headerKey(name)).map(({ source }) => source),
  }));
}

/**
 * The one file in which the project keeps its signatures, if it does: it declares every class of the code that
 * has signatures, and one of them would not be there if it only mirrored a Ruby file.
 */
export function findSingleFile(
  layout: Layout,
  { outline }: Generation,
  mirror: (source: string) => string,
): string | undefined {
  let candidates: string[] | undefined;
  let isUnmirrored = false;
  for (const { name, paths, sources } of layout) {
    const model = outline.modules.get(name)?.model;
    const sites = model ? [model.site, ...model.openings] : [];
    const mirrors = new Set([...sites.map(({ file }) => file.path), ...sources].map(mirror));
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
