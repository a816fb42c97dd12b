/** What the lock remembers of whole signature files, by which one that git has put back is told from an edited one. */
import type { Member, RbsFile } from "../rbs/ast";
import { parseRbs } from "../rbs/parser";
import { memoized } from "./collections";
import type { Change } from "./ledger";
import { digest } from "./parts";
import type { SyncState } from "./state";

/** They start the digests of the members' names that a file had before a sync, and after it. */
const BEFORE = "-";
const AFTER = ">";

/** What to remember of a file that these changes have given this text. */
export function marksOfFile(
  path: string,
  text: string | undefined,
  changes: readonly Change[],
  { input, documents }: SyncState,
): string[] {
  const old = input.signatures.get(path);
  const marks = [text, old].flatMap((each) => (each ? digest(each) : []));
  const before = documents.get(path)?.file;
  if (!text || !old || !before || changes.every(({ action }) => action === "changed")) return marks;
  return [...marks, AFTER + namesDigest(parseRbs(text)), BEFORE + namesDigest(before)];
}

export class SeenFiles {
  private readonly marks = new Set<string>();

  constructor(private readonly state: SyncState) {
    for (const entries of state.previousLock?.values() ?? [])
      for (const entry of entries) entry.seen?.forEach((each) => this.marks.add(each));
  }

  /** It is byte for byte as a sync has read or written it. */
  readonly isUnedited = memoized((path) => {
    const text = this.state.input.signatures.get(path);
    return text !== undefined && this.marks.has(digest(text));
  });

  /**
   * Whatever it lacks, no hand has deleted. That also holds of a file with the very members that a sync left, and from
   * which none went on: the others were added on another branch, though its types may have been edited since.
   */
  readonly hasNoDeletions = memoized((path) => {
    if (this.isUnedited(path)) return true;
    const file = this.state.documents.get(path)?.file;
    const names = file && namesDigest(file);
    return this.marks.has(AFTER + names) && !this.marks.has(BEFORE + names);
  });
}

function namesDigest({ declarations }: RbsFile): string {
  const namesIn = (member: Member): string[] => {
    const name = "name" in member ? member.name : member.kind === "mixin" ? member.module.name : "";
    const own = `${member.kind} ${"access" in member ? member.access : ""} ${name}`;
    return [own, ...("members" in member ? member.members.flatMap(namesIn).map((each) => own + each) : [])];
  };
  return digest(declarations.flatMap(namesIn).sort().join());
}
