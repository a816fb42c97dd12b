/**
 *     class Book < ApplicationRecord        extend ActiveRecord::Base::ClassMethods[Book, ActiveRecord_Relation, Integer]
 *       def self.oldest = first             module GeneratedRelationMethods
 *     end                                     def oldest: () -> Book?
 *                                           end
 *                                           class ActiveRecord_Relation < ActiveRecord::Relation
 *                                           class ActiveRecord_Associations_CollectionProxy < ...::CollectionProxy
 */
import { type Call, positionalFor } from "../../../infer/calls/call";
import { callDeclared } from "../../../infer/calls/declared";
import type { Frame } from "../../../infer/frame/frame";
import { type Atom, UNKNOWN, type Value } from "../../../infer/values/value";
import { overloadsOf } from "../../../model/overloads";
import type { FoundMethod } from "../../../model/project";
import type { Type } from "../../../rbs/ast";
import { INSTANCE, named, UNTYPED } from "../../../rbs/types";
import type { Application } from "../application";
import { generatedModule, Members, mixIn, type Templates } from "../members";
import { addMirror, publicMethodsOf } from "../mirrors";
import { CHAINING } from "../stand-ins";
import type { Model } from "./models";

const BUILDING = `(?::Hash[untyped, untyped]) ?{ (T) -> void } -> T
  | (::Array[untyped]) -> ::Array[T]
  | (untyped) ?{ (T) -> void } -> T`;
const BUILDERS: Templates = { new: BUILDING, build: BUILDING, create: BUILDING, "create!": BUILDING };

/** A relation answers these itself, whatever its model defines. */
const OF_RELATIONS = new Set([
  ...CHAINING.split(/\s+/),
  ...Object.keys(BUILDERS),
  ..."where select group find find_by find_by! first last take count sum size each update delete destroy".split(
    " ",
  ),
  ..."table_name table_name_prefix table_name_suffix primary_key inherited".split(" "),
]);

export function relationOf({ module }: Model): Type {
  return named(`${module.name}::ActiveRecord_Relation`);
}

export function proxyOf({ module }: Model): Type {
  return named(`${module.name}::ActiveRecord_Associations_CollectionProxy`);
}

/** The collection's `create` takes only keywords. Subclasses inherit these. */
export function addCreation(app: Application, { module }: Model): void {
  for (const name of ["create", "create!"]) {
    if (!app.project.findMethod(module.name, "singleton", name)?.model)
      new Members(app, module).add({ "self.%": BUILDING }, name, { T: INSTANCE });
  }
}

/** Comes last for a model, since its relations repeat its class methods. */
export function addQueries(app: Application, model: Model, key: Type): void {
  const { module } = model;
  const { name, site } = module;
  const instance = named(name);
  const classMethods = named("::ActiveRecord::Base::ClassMethods", [instance, relationOf(model), key]);
  mixIn(app, module, "extend", classMethods);

  const shared = generatedModule(app, `${name}::GeneratedRelationMethods`, site);
  new Members(app, shared).add(BUILDERS, "", { T: instance });
  for (const source of publicMethodsOf(app, module, "singleton")) {
    if (!OF_RELATIONS.has(source.name))
      addMirror(app, { owner: shared, side: "instance", name: source.name, source, receiver: name });
  }
  for (const superclass of ["::ActiveRecord::Relation", "::ActiveRecord::Associations::CollectionProxy"]) {
    const relation = generatedModule(
      app,
      `${name}::${superclass.slice(2).replaceAll("::", "_")}`,
      site,
      superclass,
    );
    mixIn(app, relation, "include", named("::Enumerable", [instance]));
    mixIn(app, relation, "include", named("::ActiveRecord::Relation::Methods", [instance, key]));
    // A query on a collection gives a relation, as one on the class does, and not another collection.
    if (superclass.endsWith("Proxy")) mixIn(app, relation, "include", classMethods);
    mixIn(app, relation, "include", named(shared.name));
  }
}

const QUERYING = new Set(["::ActiveRecord::Base::ClassMethods", "::ActiveRecord::Relation::Methods"]);

/** `find` and `create` give an array for an array. An argument that is not known to be one is taken for one record's. */
export function oneRecord(frame: Frame, receiver: Atom, call: Call, found: FoundMethod): Value | undefined {
  const { ancestor, model, declared } = found;
  if (call.name !== "find" && !Object.hasOwn(BUILDERS, call.name)) return undefined;
  const { project } = frame.program;
  const isCoded =
    model && (model.kind !== "method" || model.definitions.some(({ generated, body }) => !generated || body));
  if (isCoded || !project.ancestors(receiver.name, receiver.side).some(({ name }) => QUERYING.has(name)))
    return undefined;
  const [argument, another] = positionalFor(call, false);
  const mayBeArray = argument?.value !== UNKNOWN && argument?.value.some(({ name }) => name === "::Array");
  const [first] = model ? overloadsOf(model, project) : (declared?.overloads ?? []);
  if (!first || !argument || another || call.spread || mayBeArray) return undefined;
  return callDeclared(
    frame,
    receiver,
    call,
    [{ ...first, params: [{ kind: "required", type: UNTYPED }] }],
    ancestor,
  );
}
