/** Cuts an analysed project down to what Ruby reported. The rest of the source served only to find types. */
import { NO_COMMENTS } from "../collect/comments";
import { unknownOwner } from "../diagnostics/merge";
import type { Environment } from "../environment/declared";
import type { CallableModel, ConstantModel, ModuleModel } from "../model/model";
import { childName, namespacesOf, OBJECT, prefixOf } from "../model/names";
import type { Project } from "../model/project";
import { offer } from "../model/slots";
import type { Side, Type } from "../rbs/ast";
import { BOOL, named, UNTYPED } from "../rbs/types";
import { siteIn } from "./reflected-facts";
import type { ModuleKind, ReportedConstant, ReportedModule } from "./report";

/** A project whose tables are its own, so that taking from them leaves look-ups in the whole project as they are. */
export interface ReportedProject extends Project {
  readonly modules: Map<string, ModuleModel>;
  readonly constants: Map<string, ConstantModel>;
}

/** A constant that is nil now is presumably set to something else elsewhere. */
const TYPES_OF_VALUES = new Map([
  ["NilClass", UNTYPED],
  ["TrueClass", BOOL],
  ["FalseClass", BOOL],
]);

export function reportedProject(
  project: Project,
  reported: readonly ReportedModule[],
  kinds: ReadonlyMap<string, ModuleKind>,
): ReportedProject {
  const modules = new Map<string, ModuleModel>();
  for (const module of reported) {
    const model = project.modules.get(`::${module.name}`);
    if (model) modules.set(model.name, reportedModule(model, module, project));
  }
  const constants = reportedConstants(project, reported);
  const narrowed: ReportedProject = Object.create(project, {
    modules: { value: modules },
    constants: { value: constants },
    shapeOf: {
      value: (name: string) =>
        (project.environment.find(name) ? undefined : modules.get(name)) ?? project.shapeOf(name),
    },
    // Ruby has said where every method belongs.
    diagnostics: { value: project.diagnostics.filter(({ code }) => code !== unknownOwner("").code) },
  });
  if (!modules.has(OBJECT)) modules.set(OBJECT, { ...emptyModule(OBJECT, "class"), openings: [] });
  for (const name of [...modules.keys()].flatMap(namespacesOf)) {
    if (!modules.has(name)) modules.set(name, emptyModule(name, kinds.get(name) ?? "module"));
  }
  declareEmpty(
    narrowed,
    [...constants.values()].flatMap(({ aliasOf }) => aliasOf ?? []),
    kinds,
  );
  return narrowed;
}

/** Declares those of these modules, and of their namespaces, that exist in Ruby and are declared nowhere. */
export function declareEmpty(
  project: ReportedProject,
  names: readonly string[],
  kinds: ReadonlyMap<string, ModuleKind>,
): void {
  for (const name of names.flatMap((each) => (kinds.has(each) ? [each, ...namespacesOf(each)] : []))) {
    const kind = kinds.get(name);
    if (kind && !project.modules.has(name) && !project.environment.find(name)) {
      project.modules.set(name, emptyModule(name, kind));
    }
  }
}

/** A view in which these names are plain constants. No type can name one, so a mention is printed as `untyped`. */
export function withoutTypes(project: Project, names: ReadonlySet<string>): Project {
  const environment: Environment = {
    ...project.environment,
    find: (name) =>
      names.has(name)
        ? { kind: "constant", name, type: UNTYPED, source: "core" }
        : project.environment.find(name),
  };
  return Object.create(project, { environment: { value: environment } });
}

export function dropMembers(module: ModuleModel): void {
  Object.assign(module, noMembers());
}

function noMembers(): Pick<ModuleModel, "methods" | "variables" | "inheritedVisibility"> {
  return {
    methods: { instance: new Map(), singleton: new Map() },
    variables: { instance: new Map(), singleton: new Map() },
    inheritedVisibility: [],
  };
}

function emptyModule(name: string, kind: ModuleKind): ModuleModel {
  const site = siteIn({ kind, path: name, parent: undefined });
  return {
    ...{ kind, name, site, order: Number.MAX_SAFE_INTEGER, doc: [], annotations: [] },
    ...{ typeParams: [], superclass: undefined, computedSuperclass: false, mixins: [], selfTypes: [] },
    ...noMembers(),
    openings: [{ kind: "opening", ...site, superclass: undefined, comments: NO_COMMENTS }],
    embedded: [],
    fields: undefined,
  };
}

function reportedModule(model: ModuleModel, reported: ReportedModule, project: Project): ModuleModel {
  const methodsOf = (side: Side): Map<string, CallableModel> => {
    const existing = new Set(
      reported.methods.flatMap((method) => (method.side === side ? [method.name] : [])),
    );
    // A Struct or Data class declares some methods that it only inherits, to give them its members' types.
    const methods = new Map(
      [...model.methods[side]].filter(
        ([name, callable]) => existing.has(name) || (reported.fields && isDerived(callable)),
      ),
    );
    // Like `rbs prototype runtime`, a subclass of one repeats them.
    for (const name of fieldMethodNames(reported, side)) {
      const inherited = methods.has(name) ? undefined : project.findMethod(model.name, side, name)?.model;
      if (inherited) methods.set(name, { ...inherited, owner: model, order: model.order });
    }
    return methods;
  };
  return { ...model, methods: { instance: methodsOf("instance"), singleton: methodsOf("singleton") } };
}

function isDerived(callable: CallableModel): boolean {
  return callable.kind === "method" && callable.definitions.every((definition) => definition.generated);
}

function fieldMethodNames({ fields }: ReportedModule, side: Side): string[] {
  if (!fields) return [];
  if (side === "singleton") return ["new", "[]", "members"];
  return ["members", ...fields.names.flatMap((name) => (fields.readOnly ? [name] : [name, `${name}=`]))];
}

function reportedConstants(
  project: Project,
  reported: readonly ReportedModule[],
): Map<string, ConstantModel> {
  const owners = new Set(reported.map(({ name }) => `::${name}`));
  const values = new Map(
    reported.flatMap((module) =>
      module.constants.map((value) => [childName(`::${module.name}`, value.name), value]),
    ),
  );
  const constants = new Map<string, ConstantModel>();
  for (const [name, model] of project.constants) {
    const value = values.get(name);
    if (value) constants.set(name, withValue(model, value, project));
    // Ruby does not list private constants, so the source is believed where it has no condition.
    else if (owners.has(prefixOf(name) || OBJECT) && model.assignments.some(({ branch }) => !branch))
      constants.set(name, model);
  }
  return constants;
}

function withValue(
  model: ConstantModel,
  { aliasOf, className }: ReportedConstant,
  project: Project,
): ConstantModel {
  // Resolving a name brings in the standard library that declares it.
  const typeOf = (name: string): Type => project.resolveType(named(`::${name}`), undefined);
  if (aliasOf !== undefined) typeOf(aliasOf);
  else if (model.slot.type.kind === "untyped")
    offer(model.slot, TYPES_OF_VALUES.get(className) ?? typeOf(className), "inferred");
  return { ...model, aliasOf: aliasOf && `::${aliasOf}` };
}
