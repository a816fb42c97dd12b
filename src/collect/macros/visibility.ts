/**
 *     private def token = 1      private def token: () -> Integer
 *     module_function            def self?.now: () -> untyped
 *     def now = clock
 *
 * RBS has no `protected`, and such a method can be called from outside its object, so it counts as public.
 */
import type { Visibility } from "../../rbs/ast";
import { singletonOf } from "../context";
import { addChanges } from "../definitions";
import { arrayValue, joinedElements, NIL_VALUE, DYNAMIC, type StaticValue } from "../static-values";
import { type Handler, type MacroCall } from "./invocation";

export const visibility =
  (wanted: Visibility): Handler =>
  (call) => {
    if (!opensSection(call)) return change(call, wanted);
    Object.assign(call.context.section, { visibility: wanted, moduleFunction: false });
    return NIL_VALUE;
  };

export const moduleFunction: Handler = (call) => {
  if (!opensSection(call)) return change(call, "moduleFunction");
  call.context.section.moduleFunction = true;
  return NIL_VALUE;
};

export const classMethodVisibility =
  (wanted: Visibility): Handler =>
  ({ args, node, context }) => {
    if (context.side === "instance")
      addChanges(joinedElements(args), wanted, node.at, singletonOf(context), context);
    return DYNAMIC;
  };

/** `private(*[])` has no arguments either, but nobody means a section by it. */
function opensSection({ node, args }: MacroCall): boolean {
  return args.length === 0 && node.args.length === 0;
}

function change({ args, node, context }: MacroCall, to: Visibility | "moduleFunction"): StaticValue {
  // In `private def self.name`, Ruby looks for an instance method, so the class method stays as it is.
  const meant = node.args.some((argument) => argument.kind === "def" && argument.receiver)
    ? []
    : joinedElements(args);
  addChanges(meant, to, node.at, context, context);
  return args.length === 1 ? (args[0] ?? DYNAMIC) : arrayValue(args);
}
