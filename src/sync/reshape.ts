/**
 * Carries a change of Ruby's parameters or block into a hand-written method type. It is a three-way merge:
 * only what differs between the old shape and the new one is touched.
 */
import type { Block, MethodType, Param, Type } from "../rbs/ast";
import { isWritableKeyword, type RbsVersion } from "../rbs/names";
import { isPositional, isRest, isSinglePositional } from "../rbs/params";
import { isKeyword, UNTYPED } from "../rbs/types";
import { ANY_PARAMS, type ParamShape, type Shape } from "./shape";

export interface Reshaped {
  type: MethodType;
  /** What the user had typed, and Ruby no longer has. */
  dropped: (Param | Block)[];
  /** Typed parameters went by their places, where several have new names and so may have changed places too. */
  isGuess?: boolean;
}

/** `generated` supplies the types of what is new. Gives nothing where the answer would be a guess. */
export function reshape(
  written: MethodType,
  before: Shape,
  after: Shape,
  generated: MethodType,
  rbsVersion: RbsVersion,
): Reshaped | undefined {
  // `(?)` suits every shape.
  if (!written.params) return { type: written, dropped: [] };
  const type = { ...written };
  const dropped: Reshaped["dropped"] = [];
  let isGuess = false;
  if (before.paramsText !== after.paramsText && after.paramsText !== ANY_PARAMS) {
    const merged =
      after.params && mergeParams(written.params, before.params ?? [], after.params, generated.params ?? []);
    if (!merged) return undefined;
    const unwritable = merged.params.filter(
      (param) => isKeyword(param) && !isWritableKeyword(param.name ?? "", rbsVersion),
    );
    type.params = withRestFor(unwritable, merged.params);
    dropped.push(...merged.dropped, ...unwritable);
    isGuess = merged.isGuess;
  }
  if (before.blockText !== after.blockText) {
    type.block = generated.block && mergeBlock(written.block, generated.block, before, after);
    if (!type.block && written.block) dropped.push(written.block);
    else if (type.block?.params)
      dropped.push(...(written.block?.params?.slice(type.block.params.length) ?? []));
  }
  return {
    type,
    isGuess,
    dropped: dropped.filter((item) => !("type" in item) || item.type.kind !== "untyped"),
  };
}

/** A keyword that cannot be spelled stays legal through `**untyped`. */
function withRestFor(unwritable: readonly Param[], params: readonly Param[]): readonly Param[] {
  const kept = params.filter((param) => !unwritable.includes(param));
  const needsRest = unwritable.length > 0 && !kept.some(({ kind }) => kind === "keywordRest");
  return needsRest ? [...kept, { kind: "keywordRest", type: UNTYPED }] : kept;
}

function mergeBlock(written: Block | undefined, generated: Block, before: Shape, after: Shape): Block {
  if (!written) return generated;
  const [[wasOptional, oldArity], [isOptional, arity]] = [
    before.blockText.split("{"),
    after.blockText.split("{"),
  ];
  const required = before.blockText && wasOptional === isOptional ? written.required : generated.required;
  const theirs = written.params;
  if (oldArity === arity || !theirs || !generated.params || !theirs.every(isSinglePositional))
    return { ...written, required };
  const params = generated.params.map((param, index) =>
    isSinglePositional(param) ? { ...param, ...theirs[index], kind: param.kind } : param,
  );
  return { ...written, required, params };
}

