/** Finds the source's fact for a method that Ruby has located. */
import { topLevelContext } from "../collect/context";
import { addMethod } from "../collect/definitions";
import type { AttributeFact, Fact, FileFacts, MethodFact, Scope } from "../collect/facts";
import { newRun } from "../collect/visit";
import { PLUGINS } from "../plugins";
import { once } from "../environment/lazy";
import type { DefNode, Expr } from "../ruby/ast";
import { parseRuby } from "../ruby/parse";
import { lineIndexAt, type Place, type SourceFile } from "../text/source";
import { forEachChild } from "../ruby/walk";
import type { Location, ReportedMethod } from "./report";

interface PlacedDef {
  node: DefNode;
  file: SourceFile;
  nesting: Scope | undefined;
}

export class Definitions {
  private readonly byPlace = new Map<string, MethodFact | AttributeFact>();
  private readonly defs = new Map<string, () => ReadonlyMap<string, PlacedDef>>();

  constructor(files: readonly FileFacts[]) {
    for (const file of files)
      this.defs.set(
        file.file.path,
        once(() => defsOf(file)),
      );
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

  /**
   * Collects the method's `def` as part of `owner`: its fact, then those of the variables that it assigns.
   * The first pass could not place one inside `Module.new` or another method.
   */
  collectInto(owner: Scope, { location, name, originalName = name, side }: ReportedMethod): Fact[] {
    const found = location && this.defs.get(location.path)?.().get(keyOf(location, originalName));
    if (!found) return [];
    const { node, file, nesting } = found;
    const run = newRun(PLUGINS);
    addMethod(name, node, { owner, side }, { ...topLevelContext(run, file), nesting });
    return run.facts;
  }
}

/** Every `def` of a file, wherever it stands. Facts hold no tree, so the file is parsed again. */
function defsOf({ file, facts }: FileFacts): Map<string, PlacedDef> {
  const scopes = new Map(facts.flatMap((fact) => (fact.kind === "opening" ? [[fact.at, fact.owner]] : [])));
  const defs = new Map<string, PlacedDef>();
  const visit = (node: Expr, nesting: Scope | undefined): void => {
    if (node.kind === "def")
      defs.set(keyOf(locationOf({ file, at: node.at }), node.name), { node, file, nesting });
    const inner =
      node.kind === "class" || node.kind === "module" ? (scopes.get(node.at) ?? nesting) : nesting;
    forEachChild(node, (child) => visit(child, inner));
  };
  const { body } = parseRuby({ path: file.path, content: file.text });
  if (body) visit(body, undefined);
  return defs;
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
