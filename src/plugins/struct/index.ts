import type { Plugin } from "../plugin";
import { inference } from "./inference";
import { classBuiltBy, mayBuildClass } from "./builders";
import { defineMembers } from "./members";
import { addMethods } from "./methods";

export const struct: Plugin = {
  name: "struct",
  ...inference,
  classBuiltBy,
  mayBuildClass,
  fileMacros: { "Data.define": defineMembers("data"), "Struct.new": defineMembers("struct") },
  afterMerge: addMethods,
  // Inference may have typed the members, or `initialize`.
  afterInference: addMethods,
};
