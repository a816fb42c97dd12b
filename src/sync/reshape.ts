/**
 * Carries a change of Ruby's parameters or block into a hand-written method type. It is a three-way merge:
 * only what differs between the old shape and the new one is touched.
 */
import type { Block, MethodType, Param, TypeParam } from "../rbs/ast";
import { isWritableKeyword, type RbsVersion } from "../rbs/names";
import { isPositional, isRest, isSinglePositional } from "../rbs/params";
import { isKeyword, UNTYPED } from "../rbs/types";
import { ANY_PARAMS, labelIn, type ParamShape, type Shape } from "./shape";
import { BLOCK_SLOT } from "./slots";

/**
 * What the user has said of one parameter or of the block, by its name in Ruby: `name`, `*`, `**` or `&`, and `**name`
 * for a keyword that spells out a `**options`. It has neither where they had left it out.
 */
export type Sayings = Map<string, Saying>;

export interface Saying {
  param?: Param;
  block?: Block;
  /** Those that the method had when this was set aside. */
  typeParams?: readonly TypeParam[];
}

export interface Reshaping {
  before: Shape;
  after: Shape;
  /** It supplies the types of what is new. */
  generated: MethodType;
  /** What earlier syncs have set aside. */
  waiting: Sayings;
  /** The old name of each positional parameter that is proven to have a new one. */
  formerNames: ReadonlyMap<string, string>;
  /** Whether a parameter's type, or the block, is as it was generated. */
  isTools: (slot: Param | typeof BLOCK_SLOT) => boolean;
  rbsVersion: RbsVersion;
}

export interface Reshaped {
  type: MethodType;
  /** Those of its parameters whose types are not the user's. */
  tools: Set<Param>;
  /** What Ruby no longer has. */
  dropped: Sayings;
  /** The labels of what was waiting, and is back. */
  returned: string[];
}

/** Gives nothing where the answer would be a guess. */
export function reshape(written: MethodType, change: Reshaping): Reshaped | undefined {
  const { before, after, isTools } = change;
  const tools = new Set(written.params?.filter(isTools));
  const result: Reshaped = { type: { ...written }, tools, dropped: new Map(), returned: [] };
  // `(?)` suits every shape.
  if (!written.params) return result;
  if (before.paramsText !== after.paramsText && after.paramsText !== ANY_PARAMS) {
    const params = after.params && mergeParams(written.params, after.params, change, result);
    if (!params) return undefined;
    result.type.params = params;
  }
  if (before.blockText !== after.blockText) result.type.block = mergeBlock(written.block, change, result);
  // What comes back may use a type parameter that the user has taken out meanwhile.
  for (const each of result.returned.flatMap((label) => change.waiting.get(label)?.typeParams ?? [])) {
    const { typeParams } = result.type;
    if (!typeParams.some(({ name }) => name === each.name)) result.type.typeParams = [...typeParams, each];
  }
  return result;
}

function mergeBlock(written: Block | undefined, change: Reshaping, result: Reshaped): Block | undefined {
  const { before, after, generated, waiting, isTools } = change;
  const earlier = waiting.get(BLOCK_SLOT);
  const isUsers = !isTools(BLOCK_SLOT) && (written !== undefined || before.blockText !== "");
  const own = isUsers || !earlier ? written : earlier.block;
  if (!generated.block) {
    if (isUsers) result.dropped.set(BLOCK_SLOT, { block: own && withWaitingParams(own, earlier?.block) });
    return undefined;
  }
  if (earlier) result.returned.push(BLOCK_SLOT);
  if (!own) return earlier ? undefined : generated.block;

  const [wasOptional, isOptional] = [before, after].map(({ blockText }) => blockText.startsWith("?"));
  const keepsNeed = before.blockText ? wasOptional === isOptional : own !== written;
  const block = {
    ...withWaitingParams(own, earlier?.block),
    required: (keepsNeed ? own : generated.block).required,
  };
  const [oldArity, arity] = [before, after].map(({ blockText }) => blockText.split("{")[1]);
  const [theirs, wanted] = [block.params, generated.block.params];
  if (oldArity === arity || !theirs || !wanted || !theirs.every(isSinglePositional))
    return { ...own, required: block.required };
  // A block that comes back with its `yield` is as the user left it, unless it is given more or fewer values.
  if (own !== written && wanted.filter(isSinglePositional).length === theirs.length) return block;
  if (theirs.length > wanted.length && (isUsers || earlier)) result.dropped.set(BLOCK_SLOT, { block });
  const params = wanted.map((param, index) =>
    isSinglePositional(param) ? { ...param, ...theirs[index], kind: param.kind } : param,
  );
  return { ...block, params };
}

/** With the last parameters that it lost when Ruby gave it fewer values. */
function withWaitingParams(block: Block, earlier: Block | undefined): Block {
  const { params } = block;
  return params && earlier?.params
    ? { ...block, params: [...params, ...earlier.params.slice(params.length)] }
    : block;
}

