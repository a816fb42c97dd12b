/** Reading the Ruby files of `config/` and `db/`, which are not among the sources. */
import type { ModuleModel } from "../../../model/model";
import type { Project } from "../../../model/project";
import type { ProjectFile } from "../../../options";
import type { Expr } from "../../../ruby/ast";
import { parseRuby } from "../../../ruby/parse";
import { literalText } from "../../../ruby/shapes";
import { forEachChild } from "../../../ruby/walk";

/** With `project`, a file that does not parse is reported, unless that is done for it as a source. */
export function parseFile(source: ProjectFile, project?: Project): ReturnType<typeof parseRuby> {
  const parsed = parseRuby(source);
  if (project && !project.files.some(({ file }) => file.path === source.path))
    project.diagnostics.push(...parsed.diagnostics);
  return parsed;
}

/** A node and all that is in it, outer ones first. */
export function nodesIn(root: Expr | undefined): Expr[] {
  const nodes: Expr[] = [];
  const visit = (node: Expr): void => {
    nodes.push(node);
    forEachChild(node, visit);
  };
  if (root) visit(root);
  return nodes;
}

export function nodesOfMethods({ methods }: ModuleModel): Expr[] {
  return [...methods.instance.values()]
    .flatMap((method) => (method.kind === "method" ? method.definitions : []))
    .flatMap(({ body }) => nodesIn(body));
}

export function optionIn(options: Expr | undefined, key: string): Expr | undefined {
  return options?.kind === "hash"
    ? options.entries.find((entry) => literalText(entry.key) === key)?.value
    : undefined;
}

/** The strings and symbols among `nodes` and the arrays in them. */
export function textsIn(nodes: readonly (Expr | undefined)[]): string[] {
  return nodes.flatMap((node) =>
    node?.kind === "array" ? textsIn(node.elements) : (literalText(node) ?? []),
  );
}
