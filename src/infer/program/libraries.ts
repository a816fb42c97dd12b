/**
 * Resolving a constant can load the standard library that declares it, which adds methods to core classes too.
 * All are resolved before any code is evaluated, so that each body is evaluated against the same signatures.
 */
import type { Site } from "../../collect/facts";
import type { Project } from "../../model/project";
import type { Expr } from "../../ruby/ast";
import { forEachChild } from "../../ruby/walk";
import { NONE } from "../values/value";

/** `visit` spares a caller that needs every node a walk of its own. */
export function loadLibraries(project: Project, visit?: (node: Expr, site: Site) => void): void {
  const pieces: [Site, Expr | undefined][] = project.bodies.map((fact) => [fact, fact.code]);
  for (const { assignments } of project.constants.values())
    for (const fact of assignments) pieces.push([fact, fact.value]);
  for (const { methods } of project.modules.values()) {
    for (const method of [...methods.instance.values(), ...methods.singleton.values()]) {
      for (const fact of method.kind === "method" ? method.definitions : NONE) {
        pieces.push([fact, fact.body]);
        for (const parameter of fact.parameters?.list ?? NONE)
          if (parameter.default) pieces.push([fact, parameter.default]);
      }
    }
  }
  // A piece inside another has a nesting of its own.
  const starts = new Set(pieces.map(([, code]) => code));
  const pending: Expr[] = [];
  const enqueue = (node: Expr): void => void pending.push(node);
  for (const [site, code] of pieces) {
    for (let node = code; node; node = pending.pop()) {
      const { kind } = node;
      visit?.(node, site);
      if (kind === "constant" && !node.base) project.resolve(node.path, site.nesting);
      else if (kind === "def" || kind === "class" || kind === "module" || kind === "singletonClass") {
        if (!starts.has(node.body)) forEachChild(node, enqueue);
      } else if (kind !== "defined") forEachChild(node, enqueue);
    }
  }
}
