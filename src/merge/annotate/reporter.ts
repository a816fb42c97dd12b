import { type Diagnostic, located, type Message } from "../../diagnostics/diagnostic";
import type { Place, SourceFile } from "../../text/source";

/** One comment can serve many members, and one misspelt name many comments, but each is reported once a file. */
export class Reporter {
  private readonly reported = new Map<SourceFile, Set<string>>();

  constructor(private readonly diagnostics: Diagnostic[]) {}

  warn(place: Place, message: Message, key = `${place.at} ${message.code}`): void {
    const keys = this.reported.get(place.file) ?? new Set<string>();
    if (keys.has(key)) return;
    this.reported.set(place.file, keys.add(key));
    this.diagnostics.push(located(place, message));
  }
}
