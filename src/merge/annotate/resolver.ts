/** Turns the names in an annotation's types into absolute names and type variables. */
import type { Unreadable } from "../../annotations/lines";
import { aliasNameFor } from "../../annotations/sorbet/aliases";
import type { Scope } from "../../collect/facts";
import {
  ambiguousType,
  notAType,
  type Notation,
  unknownType,
  unreadableAnnotation,
} from "../../diagnostics/annotations";
import type { Message } from "../../diagnostics/diagnostic";
import type { NamedType, SingletonType, Type } from "../../rbs/ast";
import { mapAndFold } from "../../rbs/map-types";
import { alternativesOf, named, singleton, union, UNTYPED } from "../../rbs/types";
import type { Place } from "../../text/source";
import { fitArguments } from "../generics";
import type { EmbeddedModel, ModuleModel, Slot } from "../model";
import type { Project, Resolution } from "../project";
import { offer } from "../slots";
import { NameIndex } from "./name-index";
import { Reporter } from "./reporter";

/** Where a type was written, which decides what its names mean. */
export interface Setting extends Place {
  notation: Notation;
  nesting: Scope | undefined;
  /** The module whose type parameters are in scope. */
  generic: ModuleModel | undefined;
  /** The method's own type parameters, where its notation does not check them. */
  methodVariables?: readonly string[];
  /** Copied from another comment, where its faults are reported. */
  borrowed?: boolean;
}

type Reference = NamedType | SingletonType;

export class Resolver {
  readonly names: NameIndex;
  /** The project's own type aliases and interfaces. */
  readonly embedded = new Map<string, EmbeddedModel>();
  /** The position of each type parameter that annotations name, since other declarations may spell it differently. */
  readonly statedParams = new Map<ModuleModel, ReadonlyMap<string, number>>();
  private readonly reporter: Reporter;
  private readonly sorbetAliases = new Set<string>();

  constructor(readonly project: Project) {
    this.names = new NameIndex(project);
    this.reporter = new Reporter(project.diagnostics);
    for (const embedded of [...project.modules.values()].flatMap((module) => module.embedded)) {
      const { name } = embedded.declaration;
      this.embedded.set(name, embedded);
      if (embedded.site.statedBy === "sorbet") this.sorbetAliases.add(name);
    }
  }

  warn(setting: Setting, message: Message, key?: string): void {
    if (!setting.borrowed) this.reporter.warn(setting, message, key);
  }

  /**
   * Absent where the annotation is no answer. An `untyped` that the author wrote is one, and an `untyped` that
   * stands for something unusable is not.
   */
  answer(written: Type | Unreadable | undefined, setting: Setting): Type | undefined {
    if (!written) return undefined;
    if (written.kind === "unreadable") {
      this.warn({ ...setting, at: written.at }, unreadableAnnotation(setting.notation, written.reason));
      return undefined;
    }
    const type = this.resolve(written, setting);
    if (type.kind !== "untyped") return type;
    const isMeant =
      setting.notation !== "yard" && alternativesOf(written).some(({ kind }) => kind === "untyped");
    return isMeant ? type : undefined;
  }

  offer(slot: Slot, written: Type | Unreadable | undefined, setting: Setting): void {
    const type = this.answer(written, setting);
    if (type) offer(slot, type, setting.notation);
  }

  resolve(type: Type, setting: Setting): Type {
    if (type.kind === "variable") {
      const isBound = setting.methodVariables?.includes(type.name) ?? true;
      return isBound ? type : this.giveUp(setting, unknownType(type.name));
    }
    if (type.kind === "named" || type.kind === "singleton") return this.resolveReference(type, setting);
    const resolved = mapAndFold(type, (child) => this.resolve(child, setting));
    if (resolved.kind !== "intersection") return resolved;
    const [first = UNTYPED, ...others] = resolved.types.filter(({ kind }) => kind !== "untyped");
    return others.length === 0 ? first : { kind: "intersection", types: [first, ...others] };
  }

  /** Looks a constant up as Ruby would, and for YARD then by a unique match. */
  find(path: string, { notation, nesting, file }: Setting): Resolution {
    const found = this.project.resolve(
      notation === "inline" ? this.names.throughUse(path, file) : path,
      nesting,
    );
    if (found.kind === "constant" && found.model?.aliasOf)
      return { kind: "module", name: found.model.aliasOf };
    const alias = this.sorbetAliases.size > 0 ? this.findSorbetAlias(path, nesting) : undefined;
    if (alias && (found.kind === "unknown" || depthOf(alias.name) > depthOf(found.name))) return alias;
    const [match, rival] = notation === "yard" && found.kind !== "module" ? this.names.endingIn(path) : [];
    return match === undefined || rival !== undefined ? found : { kind: "module", name: match };
  }

