/** The whole output as valid members with absolute names, before any is placed in a file. */
import { type Diagnostic, located } from "../diagnostics/diagnostic";
import { undeclaredConstants } from "../diagnostics/emit";
import { unknownOwner } from "../diagnostics/merge";
import type { ModuleModel } from "../model/model";
import { findModule } from "../environment/declared";
import type { Project } from "../model/project";
import type { OutputOptions } from "../options";
import type { ClassDeclaration, Declaration, ModuleDeclaration, NamedType } from "../rbs/ast";
import { mapMember, substitute } from "../rbs/map-types";
import { UNTYPED } from "../rbs/types";
import { Ancestry, type Links } from "./ancestry";
import { callableEntries } from "./callables";
import { decorations, type EmitContext, type Entry } from "./context";
import { namedDeclarations, variableEntries } from "./declarations";
import { Overlaps } from "./overlap";
import { findRepeatedMixins } from "./repeated-mixins";
import { Roster } from "./roster";
import { STANDALONE, ValidTypes } from "./valid-types";
import { misusedParams, uncheck } from "./variance";

export interface OutlinedModule {
  model: ModuleModel;
  /** With no members. */
  header: ClassDeclaration | ModuleDeclaration;
  /** Variables, mixins, methods, attributes and aliases, in the order of printing. */
  entries: Entry[];
  /** It has to be declared even if it is empty. */
  needed: boolean;
}

export interface Outline {
  modules: ReadonlyMap<string, OutlinedModule>;
  /** Constants, globals, aliases of modules, type aliases and interfaces. */
  declarations: readonly Entry<Declaration>[];
  roster: Roster;
  /** The project's, and those of this stage. */
  diagnostics: Diagnostic[];
}

export function outline(project: Project, options: OutputOptions): Outline {
  const diagnostics = [...project.diagnostics];
  const roster = new Roster(project, options.rbsVersion, diagnostics);
  const ancestry = new Ancestry(project, roster, diagnostics);
  const overlaps = new Overlaps(project, options.subtract);
  const valid = new ValidTypes(project, roster);
  const context: EmitContext = { project, options, roster, ancestry, overlaps, valid, diagnostics };
  const repeated = findRepeatedMixins(project, ancestry);

  const modules = new Map<string, OutlinedModule>();
  for (const model of project.modules.values()) {
    const links = ancestry.links.get(model.name);
    if (links) modules.set(model.name, outlineModule(model, links, repeated.has(model.name), context));
    else if (roster.standingOf(model.name) === "foreign") reportAdditions(model, diagnostics);
  }
  const declarations = namedDeclarations(context);

  const undeclared = [...roster.foreign.keys()].sort();
  const innermost = undeclared.filter(
    (name, index) =>
      !undeclared[index + 1]?.startsWith(`${name}::`) || roster.foreign.get(name)?.role !== "namespace",
  );
  if (!options.stubs && innermost.length > 0) diagnostics.push(undeclaredConstants(innermost));
  return { modules, declarations, roster, diagnostics };
}

function reportAdditions({ name, methods, mixins }: ModuleModel, diagnostics: Diagnostic[]): void {
  const [first] = [...methods.instance.values(), ...methods.singleton.values(), ...mixins];
  if (first) diagnostics.push(located(first.site, unknownOwner(name.slice(2))));
}

function outlineModule(
  model: ModuleModel,
  links: Links,
  isRepeated: boolean,
  context: EmitContext,
): OutlinedModule {
  const { project, overlaps, roster } = context;
  const declared = project.environment.find(model.name);
  const inOrder = (entries: Entry[]): Entry[] => entries.sort((a, b) => a.model.order - b.model.order);
  const outlined = {
    model,
    header: headerOf(model, links, context),
    entries: [
      ...inOrder(variableEntries(model, isRepeated, context)),
      ...inOrder([...mixinEntries(links, context), ...callableEntries(model, context)]),
    ],
    needed:
      !declared ||
      declared.onlyIn !== undefined ||
      (model.openings.length > 0 && overlaps.of(declared, model.name) !== "subtracted"),
  };
  roster.useNamespaceOf(model.name);
  respectVariance(outlined, declared !== undefined, project);
  return outlined;
}

function headerOf(
  model: ModuleModel,
  links: Links,
  context: EmitContext,
): ClassDeclaration | ModuleDeclaration {
  const { project, valid, options } = context;
  const params = project.typeParamsOf(model.name);
  const setting = { ...STANDALONE, variables: params };
  // The parameters of all openings must agree, so the environment's are repeated as they are.
  const typeParams = project.environment.find(model.name) ? params : valid.typeParams(params, setting);
  const { name } = model;
  const { comment, annotations } = decorations(model, options);
  if (links.kind !== "class") {
    const selfTypes = links.selfTypes.map((type) => valid.applied(type, setting));
    return { kind: "module", name, typeParams, members: [], comment, annotations, selfTypes };
  }
  const superclass = links.superclass && asWritten(valid.applied(links.superclass, setting), model, context);
  return { kind: "class", name, typeParams, members: [], comment, annotations, superclass };
}

/** `class Turbo < Motor` keeps that name where `Motor` is an alias. */
function asWritten(
  superclass: NamedType,
  { openings, name }: ModuleModel,
  { project, roster }: EmitContext,
): NamedType {
  const opening = openings.find((each) => each.superclass);
  if (typeof opening?.superclass !== "object" || project.environment.find(name)) return superclass;
  const found = project.resolve(opening.superclass.name, opening.nesting);
  const alias = found.kind === "module" && found.name === superclass.name ? found.alias : undefined;
  return alias && roster.use(alias, "class") ? { ...superclass, name: alias } : superclass;
}

function mixinEntries({ name, mixins }: Links, { project, overlaps, valid }: EmitContext): Entry[] {
  if (mixins.length === 0) return [];
  const declared = findModule(project.environment, name);
  return mixins.flatMap((model): Entry[] => {
    const { how, module } = model;
    const isDeclared = declared?.mixins.some(
      (other) => other.how === how && other.module.name === module.name,
    );
    if (isDeclared && overlaps.of(declared, name) !== "none") return [];
    const variables = how === "extend" ? [] : project.typeParamsOf(name);
    return [
      { member: { kind: "mixin", how, module: valid.applied(module, { ...STANDALONE, variables }) }, model },
    ];
  });
}

/** The code's own parameters become `unchecked`. The environment's cannot, so the member gives way instead. */
function respectVariance(outlined: OutlinedModule, isDeclared: boolean, project: Project): void {
  const params = outlined.header.typeParams;
  if (params.length === 0) return;
  const misused = misusedParams(outlined.header, params, project);
  for (const entry of outlined.entries) {
    const here = misusedParams(entry.member, params, project);
    misused.push(...here);
    if (!isDeclared || here.length === 0) continue;
    const erased = new Map(here.map(({ name }) => [name, UNTYPED]));
    entry.member = mapMember(entry.member, (type) => substitute(type, erased));
  }
  if (!isDeclared) outlined.header.typeParams = uncheck(params, misused);
}
