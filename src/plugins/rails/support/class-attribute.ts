/**
 *     class_attribute :limit, instance_writer: false
 *
 *     attr_accessor self.limit (): untyped
 *     def self.limit?: () -> bool
 *     attr_reader limit (): untyped
 *     def limit?: () -> bool
 */
import { BOOL } from "../../../rbs/types";
import { DYNAMIC } from "../../../collect/static-values";
import { accessOf, MethodMaker, returning } from "../../../collect/macros/generate";
import { type Handler, namesIn, splitOptions } from "../../../collect/macros/invocation";

export const classAttribute: Handler = (call) => {
  const { positional, options } = splitOptions(call);
  const accessor = options.flag("instance_accessor", true);
  const reads = options.flag("instance_reader", accessor);
  const access = accessOf(reads, options.flag("instance_writer", accessor));
  const predicate = options.flag("instance_predicate", true);
  const instance = new MethodMaker(call);
  for (const name of namesIn(positional, call)) {
    instance.singleton?.attribute(name, "accessor");
    if (predicate) instance.singleton?.typed(`${name}?`, returning(BOOL));
    if (access) instance.attribute(name, access);
    if (predicate && reads) instance.typed(`${name}?`, returning(BOOL));
  }
  return DYNAMIC;
};