  private findSorbetAlias(path: string, nesting: Scope | undefined): Resolution | undefined {
    const name = aliasNameFor(path);
    const found = this.project.resolve(name, nesting);
    return this.sorbetAliases.has(found.name) ? found : undefined;
  }

  private resolveReference(written: Reference, setting: Setting): Type {
    const variable = setting.generic && this.variableOf(written.name, setting.generic);
    if (variable) return written.kind === "named" ? variable : UNTYPED;
    const found = this.find(written.name, setting);
    const type = {
      ...written,
      name: found.name,
      args: written.args.map((arg) => this.resolve(arg, setting)),
    };
    switch (found.kind) {
      case "module":
        return this.apply(type, written.name, setting);
      case "type":
        return type.kind === "named" ? fitArguments(type, this.project.typeParamsOf(type.name)) : UNTYPED;
      case "constant":
        return this.resolveConstant(found, written, setting);
      case "unknown":
        return this.keepUnknown(type, written.name, setting);
    }
  }

  private variableOf(name: string, module: ModuleModel): Type | undefined {
    const index =
      this.statedParams.get(module)?.get(name) ?? module.typeParams.findIndex((param) => param.name === name);
    if (index < 0) return undefined;
    const param = module.typeParams[index];
    return param ? { kind: "variable", name: param.name } : UNTYPED;
  }

  private apply(type: Reference, written: string, setting: Setting): Type {
    const params = this.project.typeParamsOf(type.name);
    if (type.args.length === 0 || type.kind === "singleton") return fitArguments(type, params);
    if (type.name === "::Class" || type.name === "::Module") return this.classesOf(type);
    if (setting.notation !== "yard") return fitArguments(type, params);
    // Beside a project's own plain `Set`, `Set<String>` still means the collection.
    if (
      params.length === 0 &&
      type.name !== `::${written}` &&
      this.project.typeParamsOf(`::${written}`).length > 0
    ) {
      return this.apply({ ...type, name: `::${written}` }, written, setting);
    }
    if (params.length === 1) return { ...type, args: [union(type.args)] };
    return fitArguments(params.length === type.args.length ? type : named(type.name), params);
  }

  /** `Class<A>` and `T::Class[A]`. RBS has no type for the classes that include a module. */
  private classesOf({ name, args }: NamedType): Type {
    const classes = args.flatMap(alternativesOf).map((instance) => {
      const isClass =
        instance.kind === "named" && !this.embedded.has(instance.name) && /::[A-Z]\w*$/.test(instance.name);
      return isClass && name === "::Class" && this.project.shapeOf(instance.name)?.kind !== "module"
        ? singleton(instance.name)
        : undefined;
    });
    return classes.every((type) => type !== undefined) ? union(classes) : named(name);
  }

  private resolveConstant(
    found: Extract<Resolution, { kind: "constant" }>,
    written: Reference,
    setting: Setting,
  ): Type {
    // Sorbet takes a value of a `T::Enum` as a type.
    const value = found.model?.assignments.find(({ statedBy }) => statedBy === "sorbet");
    if (value?.type) return this.project.resolveType(value.type, value.nesting);
    // It may be another name for another gem's class.
    const type = this.project.resolveType({ ...written, name: found.name, args: [] }, undefined);
    return type.kind === "untyped" ? this.giveUp(setting, notAType(written.name)) : type;
  }

  /** A name may be another gem's, unless it looks like prose or like a type variable that was never declared. */
  private keepUnknown(type: Reference, written: string, setting: Setting): Type {
    if (this.isVariableOutOfScope(written, setting.nesting)) return UNTYPED;
    if (setting.notation === "yard") {
      if (this.names.endingIn(written).length > 1) return this.giveUp(setting, ambiguousType(written));
      const isKept = this.names.isUsed(written) || this.names.isUsed(type.name);
      return isKept ? { ...type, args: [] } : this.giveUp(setting, unknownType(written));
    }
    return /^(?:[a-z]\w*|[A-Z]\d?)$/.test(written) ? this.giveUp(setting, unknownType(written)) : type;
  }

  /** RBS hides a class's type parameters from its singleton methods, constants and inner classes. */
  private isVariableOutOfScope(name: string, nesting: Scope | undefined): boolean {
    for (let scope = nesting; scope; scope = scope.parent) {
      const module = this.project.moduleOf(scope);
      if (module && this.variableOf(name, module)) return true;
    }
    return false;
  }

  private giveUp(setting: Setting, message: Message): Type {
    this.warn(setting, message, message.message);
    return UNTYPED;
  }
}

function depthOf(name: string): number {
  return name.split("::").length;
}
