/**
 * Keeps the types that comments would change. A member that can take a comment gets one with the type that it had.
 * For one that cannot, the comments of the members that it rests on are withheld.
 */
import type { TypedDefinition } from "../emit/comment-style";
import { type Candidate, grouped, textOf } from "./candidates";
import { type Ground, groundsOf } from "./grounds";
import type { Reading } from "./reading";

export class Keeper {
  /** The candidates that need a comment for their type to stay, with the types that they would get. */
  readonly threatened = new Map<Candidate, TypedDefinition>();
  /** What gets no comment, with the label of the member for whose sake. */
  readonly withheld = new Map<Ground, string>();
  /** By label. Withholding has been tried for these members. */
  private readonly tried = new Map<string, Ground[]>();

  constructor(
    private readonly original: Reading,
    private readonly withholds: boolean,
  ) {}

  /** Takes what the chosen comments came to, and answers whether that has changed the choice. */
  revise(result: Reading): boolean {
    if (this.findThreatened(result)) return true;
    if (!this.withholds) return false;
    const changed = this.original.changesIn(result);
    const untried = changed.filter(({ label }) => !this.tried.has(label));
    // Where withholding did not help, it is given up: a second run would see no reason for it, and add the comments.
    for (const member of untried.length > 0 ? untried : changed)
      this.tried.set(member.label, untried.length > 0 ? groundsOf(member.model, this.original.project) : []);
    const before = this.withheld.size;
    this.withheld.clear();
    for (const [label, grounds] of this.tried) for (const ground of grounds) this.withheld.set(ground, label);
    return this.withheld.size !== before || (untried.length > 0 && this.revise(result));
  }

  /** Comments move no definition, so those of one label come in the same order in each reading. */
  private findThreatened(result: Reading): boolean {
    const before = this.threatened.size;
    const byLabel = grouped(result.candidates, ({ label }) => label);
    for (const candidate of this.original.candidates) {
      const now = byLabel.get(candidate.label)?.shift()?.definition;
      if (now && textOf(now) !== textOf(candidate.definition)) this.threatened.set(candidate, now);
    }
    return this.threatened.size > before;
  }
}
