/** Which overloads of a signature a call may select. */
import { isModule } from "../../environment/declared";
import type { LiteralType, NamedType, Overload, Param, Type } from "../../rbs/ast";
import { alternativesOf } from "../../rbs/types";
import type { Expr } from "../../ruby/ast";
import type { Program } from "../program/program";
import { isInterfaceName } from "../values/from-type";
import { type Atom, isUnbounded, NONE, nonNil } from "../values/value";
import { type Argument, argumentOf, type Call, positionalFor } from "./call";
import { mentionsVariable } from "./generics";
import { alignPositional, isKeywordLike } from "./signature-shape";

const NO = 0;
const MAYBE = 1;
const YES = 2;
/** Ordered, so that "all of" is the minimum and "any of" the maximum. */
type Fit = number;

export interface Candidate {
  overload: Overload;
  /** Each argument with its parameter. */
  pairs: readonly (readonly [Param, Argument])[];
}

/** Ruby's signatures are tried in order, so the list ends with the first that certainly fits. */
export function selectOverloads(program: Program, overloads: readonly Overload[], call: Call): Candidate[] {
  const shaped: Candidate[] = [];
  for (const overload of overloads) {
    const { block } = overload;
    const fitsBlock = call.block ? block !== undefined || !call.block.certain : !block?.required;
    const pairs = fitsBlock && pairUp(overload.params, call);
    if (pairs) shaped.push({ overload, pairs });
  }
  if (shaped.length < 2) return shaped;
  const isVague = call.spread !== undefined || call.keywords?.open === true || call.block?.certain === false;
  const selected: Candidate[] = [];
  for (const candidate of shaped) {
    const { typeParams } = candidate.overload;
    const isFree = (name: string): boolean =>
      typeParams.some((param) => param.name === name && !param.upperBound);
    let fit = isVague ? MAYBE : YES;
    for (const [{ type }, argument] of candidate.pairs)
      fit = Math.min(fit, fits(program, type, argument, isFree));
    if (fit !== NO) selected.push(candidate);
    if (fit === YES) break;
  }
  return selected;
}

function pairUp(params: readonly Param[] | null, call: Call): Candidate["pairs"] | undefined {
  if (!params) return NONE;
  const { keywords, spread } = call;
  if (params.length === 0) return call.positional.length === 0 && (spread || !keywords) ? NONE : undefined;
  const named = params.some(isKeywordLike) ? params.filter(isKeywordLike) : NONE;
  const places = named.length > 0 ? params.filter((param) => !isKeywordLike(param)) : params;
  const positional = positionalFor(call, named.length > 0);
  const aligned = alignPositional(places, positional.length, spread !== undefined);
  if (!aligned) return undefined;
  const pairs: [Param, Argument][] = [];
  for (const argument of positional) {
    const param = aligned[pairs.length];
    if (!param) return undefined;
    pairs.push([param, argument]);
  }
  if (spread) {
    for (const param of places) {
      if (param.kind === "rest" || !aligned.includes(param)) pairs.push([param, argumentOf(spread)]);
    }
  }
  if (named.length === 0) return pairs;
  for (const [name, argument] of keywords?.named ?? NONE) {
    const param = named.find((each) => each.name === name || each.kind === "keywordRest");
    if (!param) return undefined;
    pairs.push([param, argument]);
  }
  const lacksOne = named.some(({ kind, name = "" }) => kind === "keyword" && !keywords?.named.has(name));
  return lacksOne && !keywords?.open ? undefined : pairs;
}

function fits(
  program: Program,
  type: Type,
  { value, node }: Argument,
  isFree: (name: string) => boolean,
): Fit {
  if (type.kind === "untyped" || type.kind === "top" || (type.kind === "variable" && isFree(type.name)))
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
  return worst === YES && !mentionsVariable(type, (name) => !isFree(name)) ? YES : MAYBE;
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
        : program.hierarchy.inherits(atom, type.name, "singleton")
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

function namedFits({ hierarchy, dispatch, project }: Program, { name }: NamedType, atom: Atom): Fit {
  if (hierarchy.inherits(atom, name)) return YES;
  const isVague =
    !hierarchy.isClass(atom.name) ||
    hierarchy.ancestorsOf(atom).some((each) => hierarchy.isOpaque(each.name));
  if (isInterfaceName(name)) {
    const declared = project.environment.find(name);
    if (!isModule(declared)) return MAYBE;
    const methods = [...declared.methods("instance").keys()];
    if (methods.every((method) => dispatch.targetOf(atom, method).found)) return YES;
    return isVague || atom.name === "::Object" || atom.name === "::Numeric" ? MAYBE : NO;
  }
  return isVague || hierarchy.inherits({ name, side: "instance" }, atom.name, atom.side) ? MAYBE : NO;
}