function mergeParams(
  written: readonly Param[],
  before: readonly ParamShape[],
  after: readonly ParamShape[],
  generated: readonly Param[],
): { params: Param[]; dropped: Param[]; isGuess: boolean } | undefined {
  const [oldPositionals, positionals] = [before.filter(isPositional), after.filter(isPositional)];
  const theirs = written.filter(isPositional);
  const untouched = sameShapes(oldPositionals, positionals);
  const identities = untouched ? [] : identify(theirs, oldPositionals, positionals);
  if (!identities) return undefined;

  const unused = new Map<Param, ParamShape>(identities);
  for (const param of written)
    if (!isPositional(param)) unused.set(param, { kind: param.kind, name: param.name ?? "" });
  const claim = (matches: (identity: ParamShape) => boolean): Param | undefined => {
    const [param] = [...unused].find(([, identity]) => matches(identity)) ?? [];
    if (param) unused.delete(param);
    return param;
  };
  const isIn = (shapes: readonly ParamShape[], param: ParamShape): boolean =>
    shapes.some((other) => sameIdentity(other, param));
  // Once a parameter that kept its name has passed it, a place tells nothing.
  const keptBefore = (shapes: readonly ParamShape[], index: number): string =>
    shapes
      .slice(0, index)
      .flatMap((each) => (isIn(before, each) && isIn(after, each) ? each.name : []))
      .sort()
      .join();
  const isRenamed = (old: ParamShape, param: ParamShape): boolean =>
    isSinglePositional(old) &&
    isSinglePositional(param) &&
    old.name === oldPositionals[positionals.indexOf(param)]?.name &&
    keptBefore(oldPositionals, positionals.indexOf(param)) ===
      keptBefore(positionals, positionals.indexOf(param)) &&
    !isIn(after, old) &&
    !isIn(before, param);
  const newlyNamed = positionals.filter((param) => !isIn(before, param));
  let isGuess = false;

  const params = untouched ? theirs : [];
  for (const param of untouched ? after.filter((each) => !isPositional(each)) : after) {
    const old = before.find((other) => sameIdentity(other, param));
    const own =
      claim((identity) => sameIdentity(identity, param)) ?? claim((identity) => isRenamed(identity, param));
    isGuess ||=
      !old &&
      newlyNamed.length > 1 &&
      own?.name !== param.name &&
      (own?.type.kind ?? "untyped") !== "untyped";
    if (own) params.push(carried(own, old, param, before));
    // The user had left this one out, which a keyword's absence can mean on purpose.
    else if (isPositional(param) || old?.kind !== param.kind) params.push(fresh(param, generated));
  }

  // Keywords that Ruby never had spell out a `**options` or a last hash, and stay as long as that does.
  const absorbs =
    after.some(({ kind }) => kind === "keywordRest") || !before.some(({ kind }) => kind === "keywordRest");
  const extra = [...unused.keys()].filter(
    (param) => absorbs && !isPositional(param) && !before.some((old) => sameIdentity(old, param)),
  );
  const all = [...params, ...extra];
  return {
    params: [
      ...all.filter(({ kind }) => kind !== "keywordRest"),
      ...all.filter(({ kind }) => kind === "keywordRest"),
    ],
    dropped: [...unused.keys()].filter((param) => !extra.includes(param)),
    isGuess,
  };
}

/** Which of Ruby's positional parameters each written one is: by its name, or else by its place. */
function identify(
  written: readonly Param[],
  before: readonly ParamShape[],
  after: readonly ParamShape[],
): [Param, ParamShape][] | undefined {
  const inPlace = [before, after].find(
    (shapes) =>
      shapes.length === written.length &&
      shapes.every(({ kind }, index) => (kind === "rest") === (written[index]?.kind === "rest")),
  );
  const identities: [Param, ParamShape][] = [];
  for (const [index, param] of written.entries()) {
    const identity = [...before, ...after].find((shape) => sameIdentity(shape, param)) ?? inPlace?.[index];
    if (!identity) return undefined;
    identities.push([param, identity]);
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
  const counterpart = generated.find((other) => sameIdentity(other, param));
  const type: Type = counterpart?.type ?? UNTYPED;
  return { kind: param.kind, name: param.name || counterpart?.name, type };
}

/** A name follows its parameter from positional to keyword. Each of the two rests is known by its kind alone. */
function sameIdentity(a: Pick<Param, "kind" | "name">, b: Pick<Param, "kind" | "name">): boolean {
  return isRest(a) || isRest(b) ? a.kind === b.kind : a.name === b.name;
}

function sameShapes(a: readonly ParamShape[], b: readonly ParamShape[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ kind, name }, index) => kind === b[index]?.kind && name === b[index].name)
  );
}
