/** Turns the names in an annotation's types into absolute names and type variables. */
import type { Scope } from "../../collect/facts";
import { notAType, unknownType, type Unreadable, unreadableAnnotation } from "../../diagnostics/annotations";
import { located, type Message } from "../../diagnostics/diagnostic";
import { fitArguments } from "../../model/generics";
import type { EmbeddedModel, ModuleModel, Slot } from "../../model/model";
import type { Project, Resolution } from "../../model/project";
import { isProse, offer, rankOf } from "../../model/slots";
import type { NamedType, SingletonType, Type } from "../../rbs/ast";
import { mapAndFold } from "../../rbs/map-types";
import { alternativesOf, named, singleton, union, UNTYPED } from "../../rbs/types";
import type { SourceFile } from "../../text/source";
import type { AnnotationHooks } from "../annotation-hooks";
import type { Dialect } from "./dialect";
import type { TypeSite } from "./type-site";

type Reference = NamedType | SingletonType;

export class TypeResolver {
  readonly dialects: readonly Dialect[];
  /** The project's own type aliases and interfaces. */
  readonly embedded = new Map<string, EmbeddedModel>();
  /** The position of each type parameter that annotations name, since other declarations may spell it differently. */
  readonly statedParams = new Map<ModuleModel, ReadonlyMap<string, number>>();
  /** The modules that annotations have made generic, and where. */
  readonly generics = new Map<ModuleModel, TypeSite>();
  private readonly reported = new Map<SourceFile, Set<string>>();

  constructor(
    readonly project: Project,
    plugins: readonly AnnotationHooks[],
  ) {
    for (const module of project.modules.values())
      for (const embedded of module.embedded) this.embedded.set(embedded.declaration.name, embedded);
    this.dialects = plugins
      .flatMap((plugin) => plugin.dialect?.(this) ?? [])
      .sort((a, b) => rankOf(a.notation) - rankOf(b.notation));
  }

  /** One comment can serve many members, and one misspelt name many comments, but each is reported once a file. */
  warn(where: TypeSite, message: Message, key = `${where.at} ${message.code}`): void {
    const keys = this.reported.get(where.file) ?? new Set<string>();
    if (where.borrowed || keys.has(key)) return;
    this.reported.set(where.file, keys.add(key));
    this.project.diagnostics.push(located(where, message));
  }

  /**
   * Absent where the annotation is no answer. An `untyped` that the author wrote is one, and an `untyped` that
   * stands for something unusable is not.
   */
  answer(written: Type | Unreadable | undefined, where: TypeSite): Type | undefined {
    if (!written) return undefined;
    if (written.kind === "unreadable") {
      this.warn({ ...where, at: written.at }, unreadableAnnotation(where.notation, written.reason));
      return undefined;
    }
    const type = this.resolve(written, where);
    if (type.kind !== "untyped") return type;
    const isMeant =
      !isProse(where.notation) && alternativesOf(written).some(({ kind }) => kind === "untyped");
    return isMeant ? type : undefined;
  }

  offer(slot: Slot, written: Type | Unreadable | undefined, where: TypeSite): void {
    const type = this.answer(written, where);
    if (type) offer(slot, type, where.notation);
  }

  resolve(type: Type, where: TypeSite): Type {
    if (type.kind === "variable") {
      if (where.methodVariables?.includes(type.name) ?? true) return type;
      const ofModule = where.generic && this.variableOf(type.name, where.generic);
      if (ofModule || this.isVariableOutOfScope(type.name, where.nesting)) return ofModule ?? UNTYPED;
      return this.giveUp(where, unknownType(type.name));
    }
    if (type.kind === "named" || type.kind === "singleton") return this.resolveReference(type, where);
    const resolved = mapAndFold(type, (child) => this.resolve(child, where));
    if (resolved.kind !== "intersection") return resolved;
    const [first = UNTYPED, ...others] = resolved.types.filter(({ kind }) => kind !== "untyped");
    return others.length === 0 ? first : { kind: "intersection", types: [first, ...others] };
  }

  /** Looks a constant up as Ruby would, unless a dialect knows better. */
  find(path: string, where: TypeSite): Resolution {
    let found = this.project.resolve(path, where.nesting);
    for (const dialect of this.dialects) found = dialect.findName?.(path, where, found) ?? found;
    const original = found.kind === "constant" && found.model?.aliasOf;
    return original ? { kind: "module", name: original } : found;
  }

  private resolveReference(written: Reference, where: TypeSite): Type {
    const variable = where.generic && this.variableOf(written.name, where.generic);
    if (variable) return written.kind === "named" ? variable : UNTYPED;
    const found = this.find(written.name, where);
    const type = {
      ...written,
      name: found.name,
      args: written.args.map((arg) => this.resolve(arg, where)),
    };
    if (found.kind === "unknown" && this.isVariableOutOfScope(written.name, where.nesting)) return UNTYPED;
    const isClassOf = type.kind === "named" && type.args.length > 0 && /^::(?:Class|Module)$/.test(type.name);
    if (isClassOf) return this.classesOf(type);
    for (const dialect of this.dialects) {
      const special = dialect.typeOfName?.(type, written.name, where, found);
      if (special) return special;
    }
    switch (found.kind) {
      case "module":
        return fitArguments(type, this.project.typeParamsOf(type.name));
      case "type":
        return type.kind === "named" ? fitArguments(type, this.project.typeParamsOf(type.name)) : UNTYPED;
      case "constant": {
        // It may be another name for another gem's class.
        const aliased = this.project.resolveType({ ...type, args: [] }, undefined);
        return aliased.kind === "untyped" ? this.giveUp(where, notAType(written.name)) : aliased;
      }
      case "unknown":
        // It may be another gem's, unless it looks like prose or like a type variable that was never declared.
        return /^(?:[a-z][^:]*|[A-Z]\d?)$/.test(written.name)
          ? this.giveUp(where, unknownType(written.name))
          : type;
    }
  }

  private variableOf(name: string, module: ModuleModel): Type | undefined {
    const index =
      this.statedParams.get(module)?.get(name) ?? module.typeParams.findIndex((param) => param.name === name);
    if (index < 0) return undefined;
    const param = module.typeParams[index];
    return param ? { kind: "variable", name: param.name } : UNTYPED;
  }

  /** `Class[A]` is `singleton(A)`. RBS has no type for the classes that include a module. */
  private classesOf({ name, args }: NamedType): Type {
    const classes = args.flatMap(alternativesOf).map((instance) => {
      const isClass =
        instance.kind === "named" && !this.embedded.has(instance.name) && /::[A-Z][^:]*$/.test(instance.name);
      return isClass && name === "::Class" && this.project.shapeOf(instance.name)?.kind !== "module"
        ? singleton(instance.name)
        : undefined;
    });
    return classes.every((type) => type !== undefined) ? union(classes) : named(name);
  }

  /** RBS hides a class's type parameters from its singleton methods, constants and inner classes. */
  private isVariableOutOfScope(name: string, nesting: Scope | undefined): boolean {
    for (let scope = nesting; scope; scope = scope.parent) {
      const module = this.project.moduleOf(scope);
      if (module && this.variableOf(name, module)) return true;
    }
    return false;
  }

  giveUp(where: TypeSite, message: Message): Type {
    this.warn(where, message, message.message);
    return UNTYPED;
  }
}
