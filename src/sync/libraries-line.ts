/** The `# rbs libraries:` line. Libraries that the user put in it stay in, and those that they took out stay out. */
import type { Document } from "./document";
import { NONE } from "./lock";
import type { SyncState } from "./state";

const KEY = "(libraries)";
const LINE = /^# rbs libraries:([^\r\n]*)(\r?\n|$)((?:[ \t]*\r?\n)?)/;

/** Rewrites the line in each text. One of which only the line is left becomes empty. */
export function updateLibrariesLines(
  texts: Map<Document, string>,
  needed: readonly string[],
  state: SyncState,
): void {
  const { ledger, inventory, input } = state;
  const before = ledger.entries(KEY).flatMap(({ shape }) => shape.split(" "));
  const now = state.seesAllSources && !state.hasBrokenFile ? needed : [...new Set([...needed, ...before])];
  const gained = now.filter((name) => !before.includes(name));
  const listed = new Set<string>();
  const update = (document: Document, added: readonly string[]): void => {
    const text = texts.get(document) ?? "";
    const [line, names = "", lineEnd = document.lineEnd, blank = document.lineEnd] = LINE.exec(text) ?? [];
    const rest = text.slice(line?.length);
    const present = names.split(/[\s,]+/).filter(Boolean);
    const kept = present.filter((name) => now.includes(name) || !before.includes(name));
    if (rest.trim() === "") {
      if (document.edited && kept.every((name) => now.includes(name))) texts.set(document, "");
      return;
    }
    const wanted = [...new Set([...kept, ...added])].sort();
    for (const name of wanted) listed.add(name);
    if (wanted.length === present.length && kept.length === present.length) return;
    texts.set(
      document,
      wanted.length === 0 ? rest : `# rbs libraries: ${wanted.join(" ")}${lineEnd}${blank}${rest}`,
    );
  };

  const withUsersMembers = new Set(
    [...inventory.items.values()].flatMap(({ owned, piece }) => (owned ? [] : piece.parent.document)),
  );
  const lastResorts: Document[] = [];
  for (const [document, text] of texts) {
    // The magic comment of RBS counts only on the first line.
    if (/^#\s*resolve-type-names/.test(text)) continue;
    if (document.text === "") update(document, now);
    else if (LINE.test(text) || (input.lock && !withUsersMembers.has(document))) update(document, gained);
    else if (document.edited) lastResorts.push(document);
  }
  // A hand-written file gets a line only for what no other file names.
  for (const document of lastResorts)
    update(
      document,
      gained.filter((name) => !listed.has(name)),
    );

  // One that no file has taken yet stays due, except where signatures did without it before the first sync.
  const shape = now
    .filter((name) => !input.lock || listed.has(name) || before.includes(name))
    .sort()
    .join(" ");
  ledger.defer(KEY, shape === "" ? undefined : { fingerprint: NONE, shape, source: NONE });
}
