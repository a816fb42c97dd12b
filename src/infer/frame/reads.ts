/** The values of names. */
import type { ConstantNode, VariableNode } from "../../ruby/ast";
import type { Variable } from "../program/variables";
import { join, NIL, soleAtom, STRING, UNKNOWN, type Value } from "../values/value";
import type { Frame } from "./frame";
import { IS_SET, type State } from "./state";

/** `$1`, `$&` and the other parts of the last match. */
const MATCH_PART = /^\$([1-9]\d*|[&`'+])$/;

export function readLocal(frame: Frame, name: string): Value {
  // Whoever gets hold of the method's block may call it with anything.
  if (name === frame.routine?.blockName) frame.routine.yield(undefined);
  return frame.local(name);
}

export function variableOf(frame: Frame, { kind, name }: VariableNode): Variable | undefined {
  const { variables, project } = frame.program;
  if (kind === "ivar") {
    const self = soleAtom(frame.self);
    return self && variables.find(self, name);
  }
  const module = project.moduleOf(frame.task.site.nesting);
  return module && variables.find({ name: module.name, side: "instance" }, name);
}

export function readVariable(frame: Frame, node: VariableNode, state: State = frame.state): Value {
  const { project, types, storage } = frame.program;
  const known = node.kind === "ivar" ? state.fields[frame.fieldIndex(node.name)] : undefined;
  if (known && known !== IS_SET) return known;
  if (node.kind === "global") {
    if (MATCH_PART.test(node.name)) return join(STRING, NIL);
    const declared = project.environment.find(node.name);
    if (declared?.kind === "constant") return types.read(declared.type);
  }
  const variable = variableOf(frame, node);
  if (!variable) return UNKNOWN;
  const self = node.kind === "ivar" && soleAtom(frame.self);
  return self ? storage.readOn(self, variable, known === IS_SET) : storage.read(variable, known === IS_SET);
}

export function readConstant(frame: Frame, { base, path }: ConstantNode): Value {
  const { project, types, storage } = frame.program;
  if (base) return UNKNOWN;
  const found = project.resolve(path, frame.task.site.nesting);
  if (found.kind === "module") return types.moduleNamed(found.name);
  if (found.kind !== "constant") return UNKNOWN;
  if (found.model) return storage.readConstant(found.model);
  const isCurrent = project.environment.find(found.name)?.onlyIn !== 3;
  return found.declaredType && isCurrent ? types.read(found.declaredType) : UNKNOWN;
}