function mergeParams(
  written: readonly Param[],
  after: readonly ParamShape[],
  change: Reshaping,
  { tools, dropped, returned }: Reshaped,
): Param[] | undefined {
  const { waiting, formerNames, generated, rbsVersion } = change;
  const before = change.before.params ?? [];
  const [oldPositionals, positionals] = [before.filter(isPositional), after.filter(isPositional)];
  const theirs = written.filter(isPositional);
  const untouched = sameShapes(oldPositionals, positionals);
  const identities = untouched ? [] : identify(theirs, oldPositionals, positionals);
  if (!identities) return undefined;

  const unused = new Map<Param, string>(identities);
  for (const param of written) if (!isPositional(param)) unused.set(param, labelIn(param));
  const said = new Set(unused.values());
  const claim = (label: string | undefined): Param | undefined => {
    const [param] = [...unused].find(([, each]) => each === label) ?? [];
    if (param) unused.delete(param);
    return param;
  };
  const params = untouched ? theirs : [];
  for (const shape of untouched ? after.filter((each) => !isPositional(each)) : after) {
    const label = labelIn(shape);
    const old = before.find((other) => labelIn(other) === label);
    const present = claim(label);
    const back =
      old || (present && !tools.has(present))
        ? undefined
        : [label, `**${label}`].find((each) => waiting.has(each));
    const own = back ? waiting.get(back)?.param : (present ?? claim(formerNames.get(label)));
    // The user had left this one out, which a keyword's absence can mean on purpose.
    const isLeftOut = !own && !isPositional(shape) && (back !== undefined || old?.kind === shape.kind);
    const param = own ? carried(own, old, shape, before) : fresh(shape, generated.params ?? []);
    if (back) returned.push(back);
    if (!own || tools.has(own)) tools.add(param);
    if (!isLeftOut) params.push(param);
  }

  // Keywords that Ruby never had spell out a `**options` or a last hash, and stay as long as that does.
  const [hadRest, hasRest] = [before, after].map((all) => all.some(({ kind }) => kind === "keywordRest"));
  for (const [param, label] of unused) {
    const spellsOut = !isPositional(param) && !before.some((old) => labelIn(old) === label);
    if (spellsOut && (hasRest || !hadRest)) params.push(param);
    else if (hasRest && isKeyword(param) && !tools.has(param))
      params.push({ ...param, kind: "optionalKeyword" });
    else if (!tools.has(param)) dropped.set(spellsOut ? `**${label}` : label, { param });
  }
  for (const [label, { param }] of hasRest && !hadRest ? waiting : []) {
    if (!param || label !== `**${param.name}` || params.some(({ name }) => name === param.name)) continue;
    params.push(param);
    returned.push(label);
  }
  for (const label of before.filter((old) => !isPositional(old)).map(labelIn))
    if (
      !said.has(label) &&
      !waiting.has(label) &&
      (label === "**" || isWritableKeyword(label, rbsVersion)) &&
      !after.some((each) => labelIn(each) === label)
    )
      dropped.set(label, {});

  // A keyword that cannot be spelled stays legal through `**untyped`.
  const unwritable = params.filter(
    (param) => isKeyword(param) && !isWritableKeyword(param.name ?? "", rbsVersion),
  );
  for (const param of unwritable) if (!tools.has(param)) dropped.set(labelIn(param), { param });
  const rest = params.find(({ kind }) => kind === "keywordRest");
  const others = params.filter((param) => param !== rest && !unwritable.includes(param));
  return rest || unwritable.length > 0 ? [...others, rest ?? { kind: "keywordRest", type: UNTYPED }] : others;
}

/** The label of Ruby's positional parameter that each written one is: by its name, or else by its place. */
function identify(
  written: readonly Param[],
  before: readonly ParamShape[],
  after: readonly ParamShape[],
): [Param, string][] | undefined {
  const inPlace = [before, after].find(
    (shapes) =>
      shapes.length === written.length &&
      shapes.every(({ kind }, index) => (kind === "rest") === (written[index]?.kind === "rest")),
  );
  const identities: [Param, string][] = [];
  for (const [index, param] of written.entries()) {
    const namesake = [...before, ...after].find((shape) => shape.name !== "" && shape.name === param.name);
    const identity = isRest(param) ? param : (namesake ?? inPlace?.[index]);
    if (!identity) return undefined;
    identities.push([param, labelIn(identity)]);
  }
  return identities;
}

function carried(
  own: Param,
  old: ParamShape | undefined,
  param: ParamShape,
  before: readonly ParamShape[],
): Param {
  if (isKeyword(param)) {
    const kind = isKeyword(own) && old?.kind === param.kind ? own.kind : param.kind;
    return { ...own, kind, name: param.name };
  }
  const hasOwnName =
    own.name !== undefined && !isKeyword(own) && !before.some(({ name }) => name === own.name);
  return { kind: param.kind, name: hasOwnName ? own.name : param.name || undefined, type: own.type };
}

function fresh(param: ParamShape, generated: readonly Param[]): Param {
  const counterpart = generated.find((other) => labelIn(other) === labelIn(param));
  return { kind: param.kind, name: param.name || counterpart?.name, type: counterpart?.type ?? UNTYPED };
}

function sameShapes(a: readonly ParamShape[], b: readonly ParamShape[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ kind, name }, index) => kind === b[index]?.kind && name === b[index].name)
  );
}
