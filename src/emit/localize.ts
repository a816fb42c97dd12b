import { resolveLexically } from "../environment/lexical";
import type { Member, Overload, Type, TypeParam } from "../rbs/ast";
import { mapChildren, mapMember, mapMethodType, mapTypeParams } from "../rbs/map-types";
import type { Roster } from "./roster";

/** One place in an RBS file. It gives each absolute name the shortest form that RBS resolves to it there. */
export class Locality {
  private readonly shortened = new Map<string, string>();

  /**
   * `nesting` holds the absolute names of the declarations around the place, innermost first.
   * `reserved` holds words that mean something else there: type variables, and the names that `use` brings in.
   */
  constructor(
    private readonly roster: Roster,
    private readonly nesting: readonly string[] = [],
    private readonly reserved: readonly string[] = [],
  ) {}

  inside(name: string, typeParams: readonly TypeParam[]): Locality {
    return new Locality(
      this.roster,
      [name, ...this.nesting],
      [...this.reserved, ...typeParams.map((param) => param.name)],
    );
  }

  /** A declaration's own name is made relative too, so it must lie within the innermost declaration around. */
  localize<T extends Member>(member: T): T;
  localize(member: Member): Member {
    switch (member.kind) {
      case "method":
        return { ...member, overloads: member.overloads.map((overload) => this.overload(overload)) };
      case "typeAlias": {
        const place = this.reserving(member.typeParams);
        return { ...mapMember(member, place.type), name: this.relative(member.name) };
      }
      case "class":
      case "module":
      case "interface": {
        const inner = this.inside(member.name, member.typeParams);
        // RBS looks a superclass up outside the class, and the rest of the header inside it.
        const around = member.kind === "class" ? this.reserving(member.typeParams) : inner;
        return {
          ...mapMember(member, around.type),
          name: this.relative(member.name),
          typeParams: mapTypeParams(member.typeParams, inner.type),
          members: member.members.map((each) => inner.localize(each)),
        };
      }
      case "constant":
        return { ...member, name: this.relative(member.name), type: this.type(member.type) };
      case "moduleAlias":
        return { ...member, name: this.relative(member.name), target: this.name(member.target) };
      default:
        return mapMember(member, this.type);
    }
  }

  private readonly type = (type: Type): Type => {
    if (type.kind !== "named" && type.kind !== "singleton") return mapChildren(type, this.type);
    const args = type.args.length === 0 ? type.args : type.args.map(this.type);
    return { kind: type.kind, name: this.name(type.name), args };
  };

  private overload(overload: Overload): Overload {
    const { params, block, returns, typeParams } = overload;
    // Most have no name in them, and need no copy.
    const isBare =
      !block &&
      typeParams.length === 0 &&
      isKeywordType(returns) &&
      !params?.some(({ type }) => !isKeywordType(type));
    return isBare ? overload : mapMethodType(overload, this.reserving(typeParams).type);
  }

  private reserving(params: readonly TypeParam[]): Locality {
    if (params.length === 0) return this;
    return new Locality(this.roster, this.nesting, [...this.reserved, ...params.map((param) => param.name)]);
  }

  private relative(name: string): string {
    if (name.startsWith("$")) return name;
    const prefix = `${this.nesting[0] ?? ""}::`;
    return name.startsWith(prefix) ? name.slice(prefix.length) : name;
  }

  private name(absolute: string): string {
    let short = this.shortened.get(absolute);
    if (short === undefined) this.shortened.set(absolute, (short = this.shortest(absolute)));
    return short;
  }

  private shortest(absolute: string): string {
    const { roster, nesting, reserved } = this;
    for (
      let cut = absolute.lastIndexOf("::");
      cut >= 0;
      cut = cut === 0 ? -1 : absolute.lastIndexOf("::", cut - 1)
    ) {
      const candidate = absolute.slice(cut + 2);
      const end = candidate.indexOf("::");
      const head = end < 0 ? candidate : candidate.slice(0, end);
      if (!reserved.includes(head) && resolveLexically(candidate, nesting, roster.exists) === absolute)
        return candidate;
    }
    return absolute;
  }
}

function isKeywordType({ kind }: Type): boolean {
  return kind === "untyped" || kind === "void" || kind === "bool" || kind === "self" || kind === "nil";
}
