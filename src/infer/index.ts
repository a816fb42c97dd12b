import type { Slot } from "../merge/model";
import type { Project } from "../merge/project";
import { offer } from "../merge/slots";
import type { InferLevel } from "../options";
import type { Expr } from "../ruby/ast";
import { commonType } from "./literals";

function fill(slot: Slot, values: readonly (Expr | undefined)[]): void {
  const type = commonType(values);
  if (type.kind !== "untyped") offer(slot, type, "inferred");
}

export function infer(project: Project, level: InferLevel): void {
  void level;
  for (const { slot, assignments } of project.constants.values()) {
    fill(
      slot,
      assignments.map(({ value }) => value),
    );
  }
  for (const { methods } of project.modules.values()) {
    for (const method of [...methods.instance.values(), ...methods.singleton.values()]) {
      if (method.kind !== "method") continue;
      for (const { params, definition } of method.signatures) {
        for (const param of params ?? []) {
          fill(param, [definition.parameters?.list.find(({ name }) => name === param.name)?.default]);
        }
      }
    }
  }
}
