/** Which handler a call's name stands for. */
import type { Access } from "../../rbs/ast";
import { aliasAttribute } from "./alias-attribute";
import { aliasMethod, removal } from "./aliases";
import { collectionAssociation, singularAssociation } from "./associations";
import { attrInternal } from "./attr-internal";
import { attr, attribute } from "./attributes";
import { classAttribute } from "./class-attribute";
import { classEval, instanceEval, plainEval } from "./class-eval";
import { classMethods, concerning } from "./concern";
import { constantAssignment, constSet, instanceVariableSet } from "./constants";
import { defineMethod, defineSingletonMethod } from "./define-method";
import { delegate, delegateMissingTo } from "./delegate";
import { delegateClass } from "./delegate-class";
import { enumeration } from "./enum";
import { defDelegator, defDelegators, delegateByHash } from "./forwardable";
import type { Handler } from "./invocation";
import { mixin } from "./mixins";
import { modelAttribute } from "./model-attribute";
import { onRecords } from "./models";
import { moduleAttribute } from "./module-attribute";
import { record } from "./records";
import { scope } from "./scope";
import { serialize, store, storeAccessor } from "./store";
import { classMethodVisibility, moduleFunction, visibility } from "./visibility";
import { withOptions } from "./with-options";

type Entry = readonly [string, Handler];

function spelt(names: readonly string[], handler: Handler): Entry[] {
  return names.map((name) => [name, handler]);
}

function byAccess(prefix: string, handler: (access: Access) => Handler): Entry[] {
  return (["reader", "writer", "accessor"] as const).map((access) => [
    `${prefix}_${access}`,
    handler(access),
  ]);
}

/** Mixins take constants as they are written; the other macros need to know what a constant holds. */
export const MIXIN_MACROS: ReadonlyMap<string, Handler> = new Map([
  ["include", mixin("include")],
  ["extend", mixin("extend")],
  ["prepend", mixin("prepend")],
]);

/** These need nothing from other files, so the first pass runs them where their arguments are literals. */
export const FILE_MACROS: ReadonlyMap<string, Handler> = new Map([
  ...MIXIN_MACROS,
  ["attr", attr],
  ...byAccess("attr", attribute),
  ...spelt(["public", "protected"], visibility("public")),
  ["private", visibility("private")],
  ["public_class_method", classMethodVisibility("public")],
  ["private_class_method", classMethodVisibility("private")],
  ["module_function", moduleFunction],
  ["alias_method", aliasMethod],
  ["remove_method", removal("remove")],
  ["undef_method", removal("undefine")],
  ["define_method", defineMethod],
  ["define_singleton_method", defineSingletonMethod],
  ["Data.define", record("data")],
  ["Struct.new", record("struct")],
  ["class_methods", classMethods],
  ...spelt(["concerning", "concern"], concerning),
]);

/** Ruby's own macros that only a replay runs. */
export const REPLAY_MACROS: ReadonlyMap<string, Handler> = new Map([
  ...spelt(["class_eval", "class_exec", "module_eval", "module_exec"], classEval),
  ...spelt(["instance_eval", "instance_exec"], instanceEval),
  ["const_set", constSet],
  ["Constant=", constantAssignment],
  ["instance_variable_set", instanceVariableSet],
  ["DelegateClass()", delegateClass],
]);

/** Libraries' macros, and `eval`. A method of the same name that the project defines comes first. */
export const LIBRARY_MACROS: ReadonlyMap<string, Handler> = new Map([
  ...spelt(["def_delegator", "def_instance_delegator", "def_single_delegator"], defDelegator),
  ...spelt(["def_delegators", "def_instance_delegators", "def_single_delegators"], defDelegators),
  ...spelt(["instance_delegate", "single_delegate"], delegateByHash),
  ["delegate", delegate],
  ["delegate_missing_to", delegateMissingTo],
  ["class_attribute", classAttribute],
  ...["mattr", "cattr", "thread_mattr", "thread_cattr"].flatMap((prefix) =>
    byAccess(prefix, moduleAttribute),
  ),
  ["attr_internal", attrInternal("accessor")],
  ...byAccess("attr_internal", attrInternal),
  ["alias_attribute", aliasAttribute],
  ["redefine_method", defineMethod],
  ["redefine_singleton_method", defineSingletonMethod],
  ["eval", plainEval],
  ["with_options", withOptions],
  ...spelt(["belongs_to", "has_one"], onRecords(singularAssociation)),
  ...spelt(["has_many", "has_and_belongs_to_many"], onRecords(collectionAssociation)),
  ["scope", onRecords(scope)],
  ["enum", onRecords(enumeration)],
  ["store_accessor", onRecords(storeAccessor)],
  ["store", onRecords(store)],
  ["serialize", onRecords(serialize)],
  ["attribute", modelAttribute],
]);

/** Where the libraries themselves define their macros, for when they are the project. */
export function isFrameworkModule(name: string): boolean {
  return /^::(?:Module$|Class$|(?:Single)?Forwardable$|Active(?:Support|Model|Record)::)/.test(name);
}
