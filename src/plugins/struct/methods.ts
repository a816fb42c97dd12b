/**
 * The methods of a Data or Struct class that follow from its members.
 *
 *     Coord = Data.define(           def self.new: (Float lat) -> instance | (lat: Float) -> instance
 *       :lat #: Float                def to_h: () -> { lat: Float }
 *     )                              def with: (?lat: Float) -> instance
 */
import type { FieldsFact } from "../../collect/facts";
import type { ParamKind, Side, Type } from "../../rbs/ast";
import {
  arrayOf,
  hashOf,
  INSTANCE,
  isKeyword,
  literal,
  named,
  NIL,
  tuple,
  union,
  UNTYPED,
} from "../../rbs/types";
import type { CallableModel, MethodModel, ModuleModel, ParamSlot, Slot } from "../../model/model";
import { OBJECT } from "../../model/names";
import type { Project } from "../../model/project";
import { openSlot } from "../../model/slots";
import { type Anchor, fixed, generatedMethod, overload, type Overload } from "../../merge/generated-members";

interface Member extends Slot {
  name: string;
}

const SYMBOL = named("::Symbol");

/** Those made here, which a later call replaces. */
const added = new WeakSet<CallableModel>();

export function addMethods(project: Project): void {
  for (const module of project.modules.values()) {
    const constructs = module.fields ?? (module.superclass && module.methods.instance.has("initialize"));
    const base = constructs && fieldsAmongAncestors(project, module);
    if (base) addTo(project, module, base.module, base.fields);
  }
}

function fieldsAmongAncestors(
  project: Project,
  { name }: ModuleModel,
): { module: ModuleModel; fields: FieldsFact } | undefined {
  for (const ancestor of project.ancestors(name, "instance")) {
    const module = project.modules.get(ancestor.name);
    if (module?.fields) return { module, fields: module.fields };
  }
  return undefined;
}

function addTo(project: Project, module: ModuleModel, base: ModuleModel, fields: FieldsFact): void {
  const members = fields.names.map((name) => ({ ...slotOf(base, name), name }));
  const initialize = project.findMethod(module.name, "instance", "initialize")?.model;
  const anchor = anchorOf(module, fields);
  const add = (side: Side, name: string, ...overloads: Overload[]): void => {
    const existing = project.findMethod(module.name, side, name)?.model;
    if (existing && !added.has(existing) && existing.owner.name !== OBJECT) return;
    const method = generatedMethod(anchor, side, name, overloads);
    added.add(method);
    module.methods[side].set(name, method);
  };

  for (const name of ["new", "[]"]) {
    add(
      "singleton",
      name,
      ...constructors(fields, members, initialize?.kind === "method" ? initialize : undefined),
    );
  }
  if (module !== base) return;
  const names = tuple(members.map(({ name }) => literal("symbol", name)));
  add("singleton", "members", overload([], fixed(names)));
  add("instance", "members", overload([], fixed(names)));
  add("instance", "to_h", overload([], fixed(recordOf(members, true))), mappedToHash(members));
  add("instance", "deconstruct", overload([], fixed(tuple(members.map(({ type }) => type)))));
  add(
    "instance",
    "deconstruct_keys",
    overload([{ kind: "required", name: "keys", ...fixed(NIL) }], fixed(recordOf(members, true))),
    overload(
      [{ kind: "required", name: "keys", ...fixed(arrayOf(SYMBOL)) }],
      fixed(recordOf(members, false)),
    ),
  );
  if (fields.readOnly)
    add("instance", "with", overload(paramsOf(members, "optionalKeyword"), fixed(INSTANCE)));
}

/** A `def` may have replaced the reader, and then only a writer can tell. */
function slotOf({ methods }: ModuleModel, name: string): Slot {
  for (const method of [methods.instance.get(name), methods.instance.get(`${name}=`)]) {
    if (method?.kind === "reader" || method?.kind === "writer") return method.slot;
  }
  return openSlot();
}

