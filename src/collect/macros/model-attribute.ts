/**
 *     attribute :age, :integer        attr_accessor age (): Integer?
 *                                     def age?: () -> bool          (ActiveRecord only)
 */
import { BOOL } from "../../rbs/types";
import { textOf, UNKNOWN } from "../values";
import { Generator, returning } from "./generate";
import { type Handler, namesIn, splitOptions } from "./invocation";
import { attributeType, isDeclared, isOnRecord } from "./models";

export const modelAttribute: Handler = (call) => {
  const { knowledge } = call.context.run;
  const { ancestors = [] } = knowledge?.lineageOf(call.context) ?? {};
  if (ancestors.includes("::ActiveSupport::CurrentAttributes")) return currentAttribute(call);
  const isModel = ancestors.some((ancestor) => /^::ActiveModel::(?:Attributes|Model|API)$/.test(ancestor));
  if (!isModel && !isOnRecord(call) && !call.context.origin?.inConcern) return undefined;

  const { positional, options } = splitOptions(call);
  const cast = positional[1];
  const shape = { array: options.get("range") ? undefined : options.flag("array", false), nullable: true };
  // With no type given, a column's own type holds.
  const type = cast && attributeType(textOf(cast), shape, (name) => isDeclared(name, call));
  const generator = new Generator(call);
  for (const name of namesIn(positional.slice(0, 1), call)) {
    generator.attribute(name, "accessor", { type });
    if (isOnRecord(call)) generator.typed(`${name}?`, returning(BOOL));
  }
  return UNKNOWN;
};

/** Here every argument is a name, and the class has the accessors too. */
const currentAttribute: Handler = (call) => {
  const generator = new Generator(call);
  for (const name of namesIn(splitOptions(call).positional, call)) {
    generator.attribute(name, "accessor");
    generator.singleton?.attribute(name, "accessor");
  }
  return UNKNOWN;
};
