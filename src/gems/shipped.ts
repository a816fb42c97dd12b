/** Judges the signatures that a gem ships. One that does not load would cost the project all the others. */
import { createEnvironment } from "../environment";
import { type Declared, isModule } from "../environment/declared";
import { allLibraries } from "../environment/libraries";
import { forEachDeclaration } from "../environment/signatures";
import type { Shelf, SignatureFile } from "../options";
import { collectingNames, mapMethodType } from "../rbs/map-types";
import { SIDES } from "../rbs/types";
import { type Claim, giveWay } from "./rivals";

/** The standard libraries that they mention, or why they would not load beside `others` and the shelf. */
export function judgeShipped(
  files: readonly SignatureFile[],
  others: readonly SignatureFile[],
  shelf: Shelf,
): { libraries: string[] } | { fault: string } {
  const before = createEnvironment({ libraries: allLibraries(), signatures: others, shelf });
  const after = createEnvironment({ libraries: allLibraries(), signatures: [...others, ...files], shelf });
  const claims: Claim[] = [];
  const names = new Set<string>();
  for (const { file } of files) {
    forEachDeclaration(file, (declaration, name) => {
      giveWay({ ...declaration, name }, before, claims);
      names.add(name);
    });
  }
  if (claims[0]) return { fault: `${claims[0].id.slice(2)} is declared elsewhere too` };

  const libraries = new Set<string>();
  for (const name of new Set([...names].flatMap((each) => mentionsOf(after.find(each))))) {
    const declared = after.find(name);
    if (!declared) return { fault: `nothing declares ${name.slice(2)}` };
    if (declared.library !== undefined && !names.has(name)) libraries.add(declared.library);
  }
  return { libraries: [...libraries] };
}

function mentionsOf(declared: Declared | undefined): string[] {
  const names: string[] = [];
  const visit = collectingNames(names);
  if (!isModule(declared)) {
    if (declared?.kind === "moduleAlias") names.push(declared.target);
    else if (declared) visit(declared.type);
    return names;
  }
  const { superclass, mixins, selfTypes, source } = declared;
  if (source === "collection")
    [superclass ?? [], mixins.map(({ module }) => module), selfTypes].flat().forEach(visit);
  for (const side of SIDES) {
    for (const method of declared.methods(side).values())
      if (method.source === "collection")
        for (const overload of method.overloads) mapMethodType(overload, visit);
  }
  return names;
}
