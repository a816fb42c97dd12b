/** Which overloads of a signature a call may select. */
import { isModule } from "../../environment/declared";
import type { LiteralType, NamedType, Overload, Param, Type } from "../../rbs/ast";
import { mentionsVariable } from "../../rbs/map-types";
import { alternativesOf } from "../../rbs/types";
import type { Expr } from "../../ruby/ast";
import type { Program } from "../program/program";
import { isInterfaceName } from "../values/from-type";
import { type Atom, isUnbounded, isVacant, NONE, nonNil, UNKNOWN, type Value } from "../values/value";
import { type Argument, argumentOf, type Call, positionalFor } from "./call";
import { alignPositional, isKeywordLike } from "./signature-shape";

const NO = 0;
const MAYBE = 1;
const YES = 2;
/** Ordered, so that "all of" is the minimum and "any of" the maximum. */
type Fit = number;

/** An argument with its parameter. */
interface Pair {
  param: Param;
  argument: Argument;
}

/** Ruby's signatures are tried in order, so the list ends with the first that certainly fits. */
export function selectOverloads(
  program: Program,
  overloads: readonly Overload[],
  call: Call,
): readonly Overload[] {
  const shaped = withShapeOf(call, overloads);
  if (shaped.length < 2) return shaped;
  const isVague = call.spread !== undefined || call.keywords?.open === true || call.block?.certain === false;
  const selected: Overload[] = [];
  for (const overload of shaped) {
    let fit = isVague ? MAYBE : YES;
    for (const { param, argument } of pairUp(overload.params, call) ?? NONE)
      fit = Math.min(fit, fits(program, param.type, argument, overload));
    if (fit !== NO) selected.push(overload);
    if (fit === YES) break;
  }
  return selected;
}

/** For each list of overloads, those that suit each plain shape of call that has been seen. */
const byShape = new WeakMap<readonly Overload[], (readonly Overload[] | undefined)[]>();

function withShapeOf(call: Call, overloads: readonly Overload[]): readonly Overload[] {
  const { positional, spread, keywords, block } = call;
  if (spread || keywords) return filterByShape(call, overloads);
  let known = byShape.get(overloads);
  if (!known) byShape.set(overloads, (known = []));
  return (known[3 * positional.length + (block ? 1 + Number(block.certain) : 0)] ??= filterByShape(
    call,
    overloads,
  ));
}

function filterByShape(call: Call, overloads: readonly Overload[]): Overload[] {
  return overloads.filter(({ block, params }) => {
    const fitsBlock = call.block ? block !== undefined || !call.block.certain : !block?.required;
    return fitsBlock && pairUp(params, call);
  });
}

export function pairUp(params: readonly Param[] | null, call: Call): readonly Pair[] | undefined {
  if (!params) return NONE;
  const param = params[0];
  const argument = call.positional[0];
  // One for one, as with most operators.
  const isLone = params.length === 1 && call.positional.length === 1 && !call.spread && !call.keywords;
  return isLone && param?.kind === "required" && argument
    ? [{ param, argument }]
    : pairUpInAnyShape(params, call);
}

function pairUpInAnyShape(params: readonly Param[], call: Call): readonly Pair[] | undefined {
  const { keywords, spread } = call;
  if (params.length === 0) return call.positional.length === 0 && (spread || !keywords) ? NONE : undefined;
  const named = params.some(isKeywordLike) ? params.filter(isKeywordLike) : NONE;
  const places = named.length > 0 ? params.filter((param) => !isKeywordLike(param)) : params;
  const positional = positionalFor(call, named.length > 0);
  const aligned = alignPositional(places, positional.length, spread !== undefined);
  if (!aligned) return undefined;
  const pairs: Pair[] = [];
  for (const argument of positional) {
    const param = aligned[pairs.length];
    if (!param) return undefined;
    pairs.push({ param, argument });
  }
  if (spread) {
    for (const param of places) {
      if (param.kind === "rest" || !aligned.includes(param))
        pairs.push({ param, argument: argumentOf(spread) });
    }
  }
  if (named.length === 0) return pairs;
  for (const [name, argument] of keywords?.named ?? NONE) {
    const param = named.find((each) => each.name === name || each.kind === "keywordRest");
    if (!param) return undefined;
    pairs.push({ param, argument });
  }
  const lacksOne = named.some(({ kind, name = "" }) => kind === "keyword" && !keywords?.named.has(name));
  return lacksOne && !keywords?.open ? undefined : pairs;
}

