import type { Fact, FileFacts } from "../collect/facts";
import { createEnvironment } from "../environment";
import { type Environment, findModule } from "../environment/declared";
import {
  librariesForFeature,
  libraryDeclaring,
  modulesOfLibrary,
  withDependencies,
} from "../environment/libraries";
import type { AnalysisOptions, SignatureFile } from "../options";
import { namingFacts } from "./declare";
import { MergedProject } from "./merged-project";
import { lastSegment, prefixOf } from "../model/names";
import { distinct, type Project } from "../model/project";

/** Code that defines more than this share of a library's methods, in the modules that both open, is that library. */
const IMPLEMENTING_SHARE = 1 / 3;

/** Declares a project's names against the standard libraries that its code needs. */
export function declareWithLibraries(files: readonly FileFacts[], options: AnalysisOptions): MergedProject {
  const naming = namingFacts(files);
  const defined = definedSegments(naming);
  const own = files.filter(({ file }) => !file.isEvidence);
  const required = [...distinct(own, "requires")].flatMap(librariesForFeature);
  const wanted = new Set([...options.libraries, ...required, ...librariesNamed(own, defined)]);
  const refused = new Set<string>();
  const signatures = [...options.signatures];
  let ownNames = new Set<string>();

  const isUsable = (library: string): boolean =>
    !withDependencies([library]).some((name) => refused.has(name));
  const environment = (): Environment =>
    createEnvironment({
      libraries: [...wanted].filter(isUsable),
      signatures,
      shelf: options.shelf,
      isUsable,
      alsoDeclared: (name) => ownNames.has(name),
    });
  const withLibraryOf = (name: string, project: Project): Environment | undefined => {
    const library = libraryOf(name);
    if (!library || wanted.has(library) || !isUsable(library)) return undefined;
    if (own.length < files.length && isOnlyOfEvidence(name, files)) return undefined;
    const added = withDependencies([library]).filter((each) => !project.environment.libraries.includes(each));
    if (added.some((each) => takesOwnName(each, project))) return undefined;
    wanted.add(library);
    return environment();
  };
  const withSignatures = (file: SignatureFile): Environment => {
    signatures.push(file);
    return environment();
  };
  const widener = { withLibraryOf, withSignatures };

  // What the code implements, and what names in signature files mean, both depend on the names that it defines.
  const first = new MergedProject(files, naming, environment(), widener, options.ownSignatures);
  for (const library of new Set([...first.environment.libraries, ...(options.shelf?.libraries ?? [])]))
    if (implementsLibrary(first, library)) refused.add(library);
  if (refused.size === 0 && options.signatures.length === 0) return first;
  ownNames = new Set([...first.modules.keys(), ...first.constants.keys()]);
  return new MergedProject(files, naming, environment(), widener, options.ownSignatures);
}

/** A library that only the evidence needs, as tests need minitest, must not come into the output. */
function isOnlyOfEvidence(name: string, files: readonly FileFacts[]): boolean {
  const root = /[^:]+/.exec(name)?.[0] ?? "";
  const mentions = (isEvidence: boolean): boolean =>
    files.some(({ file }) => file.isEvidence === isEvidence && file.text.includes(root));
  return !mentions(false) && mentions(true);
}

export function libraryOf(name: string): string | undefined {
  for (let candidate: string | undefined = name; candidate; candidate = prefixOf(candidate)) {
    const library = libraryDeclaring(candidate);
    if (library) return library;
  }
  return undefined;
}

function definedSegments(facts: readonly Fact[]): Set<string> {
  const segments = new Set<string>();
  for (const fact of facts) {
    if (fact.kind === "opening") segments.add(lastSegment(fact.owner.path));
    else if (fact.kind === "constant") segments.add(lastSegment(fact.path));
  }
  return segments;
}

/** A path that starts with one of the code's own names is left until it is resolved in its place. */
function librariesNamed(files: readonly FileFacts[], defined: ReadonlySet<string>): string[] {
  const libraries: string[] = [];
  for (const path of distinct(files, "constantsUsed")) {
    const relative = path.startsWith("::") ? path.slice(2) : path;
    const end = relative.indexOf("::");
    const library = !defined.has(end < 0 ? relative : relative.slice(0, end)) && libraryOf(`::${relative}`);
    if (library) libraries.push(library);
  }
  return libraries;
}

/** The code has a class of its own by a name of the library's, without asking for that library. */
function takesOwnName(library: string, project: Project): boolean {
  return modulesOfLibrary(library).some((name) => {
    if (project.environment.find(name)) return false;
    const module = project.modules.get(name);
    return project.constants.has(name) || (module !== undefined && module.openings.length > 0);
  });
}

function implementsLibrary(project: Project, library: string): boolean {
  const shared = modulesOfLibrary(library).filter((name) => project.modules.get(name)?.openings.length);
  if (shared.length === 0 || requiresFromElsewhere(project.files, library)) return false;
  const declared = new Set<string>();
  for (const name of shared) {
    for (const side of ["instance", "singleton"] as const) {
      for (const method of findModule(project.environment, name)?.methods(side).values() ?? []) {
        if (method.source === "library") declared.add(`${name}#${method.name}`);
      }
    }
  }
  const total = declared.size;
  const files = new Set(
    shared.flatMap((name) => project.modules.get(name)?.openings.map(({ file }) => file) ?? []),
  );
  for (const fact of project.files.filter(({ file }) => files.has(file)).flatMap(({ facts }) => facts)) {
    if (fact.kind !== "method" && fact.kind !== "attribute" && fact.kind !== "alias") continue;
    const key = `${project.moduleOf(fact.owner)?.name}#${fact.name}`;
    declared.delete(key);
    if (fact.kind === "attribute" && fact.access !== "reader") declared.delete(`${key}=`);
  }
  return total - declared.size > total * IMPLEMENTING_SHARE;
}

/** `require "timeout"` with no `timeout.rb` among the inputs: whatever the code redefines, it is a patch. */
function requiresFromElsewhere(files: readonly FileFacts[], library: string): boolean {
  const feature = library.replaceAll("-", "/");
  const fileName = `${feature.replace(/.*\//, "")}.rb`;
  const isFeature = (path: string): boolean =>
    path.endsWith(fileName) && `/${path.replaceAll("\\", "/")}`.endsWith(`/${feature}.rb`);
  return (
    files.some(({ requires }) => requires.includes(feature)) &&
    !files.some(({ file }) => isFeature(file.path))
  );
}
