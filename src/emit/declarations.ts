/** Constants, globals, variables and embedded declarations of the model as RBS. */
import { located } from "../diagnostics/diagnostic";
import { mixedInTwice, unwritableName } from "../diagnostics/emit";
import { findModule, type DeclaredModule, type Provenance } from "../environment/declared";
import type { ConstantModel, EmbeddedModel, ModuleModel, VariableModel } from "../model/model";
import type { Project } from "../model/project";
import type { Declaration, Member } from "../rbs/ast";
import { isWritableConstant, isWritableType, isWritableVariable } from "../rbs/names";
import { singleton } from "../rbs/types";
import { decorations, type EmitContext, type Entry } from "./context";
import { STANDALONE } from "./valid-types";
import { misusedParams, uncheck } from "./variance";

/** Everything but classes and modules that has a name of its own. */
export function namedDeclarations(context: EmitContext): Entry<Declaration>[] {
  const { project } = context;
  const globals = [...(project.moduleOf(undefined)?.variables.instance.values() ?? [])].filter(isGlobal);
  const embedded = [...project.modules.values()].flatMap((module) => module.embedded);
  const entries: Entry<Declaration>[] = [];
  for (const model of [...project.constants.values(), ...globals, ...embedded]) {
    const name = nameOf(model);
    if (context.overlaps.of(project.environment.find(name), name) !== "none") continue;
    if (!isWritable(model, context)) continue;
    const member =
      model.kind === "embedded"
        ? withinVariance(embeddedDeclaration(model, context), project)
        : constant(model, context);
    if (context.roster.useNamespaceOf(name)) entries.push({ member, model });
  }
  return entries;
}

export function variableEntries(module: ModuleModel, isRepeated: boolean, context: EmitContext): Entry[] {
  const { project, overlaps, valid, options, diagnostics } = context;
  const entries: Entry[] = [];
  if (module.variables.instance.size + module.variables.singleton.size === 0) return entries;
  const declared = findModule(project.environment, module.name);
  for (const model of [...module.variables.instance.values(), ...module.variables.singleton.values()]) {
    const { name, side, slot } = model;
    if (isGlobal(model) || !isWritable(model, context)) continue;
    const isClassVariable = name.startsWith("@@");
    if (declared && overlaps.of(declarerOf(model, declared, options.subtract), module.name) !== "none")
      continue;
    const isOfInstances = side === "instance" && !isClassVariable;
    if (isRepeated && isOfInstances) {
      diagnostics.push(located(module.site, mixedInTwice(module.name)));
      continue;
    }
    const variables = isOfInstances ? project.typeParamsOf(module.name) : [];
    const type = valid.type(slot.type, { variables, self: !isClassVariable, classish: true });
    entries.push({
      member: { kind: "variable", name, side, type, comment: decorations(model, options).comment },
      model,
    });
  }
  return entries;
}

/** An attribute implies its variable: no collision, but something that `--subtract` should leave out. */
function declarerOf(
  { name, side }: VariableModel,
  declared: DeclaredModule,
  subtract: boolean,
): Provenance | undefined {
  // Core declares no variables, so one in a core class comes from a signature file.
  if (declared.variables(side).has(name))
    return declared.source === "core" ? { source: "signatures" } : declared;
  const methods = declared.methods(side);
  const accessors = subtract ? [methods.get(name.slice(1)), methods.get(`${name.slice(1)}=`)] : [];
  return accessors.find((method) => method?.form === "attribute");
}

function isGlobal({ name }: VariableModel): boolean {
  return name.startsWith("$");
}

type Named = VariableModel | ConstantModel | EmbeddedModel;

function nameOf(model: Named): string {
  return model.kind === "embedded" ? model.declaration.name : model.name;
}

const SPELLINGS: Record<Named["kind"], [what: string, isWritableIn: typeof isWritableType]> = {
  variable: ["variable", isWritableVariable],
  constant: ["constant", isWritableConstant],
  embedded: ["type", isWritableType],
};

function isWritable(model: Named, { diagnostics, options }: EmitContext): boolean {
  const name = nameOf(model);
  const [what, isWritableIn] = SPELLINGS[model.kind];
  if (isWritableIn(name, options.rbsVersion)) return true;
  diagnostics.push(located(model.site, unwritableName(what, name, isWritableIn(name, 4))));
  return false;
}

function constant(model: ConstantModel | VariableModel, context: EmitContext): Declaration {
  const { project, roster, valid, options } = context;
  const { name } = model;
  const target = model.kind === "constant" ? model.aliasOf : undefined;
  if (target && roster.standingOf(name) === "own") {
    const of = project.shapeOf(target)?.kind === "class" ? "class" : "module";
    return { kind: "moduleAlias", of, name, target, ...decorations(model, options) };
  }
  const type = valid.type(target ? singleton(target) : model.slot.type, STANDALONE);
  const { comment, annotations } = decorations(model, options);
  return { kind: "constant", name, type, comment, annotations };
}

function withinVariance(declaration: EmbeddedModel["declaration"], project: Project): Declaration {
  const { typeParams } = declaration;
  return { ...declaration, typeParams: uncheck(typeParams, misusedParams(declaration, typeParams, project)) };
}

function embeddedDeclaration(
  { declaration }: EmbeddedModel,
  { valid, options }: EmitContext,
): EmbeddedModel["declaration"] {
  const setting = { ...STANDALONE, variables: declaration.typeParams };
  const common = {
    typeParams: valid.typeParams(declaration.typeParams, setting),
    comment: options.comments ? declaration.comment : undefined,
  };
  if (declaration.kind === "typeAlias")
    return { ...declaration, ...common, type: valid.type(declaration.type, setting) };
  const members = declaration.members.flatMap((member): Member[] => {
    if (member.kind === "mixin") {
      const module = valid.type(member.module, setting);
      return module.kind === "named" ? [{ ...member, module }] : [];
    }
    if (member.kind !== "method") return [member];
    return [
      {
        ...member,
        overloads: member.overloads.map((overload) => valid.methodType(overload, { ...setting, self: true })),
      },
    ];
  });
  return { ...declaration, ...common, members };
}
