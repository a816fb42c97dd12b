/**
 * One gem's model as declarations. Each stands at the top level and all names are absolute, so that no other gem can
 * capture one, and so that one declaration can be read without the rest.
 */
import { outline } from "../emit/outline";
import { type Environment, findModule, isModule } from "../environment/declared";
import { namespacesOf, prefixOf } from "../model/names";
import type { Project } from "../model/project";
import { DEFAULT_OUTPUT } from "../options";
import type {
  ContainerDeclaration,
  Declaration,
  Member,
  MethodMember,
  NamedType,
  Overload,
  Param,
  Side,
  Type,
} from "../rbs/ast";
import { collectingNames, mapAndFold, mapMember, mapTypeParams } from "../rbs/map-types";
import { UNTYPED } from "../rbs/types";
import { dropInternals, findOpenModules, type OpenModules } from "./callers";
import type { Placeholder } from "./record";
import { type Claim, giveWay } from "./rivals";

export interface DeclarationRequest {
  /** The gem has an extension, and what that defines is not known. */
  hasUnreadCode: boolean;
  rivals: readonly Environment[];
  /** Whether another gem's own `sig` declares a name. The output loads with and without such signatures. */
  isShipped(name: string): boolean;
}

export class GemDeclarations {
  readonly declarations: Declaration[];
  readonly claims: Claim[] = [];
  readonly placeholders = new Map<string, Placeholder>();
  readonly mentioned = new Set<string>();
  /** The modules in which it adds overloads to other gems' methods. */
  readonly patched = new Set<string>();
  private readonly open: OpenModules;
  private readonly foreign: ReadonlyMap<string, unknown>;
  private readonly ceded: ReadonlySet<string>;

  constructor(
    private readonly project: Project,
    private readonly request: DeclarationRequest,
  ) {
    this.open = findOpenModules(project, request.hasUnreadCode);
    dropInternals(project);
    const { modules, declarations, roster } = outline(project, {
      ...DEFAULT_OUTPUT,
      comments: false,
      stubs: true,
    });
    this.foreign = roster.foreign;
    let all: Declaration[] = [
      ...[...modules.values()].flatMap(({ header, entries, needed }) =>
        needed || entries.length > 0 ? { ...header, members: entries.map(({ member }) => member) } : [],
      ),
      ...declarations.map(({ member }) => member),
    ].filter(({ name }) => !this.isInReceiver(name));
    for (const name of this.open.receivers) all.push({ kind: "constant", name, type: UNTYPED });
    for (const rival of request.rivals) all = all.flatMap((each) => giveWay(each, rival, this.claims) ?? []);
    this.ceded = new Set(this.claims.map(({ id }) => id));
    this.declarations = all.map((each) => this.finish(each)).sort((a, b) => (a.name < b.name ? -1 : 1));
    for (const { name } of all) this.placeholders.delete(name);
  }

  private isInReceiver(name: string): boolean {
    return [name, ...namespacesOf(name)].some((each) => this.open.receivers.has(each));
  }

  private isGone(name: string): boolean {
    // A placeholder for a plugin's stand-in would keep the project from getting the real one.
    const isStandIn = this.project.environment.find(name)?.source === "standIn";
    return isStandIn || this.ceded.has(name) || this.isInReceiver(name);
  }

  private isShipped(name: string): boolean {
    return this.request.isShipped(name) && this.project.environment.find(name)?.source === "collection";
  }

  private mention(name: string | undefined, role: Placeholder["role"]): void {
    if (!name) return;
    this.mentioned.add(name);
    const isAbsent = this.foreign.has(name) || this.isShipped(name);
    if (isAbsent && (role !== "namespace" || !this.placeholders.has(name)))
      this.placeholders.set(name, { name, role });
    this.mention(prefixOf(name), "namespace");
    // A placeholder repeats the type parameters of the real declaration.
    for (const each of this.namesInBounds(name))
      if (!this.mentioned.has(each)) this.mention(each, "namespace");
  }

  private namesInBounds(name: string): string[] {
    const names: string[] = [];
    if (this.isShipped(name)) mapTypeParams(this.project.typeParamsOf(name), collectingNames(names));
    return names;
  }

  private readonly usable = (type: Type): Type => {
    if (type.kind !== "named" && type.kind !== "singleton") return mapAndFold(type, this.usable);
    const { name } = type;
    const isOpen = type.kind === "named" && this.open.instances.has(name);
    if (isOpen || this.foreign.has(name) || !this.canMention(name)) return UNTYPED;
    this.mention(name, "namespace");
    return mapAndFold(type, this.usable);
  };

