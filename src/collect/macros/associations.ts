/**
 *     belongs_to :author        attr_accessor author (): Author?
 *                               def build_author: (?) -> Author        (and `create_`, `reload_`, `reset_`)
 *     has_many :tags            attr_accessor tags (): untyped
 *                               attr_accessor tag_ids (): Array[untyped]
 */
import type { Type } from "../../rbs/ast";
import { arrayOf, BOOL, named, optional, UNTYPED, VOID } from "../../rbs/types";
import { NO_COMMENTS } from "../comments";
import { absolute } from "../context";
import { camelize, singularize } from "../inflections";
import { UNKNOWN } from "../values";
import { acceptingAnything, Generator, required, returning } from "./generate";
import { type Handler, type Invocation, namesIn, type Options, splitOptions } from "./invocation";
import { isDeclared, mayBeRecord } from "./models";

const COLLECTION_PROXY = "::ActiveRecord::Associations::CollectionProxy";

export const singularAssociation: Handler = (call) => {
  const { positional, options } = splitOptions(call);
  const generator = new Generator(call);
  const polymorphic = options.flag("polymorphic", false) !== false;
  for (const name of namesIn(positional.slice(0, 1), call)) {
    const target = polymorphic ? UNTYPED : targetOf(name, options, call);
    // Even a required association is nil until it is set.
    generator.attribute(name, "accessor", { type: optional(target) });
    if (!polymorphic) {
      for (const builder of [`build_${name}`, `create_${name}`, `create_${name}!`]) {
        generator.typed(builder, acceptingAnything(target));
      }
    }
    generator.typed(`reload_${name}`, returning(optional(target)));
    generator.typed(`reset_${name}`, returning(VOID));
    if (call.name !== "belongs_to") continue;
    // It gives nil where there is neither a key nor a target.
    generator.typed(`${name}_changed?`, returning(optional(BOOL)));
    generator.typed(`${name}_previously_changed?`, returning(BOOL));
  }
  return UNKNOWN;
};

export const collectionAssociation: Handler = (call) => {
  const generator = new Generator(call);
  // A placeholder for the proxy would have none of its methods, so it is named only where something declares it.
  const namesProxy = isDeclared(COLLECTION_PROXY, call);
  for (const name of namesIn(call.args.slice(0, 1), call)) {
    generator.attribute(name, namesProxy ? "reader" : "accessor", {
      type: namesProxy ? named(COLLECTION_PROXY) : UNTYPED,
    });
    if (namesProxy) generator.typed(`${name}=`, returning(UNTYPED, required("records")));
    generator.attribute(`${singularize(name)}_ids`, "accessor", {
      type: arrayOf(UNTYPED),
      comments: NO_COMMENTS,
    });
  }
  return UNKNOWN;
};

/** Rails tries the name in the model itself, and then in each namespace around it. */
function targetOf(name: string, options: Options, { context }: Invocation): Type {
  const { knowledge } = context.run;
  const stated = ["class_name", "source_type"].find((key) => options.get(key));
  // The class at the far end of `through` is for another association to say.
  const written = stated ? options.text(stated) : options.get("through") ? undefined : camelize(name);
  if (!knowledge || written === undefined) return UNTYPED;

  const segments = written.startsWith("::") ? [""] : (knowledge.nameOf(context.owner) ?? "").split("::");
  for (; segments.length > 0; segments.pop()) {
    const candidate = absolute([...segments, written.replace(/^::/, "")].join("::"));
    const found = knowledge.nameOf(candidate.owner);
    if (found === candidate.owner.path)
      return mayBeRecord(knowledge.lineageOf(candidate)) ? named(found) : UNTYPED;
  }
  return UNTYPED;
}
