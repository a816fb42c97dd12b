import { prefixOf } from "../model/names";
import type {
  Block,
  ContainerDeclaration,
  Member,
  MethodMember,
  NamedType,
  Overload,
  Param,
  Type,
  TypeParam,
} from "../rbs/ast";
import { mapChildren, mapMember, mapTypeParams, withType } from "../rbs/map-types";
import { named } from "../rbs/types";
import type { Roster } from "./roster";

/** One place in an RBS file. It gives each absolute name the shortest form that RBS resolves to it there. */
export class Locality {
  private readonly shortened = new Map<string, string>();
  private readonly holders = new Map<string, string>();

  /**
   * `reserved` holds words that mean something else there: type variables, and the names that `use` brings in.
   * `module` is the absolute name of the innermost declaration around the place, which stands in `outer`.
   */
  constructor(
    private readonly roster: Roster,
    private readonly reserved: readonly string[] = [],
    private readonly module = "",
    private readonly outer?: Locality,
  ) {}

  inside(name: string, typeParams: readonly TypeParam[]): Locality {
    return new Locality(this.roster, this.reserving(typeParams).reserved, name, this);
  }

  /** A declaration's own name is made relative too, so it must lie within the innermost declaration around. */
  localize<T extends Member>(member: T): T;
  localize(member: Member): Member {
    switch (member.kind) {
      case "method":
        return this.method(member);
      case "attribute":
      case "variable":
        return isKeywordType(member.type) ? member : { ...member, type: this.type(member.type) };
      case "typeAlias": {
        const place = this.reserving(member.typeParams);
        return { ...mapMember(member, place.type), name: this.relative(member.name) };
      }
      case "class":
      case "module":
      case "interface":
        return this.container(member);
      case "constant":
        return { ...member, name: this.relative(member.name), type: this.type(member.type) };
      case "moduleAlias":
        return { ...member, name: this.relative(member.name), target: this.name(member.target) };
      default:
        return mapMember(member, this.type);
    }
  }

  private container(member: ContainerDeclaration): ContainerDeclaration {
    const inner = this.inside(member.name, member.typeParams);
    const { comment, annotations } = member;
    const name = this.relative(member.name);
    const typeParams = mapTypeParams(member.typeParams, inner.type);
    const members = member.members.map((each) => inner.localize(each));
    if (member.kind === "interface")
      return { kind: member.kind, name, typeParams, members, comment, annotations };
    // RBS looks a superclass up outside the class, and the rest of the header inside it.
    if (member.kind === "module") {
      const selfTypes = member.selfTypes.map((type) => inner.named(type));
      return { kind: member.kind, name, typeParams, members, comment, annotations, selfTypes };
    }
    const superclass = member.superclass && this.reserving(member.typeParams).named(member.superclass);
    return { kind: member.kind, name, typeParams, members, comment, annotations, superclass };
  }

  private method(member: MethodMember): MethodMember {
    // Most have no name in them, and need no copy.
    if (member.overloads.every(isNameless)) return member;
    const { kind, name, side, visibility, overloading, comment, annotations } = member;
    const overloads = member.overloads.map((overload) =>
      this.reserving(overload.typeParams).overload(overload),
    );
    return { kind, name, side, visibility, overloads, overloading, comment, annotations };
  }

  private named({ name, args }: NamedType): NamedType {
    return named(this.name(name), args.map(this.type));
  }

  private readonly type = (type: Type): Type => {
    if (type.kind !== "named" && type.kind !== "singleton") return mapChildren(type, this.type);
    const args = type.args.length === 0 ? type.args : type.args.map(this.type);
    return { kind: type.kind, name: this.name(type.name), args };
  };

  private overload({ typeParams, params, block, returns, annotations }: Overload): Overload {
    return {
      typeParams: mapTypeParams(typeParams, this.type),
      params: this.params(params),
      block: block && this.block(block),
      returns: this.type(returns),
      annotations,
    };
  }

  private block({ required, params, returns, selfType }: Block): Block {
    return {
      required,
      params: this.params(params),
      returns: this.type(returns),
      selfType: selfType && this.type(selfType),
    };
  }

  private params(params: readonly Param[] | null): readonly Param[] | null {
    return (
      params &&
      params.map((param) => (isKeywordType(param.type) ? param : withType(param, this.type(param.type))))
    );
  }

  private reserving(params: readonly TypeParam[]): Locality {
    if (params.length === 0) return this;
    return new Locality(
      this.roster,
      [...this.reserved, ...params.map((param) => param.name)],
      this.module,
      this.outer,
    );
  }

  private relative(name: string): string {
    if (name.startsWith("$")) return name;
    const prefix = `${this.module}::`;
    return name.startsWith(prefix) ? name.slice(prefix.length) : name;
  }

  private name(absolute: string): string {
    let short = this.shortened.get(absolute);
    if (short === undefined) this.shortened.set(absolute, (short = this.shortest(absolute)));
    return short;
  }

  private shortest(absolute: string): string {
    if (!this.roster.exists(absolute)) return absolute;
    for (let rest = absolute, namespace; (namespace = prefixOf(rest)) !== undefined; rest = namespace) {
      const head = rest.slice(namespace.length + 2);
      if (!this.reserved.includes(head) && this.holderOf(head) === namespace)
        return absolute.slice(namespace.length + 2);
    }
    return absolute;
  }

  /** The innermost declaration around that has this name, which decides as in `resolveLexically`. */
  private holderOf(head: string): string {
    if (!this.outer) return "";
    let holder = this.holders.get(head);
    if (holder === undefined) {
      holder = this.roster.exists(`${this.module}::${head}`) ? this.module : this.outer.holderOf(head);
      this.holders.set(head, holder);
    }
    return holder;
  }
}

function isNameless({ typeParams, params, block, returns }: Overload): boolean {
  return (
    !block &&
    typeParams.length === 0 &&
    isKeywordType(returns) &&
    !params?.some(({ type }) => !isKeywordType(type))
  );
}

function isKeywordType({ kind }: Type): boolean {
  return kind === "untyped" || kind === "void" || kind === "bool" || kind === "self" || kind === "nil";
}