  /** Of what may be absent, only a class or module can have a placeholder that the real one may be loaded beside. */
  private canMention(name: string): boolean {
    const hasPlaceholder = (each: string): boolean =>
      /^(class|module)$/.test(this.project.environment.find(each)?.kind ?? "");
    return (
      !this.isGone(name) &&
      [name, ...this.namesInBounds(name)].every((each) => !this.isShipped(each) || hasPlaceholder(each))
    );
  }

  private ancestor(type: NamedType, role: "class" | "module"): NamedType | undefined {
    const { name } = type;
    const isForeign = this.foreign.has(name);
    const [rival] = isForeign ? this.request.rivals.flatMap((each) => each.find(name) ?? []) : [];
    if (!this.canMention(name) || (rival && (!isModule(rival) || rival.typeParams.length > 0)))
      return undefined;
    this.mention(name, role);
    return { ...type, args: isForeign ? [] : type.args.map(this.usable) };
  }

  private finish(declaration: Declaration): Declaration {
    const { name } = declaration;
    this.mention(prefixOf(name), "namespace");
    if (declaration.kind === "moduleAlias") {
      if (!this.canMention(declaration.target)) return { kind: "constant", name, type: UNTYPED };
      this.mention(declaration.target, declaration.of);
    }
    const finished =
      "members" in declaration ? this.finishModule(declaration) : mapMember(declaration, this.usable);
    return { ...finished, annotations: undefined };
  }

  private finishModule(declaration: ContainerDeclaration): ContainerDeclaration {
    const { name } = declaration;
    const members = declaration.members.flatMap((member) => this.finishMember(member, name) ?? []);
    if (declaration.kind === "interface") return { ...declaration, members };
    if (declaration.kind === "module") {
      // Any other self type would be asked of the project's includers too, and may name what is absent.
      const selfTypes = declaration.selfTypes.filter((type) => type.name === "::BasicObject");
      return { ...declaration, members, selfTypes };
    }
    if (this.open.instances.has(name) && !members.some(isConstructor))
      members.push(takingAnything("new", "singleton"));
    return {
      ...declaration,
      members,
      superclass: declaration.superclass && this.ancestor(declaration.superclass, "class"),
    };
  }

  private finishMember(member: Member, owner: string): Member | undefined {
    if (member.kind === "mixin") {
      const module = this.ancestor(member.module, "module");
      return module && { ...member, module };
    }
    if (member.kind === "alias") {
      const found = this.project.findMethod(owner, member.side, member.target);
      const between = this.project.ancestors(owner, member.side).map(({ name }) => name);
      const isSure = found?.model && found.ancestor.name === owner;
      return !isSure && between.some((name) => this.isGone(name) || this.isShipped(name))
        ? takingAnything(member.name, member.side)
        : member;
    }
    if (member.kind === "method" && member.overloading) {
      const side = member.side === "both" ? "singleton" : member.side;
      const base = findModule(this.project.environment, owner)?.methods(side).get(member.name);
      if (base?.source === "collection" && this.request.isShipped(owner)) return undefined;
      if (base?.source === "collection") this.patched.add(owner);
    }
    if (member.kind === "method" && member.name === "each")
      return mapMember({ ...member, overloads: member.overloads.map(withWrittenBlock) }, this.usable);
    // With no variable, an heir is free to declare its own.
    return mapMember(member.kind === "attribute" ? { ...member, variable: null } : member, this.usable);
  }
}

/** To Steep `(?)` takes no block when it checks a class that includes `Enumerable`, as an heir in the project may. */
function withWrittenBlock(overload: Overload): Overload {
  if (overload.params) return overload;
  const params: Param[] = [
    { kind: "rest", type: UNTYPED },
    { kind: "keywordRest", type: UNTYPED },
  ];
  return { ...overload, params, block: { required: false, params: null, returns: UNTYPED } };
}

function isConstructor(member: Member): boolean {
  return (
    (member.kind === "method" || member.kind === "alias") &&
    member.name === "new" &&
    member.side !== "instance"
  );
}

function takingAnything(name: string, side: Side): MethodMember {
  return { kind: "method", name, side, overloads: [{ typeParams: [], params: null, returns: UNTYPED }] };
}