/** Just after the members, or in a subclass at its `initialize`. */
function anchorOf(owner: ModuleModel, fields: FieldsFact): Anchor {
  const { instance } = owner.methods;
  if (!owner.fields) {
    const { site, order } = instance.get("initialize") ?? owner;
    return { owner, site, order };
  }
  const attributes = fields.names
    .map((name) => instance.get(name))
    .filter((method) => method?.site.at === fields.at);
  return { owner, site: fields, order: attributes.at(-1)?.order ?? owner.order };
}

function constructors(
  fields: FieldsFact,
  members: readonly Member[],
  initialize: MethodModel | undefined,
): Overload[] {
  const creating = (params: Overload["params"]): Overload => overload(params, fixed(INSTANCE));
  if (initialize) {
    return initialize.signatures.flatMap(({ typeParams, params, block }) => {
      const own = { ...creating(params && params.map((param) => ({ ...param }))), typeParams, block };
      if (!fields.readOnly || !params || members.length === 0) return [own];
      // Data's `new` turns its positional arguments into keywords before `initialize` sees them.
      const positional = positionalFor(members, params);
      const keywords = params.every((param) => isKeyword(param) || param.kind === "keywordRest")
        ? own.params
        : paramsOf(members, "optionalKeyword");
      return [...(positional ? [{ ...own, params: positional }] : []), { ...own, params: keywords }];
    });
  }
  if (members.length === 0) return [creating([])];
  if (fields.readOnly)
    return [creating(paramsOf(members, "required")), creating(paramsOf(members, "keyword"))];
  return [
    ...(fields.keywordInit === true
      ? []
      : [creating(paramsOf(members, fields.required ? "required" : "optional"))]),
    ...(fields.keywordInit === false
      ? []
      : [creating(paramsOf(members, fields.required ? "keyword" : "optionalKeyword"))]),
  ];
}

/** Absent where `initialize` needs a keyword that is no member, or takes no member at all. */
function positionalFor(members: readonly Member[], params: readonly ParamSlot[]): ParamSlot[] | undefined {
  const keywords = new Map(params.filter(isKeyword).map((param) => [param.name, param]));
  const takesOthers = params.some((param) => !isKeyword(param));
  const refused = members.findIndex(({ name }) => !takesOthers && !keywords.has(name));
  const accepted = refused < 0 ? members : members.slice(0, refused);
  const needed = accepted.map(({ name }) => keywords.get(name)?.kind === "keyword");
  if (
    accepted.length === 0 ||
    needed.filter(Boolean).length < params.filter(({ kind }) => kind === "keyword").length
  )
    return undefined;
  const lastNeeded = needed.lastIndexOf(true);
  return accepted.map(({ name }, index) => ({
    ...(keywords.get(name) ?? openSlot()),
    name,
    kind: index <= lastNeeded ? "required" : "optional",
  }));
}

function paramsOf(members: readonly Member[], kind: ParamKind): ParamSlot[] {
  return members.map(({ name, type, origin }) => ({ kind, name, type, origin }));
}

function recordOf(members: readonly Member[], required: boolean): Type {
  if (members.length === 0) return hashOf(SYMBOL, UNTYPED);
  return {
    kind: "record",
    fields: members.map(({ name, type }) => ({ key: literal("symbol", name), type, required })),
  };
}

/** `to_h { |name, value| [key, value] }` */
function mappedToHash(members: readonly Member[]): Overload {
  const key: Type = { kind: "variable", name: "K" };
  const value: Type = { kind: "variable", name: "V" };
  const given = [SYMBOL, union(members.map(({ type }) => type))];
  return {
    typeParams: [{ name: "K" }, { name: "V" }],
    params: [],
    block: {
      required: true,
      params: given.map((type) => ({ kind: "required", ...fixed(type) })),
      returns: fixed(tuple([key, value])),
    },
    returns: fixed(hashOf(key, value)),
  };
}
