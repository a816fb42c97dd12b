/** Finds the source's fact for a method that Ruby has located. */
import type { AttributeFact, FileFacts, MethodFact } from "../collect/facts";
import { lineIndexAt, type Place } from "../ruby/source";
import type { Location, ReportedMethod } from "./report";

export class Definitions {
  private readonly byPlace = new Map<string, MethodFact | AttributeFact>();

  constructor(files: readonly FileFacts[]) {
    for (const fact of files.flatMap((file) => file.facts)) {
      if (fact.kind !== "method" && fact.kind !== "attribute") continue;
      for (const name of namesDefinedBy(fact)) this.byPlace.set(keyOf(locationOf(fact), name), fact);
    }
  }

  of({ location, name, originalName = name }: ReportedMethod): MethodFact | AttributeFact | undefined {
    const fact = location && this.byPlace.get(keyOf(location, originalName));
    // An attribute under another name would stand for another variable.
    return fact?.kind === "attribute" && originalName !== name ? undefined : fact;
  }
}

export function isAt(place: Place, location: Location | undefined): boolean {
  const { path, line } = locationOf(place);
  return path === location?.path && line === location.line;
}

function locationOf({ file, at }: Place): Location {
  return { path: file.path, line: lineIndexAt(file, at) + 1 };
}

function keyOf({ path, line }: Location, name: string): string {
  return `${line} ${name} ${path}`;
}

function namesDefinedBy(fact: MethodFact | AttributeFact): string[] {
  if (fact.kind === "method" || fact.access === "reader") return [fact.name];
  return fact.access === "writer" ? [`${fact.name}=`] : [fact.name, `${fact.name}=`];
}
