/**
 *     alias_method :size, :length        alias size length
 *     remove_method :length              (`length` is no longer declared)
 */
import { addAlias, addChanges } from "../definitions";
import { DYNAMIC } from "../static-values";
import type { Handler } from "./invocation";

export const aliasMethod: Handler = ({ args: [name, target], node, context }) => {
  addAlias(name, target, node, context, context);
  return name ?? DYNAMIC;
};

export const removal =
  (change: "remove" | "undefine"): Handler =>
  ({ args, node, context }) => {
    addChanges(args, change, node.at, context, context);
    return DYNAMIC;
  };