function fits(program: Program, type: Type, { value, node }: Argument, overload: Overload): Fit {
  if (
    type.kind === "untyped" ||
    type.kind === "top" ||
    (type.kind === "variable" && isFree(overload, type.name))
  )
    return YES;
  if (isUnbounded(value)) return MAYBE;
  // An optional value that is passed on has mostly been checked in a way that we did not follow.
  const present = nonNil(value);
  let worst = YES;
  let best = NO;
  for (const atom of present.length > 0 ? present : value) {
    const fit = atomFits(program, type, atom, node);
    worst = Math.min(worst, fit);
    best = Math.max(best, fit);
  }
  if (best === NO && value.length > 0) return NO;
  return worst === YES && !mentionsBound(overload, type) ? YES : MAYBE;
}

/** Whether a name is a type variable of the overload's own that any class satisfies. */
function isFree({ typeParams }: Overload, name: string): boolean {
  return typeParams.some((param) => param.name === name && !param.upperBound);
}

function mentionsBound(overload: Overload, type: Type): boolean {
  return mentionsVariable(type, (name) => !isFree(overload, name));
}

function atomFits(program: Program, type: Type, atom: Atom, node: Expr | undefined): Fit {
  switch (type.kind) {
    case "union":
    case "optional":
      return Math.max(...alternativesOf(type).map((member) => atomFits(program, member, atom, node)));
    case "named":
      return (
        program.types.expandAlias(type, (expansion) => atomFits(program, expansion, atom, node)) ??
        namedFits(program, type, atom)
      );
    case "literal":
      return literalFits(program, type, atom, node);
    case "nil":
    case "bool":
      return program.types.read(type).some(({ name }) => name === atom.name) ? YES : NO;
    case "tuple":
    case "record":
    case "proc":
      return program.types.read(type)[0]?.name === atom.name ? MAYBE : NO;
    case "singleton":
      return atom.side === "instance"
        ? MAYBE
        : program.kinship.inherits(atom, type.name, "singleton")
          ? YES
          : NO;
    case "untyped":
    case "top":
    case "variable":
      return YES;
    default:
      return MAYBE;
  }
}

function literalFits({ types }: Program, type: LiteralType, atom: Atom, node: Expr | undefined): Fit {
  if (types.read(type)[0]?.name !== atom.name) return NO;
  if (type.of === "boolean") return YES;
  const isLiteral = node?.kind === "symbol" || node?.kind === "string" || node?.kind === "integer";
  if (!isLiteral || node.value === undefined) return MAYBE;
  return String(node.value) === type.value ? YES : NO;
}

function elementsFit(program: Program, type: Type, elements: Value): Fit {
  if (type.kind === "untyped" || type.kind === "top" || type.kind === "variable") return YES;
  if (isUnbounded(elements) || isVacant(elements)) return MAYBE;
  const each = nonNil(elements).map((atom) => atomFits(program, type, atom, undefined));
  return Math.max(...each) === NO ? NO : Math.max(MAYBE, Math.min(...each));
}

function namedFits(program: Program, { name, args }: NamedType, atom: Atom): Fit {
  const { kinship, dispatch, project, boxes } = program;
  if (name === atom.name && args.length > 0) {
    const held = boxes.argumentsOf(atom);
    return Math.min(...args.map((arg, index) => elementsFit(program, arg, held[index] ?? UNKNOWN)));
  }
  if (kinship.inherits(atom, name)) return YES;
  const isVague = !kinship.isClass(atom.name) || kinship.hasOpaqueAncestor(atom);
  if (isInterfaceName(name)) {
    const declared = project.environment.find(name);
    if (!isModule(declared)) return MAYBE;
    const methods = [...declared.methods("instance").keys()];
    if (methods.every((method) => dispatch.targetOf(atom, method).found)) return YES;
    return isVague || atom.name === "::Object" || atom.name === "::Numeric" ? MAYBE : NO;
  }
  return isVague || kinship.inherits({ name, side: "instance" }, atom.name, atom.side) ? MAYBE : NO;
}
