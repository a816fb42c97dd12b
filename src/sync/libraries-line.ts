/**
 * The `# rbs libraries:` line, which stands at the top of one file. Libraries that the user put in it stay in, and
 * those that they took out stay out.
 */
import {
  gemHolding,
  isLibrary,
  isProvided,
  libraryDeclaring,
  withDependencies,
} from "../environment/libraries";
import type { Generation } from "./generation";
import { EMPTY_FIELD, type LockEntry } from "./lock";
import type { SyncState } from "./state";
import { namesBorrowed } from "./touched";

const KEY = "(libraries)";
const LINE = /^# rbs libraries:([^\r\n]*)(\r?\n|$)((?:[ \t]*\r?\n)?)/;

/** For a list that is kept elsewhere, such as a gem's manifest. */
export interface LibraryChanges {
  wanted: string[];
  unwanted: string[];
  /** All that adopted signatures need. Sync leaves it to their authors to have these loaded. */
  adopted: string[];
}

export function isGeneratedLibrariesLine(comment: string): boolean {
  return LINE.test(comment) && namesIn(comment).every(isLibrary);
}

/** Rewrites the line in `texts`, which has every signature file by path. It goes to `home` unless one file has it. */
export function updateLibrariesLine(
  texts: Map<string, string>,
  home: string,
  generation: Generation,
  state: SyncState,
): LibraryChanges {
  const { ledger, input } = state;
  const needed = librariesNeeded(generation, state);
  // After a merge the lock has the list of each side, and the line may be that of either.
  const lists = ledger.entries(KEY).map(({ shape }) => (shape === EMPTY_FIELD ? [] : shape.split(" ")));
  const before = lists.flat();
  const now =
    state.seesAllSources && !state.hasBrokenFile ? needed : [...new Set([...needed, ...before])].sort();
  const gained = now.filter((name) => lists.length === 0 || lists.some((list) => !list.includes(name)));
  const lost = before.filter((name) => !now.includes(name));
  const holders = [...texts].filter(([, text]) => LINE.test(text));
  // Signatures that were found complete have done without the line, or with theirs as it is.
  const isFoundComplete = !state.previousLock && ledger.changes.size === 0 && holders.length === 0;
  const isAdopted = input.adopt || isFoundComplete || ledger.entries(KEY).some(({ deleted }) => deleted);
  const entry: LockEntry = {
    fingerprint: EMPTY_FIELD,
    shape: now.join(" ") || EMPTY_FIELD,
    source: EMPTY_FIELD,
    deleted: isAdopted || undefined,
  };
  // A signature file that does not parse may be the one with the line.
  if (state.hasBrokenFile || state.hasNothingToFollow) return { wanted: [], unwanted: [], adopted: [] };
  ledger.defer(KEY, now.length > 0 ? entry : undefined);
  const listed = [...new Set(holders.flatMap(([, text]) => namesIn(text)))];
  // Once a gem stands for a library, it does so on a machine that lacks the gem too.
  const nameOf = (library: string): string => {
    const gem = gemHolding(library);
    const stands = gem && listed.includes(gem) && !listed.includes(library) && !gained.includes(library);
    return stands ? gem : input.output.nameOfLibrary(library);
  };
  const named = (libraries: readonly string[]): string[] => [...new Set(libraries.map(nameOf))].sort();
  const current = named(now);
  const obsolete = [...new Set([...before, ...now, ...named(lost)])].filter(
    (name) => !current.includes(name),
  );
  const adopted = isAdopted ? current.filter((name) => !isProvided(name, input.collectionGems)) : [];
  if (input.adopt) return { wanted: [], unwanted: [], adopted };

  // A file that git took away or put back, or that was emptied, is no word on any one library.
  const isRestored = holders.length === 0 || holders.some(([path]) => state.resolved.has(path));
  const due = isRestored && !isAdopted ? now : isFoundComplete ? [] : gained;
  const isDropped = (name: string): boolean =>
    obsolete.includes(name) || (current.includes(name) && isProvided(name, input.collectionGems));
  const names = named([...listed, ...due]).filter((name) => !isDropped(name));
  const isSame = names.length === listed.length && names.every((name) => listed.includes(name));

  const [only, second] = holders.filter(
    ([path, text]) => text.replace(LINE, "").trim() !== "" || path === home || path === input.librariesPath,
  );
  const keepsPlace = only && !second && (holders.length === 1 || only[0] === home);
  // The magic comment of RBS counts only on the first line.
  const place = keepsPlace
    ? only[0]
    : /^#\s*resolve-type-names/.test(texts.get(home) ?? "")
      ? input.librariesPath
      : home;
  if (!isSame || (!keepsPlace && !isAdopted)) {
    for (const [path, text] of holders) texts.set(path, text.replace(LINE, ""));
    const rest = texts.get(place) ?? "";
    const lineEnd = state.documents.get(place)?.lineEnd ?? "\n";
    if (names.length > 0)
      texts.set(place, `# rbs libraries: ${names.join(" ")}${lineEnd}${rest && lineEnd}${rest}`);
  }
  return { wanted: isAdopted ? named(gained) : current, unwanted: obsolete, adopted };
}

/** Those that the code uses, and those of the types that a macro's rule or a kept member has put into the signatures. */
function librariesNeeded(generation: Generation, state: SyncState): string[] {
  const { project, outline } = generation;
  const isMissing = (name: string): boolean => !project.environment.find(name);
  const borrowed = namesBorrowed(generation, state, (name) => !isMissing(name) || !!libraryDeclaring(name));
  const named = [...outline.roster.foreign.keys(), ...[...borrowed].filter(isMissing)].flatMap(
    (name) => libraryDeclaring(name) ?? [],
  );
  return [...new Set([...project.environment.libraries, ...withDependencies(named)])].sort();
}

function namesIn(text: string): string[] {
  return (
    LINE.exec(text)?.[1]
      ?.split(/[\s,]+/)
      .filter(Boolean) ?? []
  );
}
