/** What the model knows of each member that is written out in the source. A macro's members have no place there. */
import type { Comments, Site } from "../collect/facts";
import type { TypedDefinition } from "../emit/comment-style";
import { type Setting, STANDALONE, type ValidTypes } from "../emit/valid-types";
import { findModule } from "../environment/declared";
import type { AttributeModel, ConstantModel, MethodModel, ModuleModel, VariableModel } from "../model/model";
import { keyOfModel } from "../model/names";
import type { Project } from "../model/project";
import { methodTypeOf, signaturesOf } from "../model/slots";
import type { Callable, NamedType, Side, Type } from "../rbs/ast";
import { isWritableVariable } from "../rbs/names";
import { printMethodType, printType } from "../rbs/printer";
import { SIDES } from "../rbs/types";
import type { Spots } from "./spots";

export interface Candidate {
  /** For messages, such as `Shop#total`. */
  label: string;
  /** Several members may have one definition, as the names of one `attr_reader` do. */
  definition: TypedDefinition;
  site: Site & { comments: Comments };
  /** The module whose type parameters the type may mention. */
  module: ModuleModel | undefined;
  /** An instance variable has a candidate for each assignment, and needs one comment. */
  variable?: VariableModel;
  attribute?: AttributeModel;
}

export function findCandidates(
  project: Project,
  spots: Spots,
  valid: ValidTypes,
  withPrivate: boolean,
): Candidate[] {
  return new CandidateFinder(project, spots, valid, withPrivate).all();
}

class CandidateFinder {
  private readonly found: Candidate[] = [];

  constructor(
    private readonly project: Project,
    private readonly spots: Spots,
    private readonly valid: ValidTypes,
    private readonly withPrivate: boolean,
  ) {}

  all(): Candidate[] {
    for (const module of this.project.modules.values()) {
      this.addAncestors(module);
      for (const side of SIDES) {
        for (const callable of module.methods[side].values()) {
          if (callable.visibility === "private" && !this.withPrivate && callable.name !== "initialize")
            continue;
          if (callable.kind === "method") this.addMethod(callable);
          else if (callable.kind !== "alias") this.addAttribute(callable);
        }
        for (const variable of module.variables[side].values()) this.addVariable(variable);
      }
    }
    this.addConstants();
    return this.found;
  }

  private addMethod(method: MethodModel): void {
    const { owner: module, side, name } = method;
    for (const site of method.definitions) {
      const { node, around = [] } = this.spots.of(site) ?? {};
      if (site.generated || node?.kind !== "def" || node.name !== name) continue;
      const overloads = signaturesOf(method, site).map((signature) =>
        this.valid.methodType(methodTypeOf(signature), this.settingIn(module, side)),
      );
      const definition: TypedDefinition = { kind: "method", node, around, overloads };
      if (overloads.length > 0) this.found.push({ label: labelOf(method), definition, site, module });
    }
  }

  private addAttribute(attribute: AttributeModel): void {
    const { owner: module, side, slot, definition: site } = attribute;
    const { node, around = [] } = this.spots.of(site) ?? {};
    if (site.generated || node?.kind !== "call" || !/^attr(_reader|_writer|_accessor)?$/.test(node.name))
      return;
    if (attribute.name.replace(/=$/, "") !== site.name) return;
    const type = this.valid.type(slot.type, this.settingIn(module, side));
    const definition: TypedDefinition = { kind: "attribute", node, around, type };
    this.found.push({ label: labelOf(attribute), definition, site, module, attribute });
  }

  private addVariable(variable: VariableModel): void {
    const { owner: module, side, name, slot } = variable;
    if (!/^@[^@]/.test(name) || !isWritableVariable(name, this.valid.rbsVersion)) return;
    const type = this.valid.type(slot.type, this.settingIn(module, side));
    for (const site of variable.assignments) {
      const { node, around = [] } = this.spots.of(site) ?? {};
      if (node?.kind !== "assign") continue;
      const inOwner = site.nesting !== undefined && this.project.moduleOf(site.nesting) === module;
      const definition: TypedDefinition = { kind: "variable", node, around, type, name, side, inOwner };
      this.found.push({ label: labelOf(variable), definition, site, module, variable });
    }
  }

  private addConstants(): void {
    for (const { name, assignments, slot, aliasOf } of this.project.constants.values()) {
      if (aliasOf) continue;
      const type = this.valid.type(slot.type, STANDALONE);
      for (const site of assignments) {
        const { node, around = [] } = this.spots.of(site) ?? {};
        if (node?.kind !== "assign") continue;
        const definition: TypedDefinition = { kind: "constant", node, around, type };
        this.found.push({ label: name.slice(2), definition, site, module: undefined });
      }
    }
  }

  /** The model leaves the arguments that signatures give an ancestor to those signatures. */
  private addAncestors(module: ModuleModel): void {
    const declared = findModule(this.project.environment, module.name);
    const best = (own: NamedType, other: NamedType | undefined): NamedType =>
      other?.name === own.name && other.args.some(({ kind }) => kind !== "untyped") ? other : own;
    const opening = module.openings.find(({ superclass }) => typeof superclass === "object");
    if (opening && module.superclass)
      this.addArguments(best(module.superclass, declared?.superclass), opening, module, "instance");
    for (const { how, module: own, site } of module.mixins) {
      const other = declared?.mixins.find((each) => each.how === how && each.module.name === own.name);
      this.addArguments(best(own, other?.module), site, module, how === "extend" ? "singleton" : "instance");
    }
  }

  private addArguments(ancestor: NamedType, site: Candidate["site"], module: ModuleModel, side: Side): void {
    const { node, around = [] } = this.spots.of(site) ?? {};
    const isWritten =
      node?.kind === "class" || (node?.kind === "call" && /^(include|extend|prepend)$/.test(node.name));
    if (!isWritten) return;
    const { args } = this.valid.applied(ancestor, {
      ...this.settingIn(module, side),
      self: false,
      classish: false,
    });
    const definition: TypedDefinition = { kind: "arguments", node, around, args };
    if (args.length > 0) this.found.push({ label: ancestor.name.slice(2), definition, site, module });
  }

  private settingIn({ name }: ModuleModel, side: Side): Setting {
    return {
      variables: side === "instance" ? this.project.typeParamsOf(name) : [],
      self: true,
      classish: true,
    };
  }
}

export function labelOf(member: MethodModel | AttributeModel | VariableModel | ConstantModel): string {
  return member.kind === "constant" ? member.name.slice(2) : keyOfModel(member);
}

export type Group = [Candidate, ...Candidate[]];

export function grouped(
  candidates: readonly Candidate[],
  keyOf: (candidate: Candidate) => unknown,
): Map<unknown, Group> {
  const groups = new Map<unknown, Group>();
  for (const candidate of candidates) {
    const group = groups.get(keyOf(candidate));
    if (group) group.push(candidate);
    else groups.set(keyOf(candidate), [candidate]);
  }
  return groups;
}

export function slotsOf(definition: TypedDefinition): readonly Type[] {
  if (definition.kind === "method") return definition.overloads.flatMap(slotsOfCallable);
  return definition.kind === "arguments" ? definition.args : [definition.type];
}

function slotsOfCallable({ params, block, returns }: Callable): Type[] {
  return [...(params ?? []).map(({ type }) => type), ...(block ? slotsOfCallable(block) : []), returns];
}

export function textOf(definition: TypedDefinition): string {
  const parts =
    definition.kind === "method"
      ? definition.overloads.map(printMethodType)
      : slotsOf(definition).map(printType);
  return parts.join("\n");
}
