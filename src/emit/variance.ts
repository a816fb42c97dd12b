/** RBS checks that an `out` parameter is only ever given out, and an `in` one only taken in. */
import type { Project } from "../model/project";
import type { Block, FunctionType, Member, Type, TypeParam } from "../rbs/ast";
import { mapChildren } from "../rbs/map-types";

type Direction = "in" | "out" | "both";

const REVERSED: Record<Direction, Direction> = { in: "out", out: "in", both: "both" };

/** The type parameters that a member, or a class's header, uses against their declared variance. */
export function misusedParams(member: Member, params: readonly TypeParam[], project: Project): TypeParam[] {
  const checked = params.filter((param) => param.variance && !param.unchecked);
  if (checked.length === 0) return [];
  const misused = new Set<TypeParam>();

  const visit = (type: Type, direction: Direction): Type => {
    if (type.kind === "variable") {
      const param = checked.find(({ name }) => name === type.name);
      if (param && param.variance !== direction) misused.add(param);
    } else if (type.kind === "named") {
      const declared = project.typeParamsOf(type.name);
      type.args.forEach((arg, index) => {
        const variance = declared[index]?.variance;
        visit(arg, variance === "out" ? direction : variance === "in" ? REVERSED[direction] : "both");
      });
    } else if (type.kind === "proc") {
      visitFunction(type, direction);
    } else {
      mapChildren(type, (child) => visit(child, direction));
    }
    return type;
  };
  const visitFunction = (callable: FunctionType & { block?: Block }, direction: Direction): void => {
    for (const param of callable.params ?? []) visit(param.type, REVERSED[direction]);
    if (callable.block) visitFunction(callable.block, REVERSED[direction]);
    visit(callable.returns, direction);
  };

  if (member.kind === "typeAlias") {
    visit(member.type, "out");
  } else if (member.kind === "interface") {
    return member.members.flatMap((inner) => misusedParams(inner, params, project));
  } else if (member.kind === "method" && member.name !== "initialize") {
    for (const overload of member.overloads) visitFunction(overload, "out");
  } else if (member.kind === "attribute") {
    visit(member.type, member.access === "reader" ? "out" : member.access === "writer" ? "in" : "both");
  } else if (member.kind === "mixin") {
    visit(member.module, "out");
  } else if (member.kind === "class" && member.superclass) {
    visit(member.superclass, "out");
  }
  return [...misused];
}

export function uncheck(params: readonly TypeParam[], misused: readonly TypeParam[]): TypeParam[] {
  return params.map((param) => (misused.includes(param) ? { ...param, unchecked: true } : param));
}
