/**
 * Remembers the state of plain objects, arrays and maps, and of all that they hold, and gives the function that puts
 * them back. It knows nothing of the model's shape, so a new field needs no entry here.
 */
export function checkpoint(roots: readonly object[]): () => void {
  const records: { target: object; saved: object }[] = [];
  const lists: { target: unknown[]; saved: unknown[] }[] = [];
  const tables: { target: Map<unknown, unknown>; saved: Map<unknown, unknown> }[] = [];
  const reached = new Set<object>(roots);
  const reach = (value: unknown): void => {
    if (typeof value === "object" && value !== null && !isFact(value)) reached.add(value);
  };

  for (const target of reached) {
    if (target instanceof Map) {
      tables.push({ target, saved: new Map(target) });
      target.forEach(reach);
    } else if (Array.isArray(target)) {
      lists.push({ target, saved: target.slice() });
      target.forEach(reach);
    } else {
      records.push({ target, saved: { ...target } });
      for (const [key, value] of Object.entries(target)) if (!UNCHANGING.has(key)) reach(value);
    }
  }

  return () => {
    for (const { target, saved } of records) {
      for (const key in target) if (!(key in saved)) Reflect.deleteProperty(target, key);
      Object.assign(target, saved);
    }
    for (const { target, saved } of lists) {
      target.length = saved.length;
      for (let index = 0; index < saved.length; index++) target[index] = saved[index];
    }
    for (const { target, saved } of tables) {
      if (hasSameEntries(target, saved)) continue;
      target.clear();
      saved.forEach((value, key) => target.set(key, value));
    }
  };
}

/** What these fields hold is replaced and never changed. Passing over it halves the work. */
const UNCHANGING = new Set(["type", "typeParams", "doc", "annotations", "definitions", "assignments"]);

/** No stage changes one. */
function isFact(value: object): boolean {
  return "file" in value;
}

/** In the same order, too. */
function hasSameEntries(a: ReadonlyMap<unknown, unknown>, b: ReadonlyMap<unknown, unknown>): boolean {
  if (a.size !== b.size) return false;
  const others = b.keys();
  for (const [key, value] of a) if (key !== others.next().value || value !== b.get(key)) return false;
  return true;
}
