/** The methods that the members of one opening declare. */
import type { AttributeMember, Member, MethodMember, Overload, Side, Span, Visibility } from "../rbs/ast";
import { mapMethodType, type TypeMapper } from "../rbs/map-types";
import type { DeclaredMethod, Provenance } from "./declared";
import { addMethod, LazyMethod } from "./methods";

interface MemberContext {
  provenance: Provenance;
  resolve: TypeMapper;
  locate(span: Span | undefined): string;
}

/** Instance methods that are private in Ruby and in RBS, without a word. */
export const ALWAYS_PRIVATE: ReadonlySet<string> = new Set([
  "initialize",
  "initialize_copy",
  "initialize_clone",
  "initialize_dup",
  "respond_to_missing?",
]);

export function methodsOf(
  members: readonly Member[],
  side: Side,
  context: MemberContext,
): Map<string, DeclaredMethod> {
  const table = new Map<string, DeclaredMethod>();
  let section: Visibility = "public";
  for (const member of members) {
    if (member.kind === "section") {
      // A section has no effect on singleton methods.
      if (side === "instance") section = member.visibility;
    } else if (member.kind === "method" && (member.side === side || member.side === "both")) {
      addMethod(table, definedMethod(member, visibilityOf(member, side, section), context));
    } else if (member.kind === "attribute" && member.side === side) {
      for (const half of attributeMethods(member, member.visibility ?? section, context))
        addMethod(table, half);
    } else if (member.kind === "alias" && member.side === side) {
      const { name, target: aliasOf } = member;
      const { provenance } = context;
      addMethod(table, {
        ...provenance,
        name,
        form: "alias",
        visibility: "public",
        aliasOf,
        overloads: [],
        locations: [],
      });
    }
  }
  return table;
}

function visibilityOf(member: MethodMember, side: Side, section: Visibility): Visibility {
  if (side === "instance" && (member.side === "both" || ALWAYS_PRIVATE.has(member.name))) return "private";
  return member.visibility ?? section;
}

function definedMethod(member: MethodMember, visibility: Visibility, context: MemberContext): DeclaredMethod {
  const resolved = (overload: Overload): Overload => {
    const annotations = [...(member.annotations ?? []), ...(overload.annotations ?? [])];
    return { ...mapMethodType(overload, context.resolve), ...(annotations.length > 0 && { annotations }) };
  };
  return new LazyMethod(
    { ...context.provenance, name: member.name, form: "method", visibility, overloading: member.overloading },
    () => member.overloads.map(resolved),
    () => member.overloads.map((overload) => context.locate(overload.span)),
  );
}

function attributeMethods(
  member: AttributeMember,
  visibility: Visibility,
  context: MemberContext,
): DeclaredMethod[] {
  const half = (writes: boolean): DeclaredMethod =>
    new LazyMethod(
      {
        ...context.provenance,
        name: writes ? `${member.name}=` : member.name,
        form: "attribute",
        visibility,
      },
      () => {
        const type = context.resolve(member.type);
        return [
          {
            typeParams: [],
            params: writes ? [{ kind: "required", name: member.name, type }] : [],
            returns: type,
          },
        ];
      },
      () => [context.locate(member.span)],
    );
  return member.access === "accessor" ? [half(false), half(true)] : [half(member.access === "writer")];
}
