/** The order in which a method is looked for. */
import type { MixinKind, NamedType, Side, Type, TypeParam } from "../rbs/ast";
import { substitute } from "../rbs/map-types";
import { named, NO_ARGS, UNTYPED } from "../rbs/types";
import type { Ancestor, Mixin, ModuleShape } from "./declared";

/** Modules that mix each other in more deeply than this are listed and not followed. */
export const MAX_MIXIN_DEPTH = 500;

const OBJECT = named("::Object");

type ShapeOf = (name: string) => ModuleShape | undefined;

/**
 * A module's ancestors, itself among them, without the self types of a module. A name that `shapeOf` does not
 * know is listed and not followed. Ruby skips a module that is an ancestor already; `rbs` lists it again,
 * and so does `repeats`.
 */
export function linearize(name: string, side: Side, shapeOf: ShapeOf, repeats = false): Ancestor[] {
  const farthestFirst: Ancestor[] = [];

  function mixIn(into: Ancestor, shape: ModuleShape, how: Placement, seen: Set<string>, depth: number): void {
    if (depth > MAX_MIXIN_DEPTH) return;
    for (const mixin of shape.mixins) {
      // A subclass extends a generic module again to give it other arguments, as RBS lets it.
      const isReapplied = how === "extend" && mixin.module.args.length > 0;
      if (placeOf(mixin) !== how || (seen.has(mixin.module.name) && !isReapplied)) continue;
      add(instanceAncestor(mixin.module, shape, into.args, shapeOf), seen, depth + 1);
    }
  }

  function add(ancestor: Ancestor, seen: Set<string>, depth: number): void {
    const shape = shapeOf(ancestor.name);
    const mixing = shape && shape.mixins.length > 0 ? shape : undefined;
    if (ancestor.side === "singleton") {
      if (mixing) mixIn(ancestor, mixing, "extend", seen, depth);
      farthestFirst.push(ancestor);
      if (mixing) mixIn(ancestor, mixing, "extendFirst", seen, depth);
      return;
    }
    seen.add(ancestor.name);
    if (mixing) mixIn(ancestor, mixing, "include", seen, depth);
    farthestFirst.push(ancestor);
    // A class may prepend a module that it also inherits.
    if (mixing?.mixins.some(isPrepended))
      mixIn(ancestor, mixing, "prepend", depth === 0 ? new Set([ancestor.name]) : seen, depth);
    if (repeats) seen.delete(ancestor.name);
  }

  const seen = new Set<string>();
  for (const ancestor of superclassChain(name, side, shapeOf).reverse()) add(ancestor, seen, 0);
  return farthestFirst.reverse();
}

type Placement = MixinKind | "extendFirst";

function placeOf({ how, goesFirst }: Mixin): Placement {
  return goesFirst ? "extendFirst" : how;
}

function isPrepended({ how }: Mixin): boolean {
  return how === "prepend";
}

/** The ancestor whose own ancestors are all the module's others: it mixes nothing in, and passes no type arguments. */
export function plainParentOf(name: string, side: Side, shapeOf: ShapeOf): Ancestor | undefined {
  const shape = shapeOf(name);
  if (!shape || shape.typeParams.length > 0) return undefined;
  for (const { how } of shape.mixins) if ((how === "extend") === (side === "singleton")) return undefined;
  const parent = parentOf({ name, side, args: NO_ARGS }, shapeOf);
  return parent?.args.length === 0 ? parent : undefined;
}

/** What each type parameter stands for. One without an argument takes its default, or else `untyped`. */
export function bindTypeParams(params: readonly TypeParam[], args: readonly Type[]): Map<string, Type> {
  const bindings = new Map<string, Type>();
  params.forEach((param, index) => {
    bindings.set(param.name, args[index] ?? substitute(param.default ?? UNTYPED, bindings));
  });
  return bindings;
}

export function variablesOf(params: readonly TypeParam[]): Type[] {
  return params.map(({ name }) => ({ kind: "variable", name }));
}

/** The module and its superclasses, nearest first, without mixins. */
export function superclassChain(name: string, side: Side, shapeOf: ShapeOf): Ancestor[] {
  const chain: Ancestor[] = [];
  const seen = new Set<string>();
  const args = side === "instance" ? variablesOf(shapeOf(name)?.typeParams ?? []) : NO_ARGS;
  let next: Ancestor | undefined = { name, side, args };
  while (next && !seen.has(next.name)) {
    seen.add(next.name);
    chain.push(next);
    const parent = parentOf(next, shapeOf);
    // The chain of a singleton goes on with the instances of `Class` or `Module`.
    if (parent?.side !== next.side) seen.clear();
    next = parent;
  }
  return chain;
}

function parentOf({ name, side, args }: Ancestor, shapeOf: ShapeOf): Ancestor | undefined {
  const shape = shapeOf(name);
  if (!shape || shape.kind === "interface") return undefined;
  const isRoot = shape.kind === "module" || name === "::BasicObject";
  const superclass = isRoot ? undefined : (shape.superclass ?? OBJECT);
  if (side === "instance") return superclass && instanceAncestor(superclass, shape, args, shapeOf);
  if (superclass) return { name: superclass.name, side, args: NO_ARGS };
  return { name: shape.kind === "module" ? "::Module" : "::Class", side: "instance", args: NO_ARGS };
}

/** The ancestor that `child`, applied to `childArgs`, means by `written`. */
export function instanceAncestor(
  written: NamedType,
  child: ModuleShape,
  childArgs: readonly Type[],
  shapeOf: ShapeOf,
): Ancestor {
  const params = shapeOf(written.name)?.typeParams;
  let args = written.args;
  if (args.length > 0) {
    const bindings = bindTypeParams(child.typeParams, childArgs);
    args = args.map((arg) => substitute(arg, bindings));
  }
  if (params && params.length !== args.length) args = [...bindTypeParams(params, args).values()];
  return { name: written.name, side: "instance", args };
}
