/** Types the members of one module. */
import { withoutAnnotations } from "../../annotations/inline/doc";
import type { AttributeFact, MethodFact } from "../../collect/facts";
import type { Side } from "../../rbs/ast";
import type { CallableModel, ModuleModel, Slot } from "../model";
import { offer } from "../slots";
import type { Annotator } from "./annotator";
import { decorate } from "./decorate";
import { annotateMethod } from "./methods";
import { annotateAttribute, annotateVariable } from "./values";

export type Directive = MethodFact | AttributeFact;

/** Directives and documented attributes may have lost to a `def`, and then still give it their types. */
export function annotateMembers(
  annotator: Annotator,
  module: ModuleModel,
  side: Side,
  directives: readonly Directive[],
): void {
  const callables = module.methods[side];
  const stated = directives.length > 0 ? statedNames(directives, side) : NOTHING_STATED;
  for (const directive of stated.values()) dropAssumedWriter(directive, module, callables);
  const setters: CallableModel[] = [];
  for (const callable of callables.values()) {
    if (callable.kind === "method") annotateMethod(annotator, callable, stated.get(callable.name));
    else if (callable.kind === "alias")
      decorate(callable, [], annotator.yard.tagsOf(callable.definition, undefined));
    else annotateAttribute(annotator, callable, stated.get(callable.name));
    callable.doc = withoutAnnotations(callable.doc);
    if (callable.name.endsWith("=")) setters.push(callable);
  }
  for (const setter of setters) typeSetter(setter, callables.get(setter.name.slice(0, -1)));
  for (const variable of module.variables[side].values()) {
    annotateVariable(annotator, variable);
    variable.doc = withoutAnnotations(variable.doc);
  }
}

const NOTHING_STATED: ReadonlyMap<string, Directive> = new Map();

function statedNames(directives: readonly Directive[], side: Side): Map<string, Directive> {
  const stated = new Map<string, Directive>();
  for (const directive of directives) {
    if (directive.side !== side && !(directive.kind === "method" && directive.moduleFunction)) continue;
    const writes = directive.kind === "attribute" && directive.access !== "reader";
    for (const name of writes ? [directive.name, `${directive.name}=`] : [directive.name]) {
      if (directive.statedBy || !stated.has(name)) stated.set(name, directive);
    }
  }
  return stated;
}

/** Code that defines an attribute's reader would define its writer too, if there were one. */
function dropAssumedWriter(
  directive: Directive,
  { record }: ModuleModel,
  callables: Map<string, CallableModel>,
): void {
  if (directive.kind !== "attribute" || !directive.assumesWriter) return;
  const { name } = directive;
  if (callables.get(`${name}=`)?.site !== directive) return;
  const isDataMember = record?.of === "data" && record.members.includes(name);
  if (isDataMember || callables.get(name)?.site !== directive) callables.delete(`${name}=`);
}

/** YARD documents an attribute once, at its getter. */
function typeSetter(setter: CallableModel, getter: CallableModel | undefined): void {
  const source = getter && valueOfGetter(getter);
  if (source?.origin !== "yard" || source.type.kind === "void" || !/\w=$/.test(setter.name)) return;
  if (setter.kind === "writer") offer(setter.slot, source.type, "yard");
  for (const { params } of setter.kind === "method" ? setter.signatures : []) {
    const [only, second] = params ?? [];
    if (only?.kind === "required" && !second) offer(only, source.type, "yard");
  }
}

function valueOfGetter(getter: CallableModel): Slot | undefined {
  if (getter.kind === "reader") return getter.slot;
  return getter.kind === "method"
    ? getter.signatures.find(({ params }) => params?.length === 0)?.returns
    : undefined;
}
