/** The code of a definition, by which it is known again under another name. */
import type { Entry } from "../emit/context";
import type { Expr, Parameter } from "../ruby/ast";
import { forEachChild } from "../ruby/walk";
import { digest } from "./parts";
import { MARK_LENGTH } from "./slots";

type Model = Entry["model"];

interface Code {
  nodes: Expr[];
  /** The names of its positional parameters. */
  parameters: string[];
}

/**
 * Layout and comments play no part. Nor do the names of its positional parameters, or of `owner` and the modules around
 * that, which a rename changes too. Absent for what a macro or a plugin has made, since many of those share one body.
 */
export function bodyDigestOf(model: Model, owner: string): string | undefined {
  const code = codeOf(model);
  if (!code) return undefined;
  const segments = owner.split("::");
  const placeIn = (names: readonly string[], name: string): string | number =>
    names.includes(name) ? names.indexOf(name) : name;
  let text = "";
  const visit = (node: Expr): void => {
    text += `(${node.kind} `;
    if (node.kind === "local") text += placeIn(code.parameters, node.name);
    else if (node.kind === "constant") text += node.path.split("::").map((each) => placeIn(segments, each));
    else text += wordOf(node);
    forEachChild(node, visit);
    text += ")";
  };
  code.nodes.forEach(visit);
  return digest(text).slice(0, MARK_LENGTH);
}

/** False for what any two members may have in common by chance: `nil`, `30`, `{}.freeze`, `Mutex.new`, `raise …`. */
export function saysSomething(model: Model): boolean {
  const tells = (node: Expr): boolean => {
    if (node.kind === "call") {
      const { name, receiver, args, block } = node;
      if (name === "raise" || name === "fail") return false;
      if (name === "new" && args.length === 0 && !block) return false;
      return (name !== "freeze" && name !== "dup") || !receiver || tells(receiver);
    }
    let says = node.kind === "array" && node.elements.length > 1;
    says ||= node.kind !== "local" && node.kind !== "integer" && wordOf(node) !== "";
    forEachChild(node, (child) => (says ||= tells(child)));
    return says;
  };
  return codeOf(model)?.nodes.some(tells) ?? false;
}

export function localsUsedBy(model: Model): Set<string> {
  const names = new Set<string>();
  const visit = (node: Expr): void => {
    if (node.kind === "local") names.add(node.name);
    forEachChild(node, visit);
  };
  codeOf(model)?.nodes.forEach(visit);
  return names;
}

function codeOf(model: Model): Code | undefined {
  if ("definitions" in model) {
    const { definitions } = model;
    if (definitions.every(({ generated }) => generated)) return undefined;
    const isPositional = ({ kind }: Parameter): boolean => /^(?:required|optional|trailing)$/.test(kind);
    return {
      nodes: definitions.flatMap(({ body }) => body ?? []),
      parameters: definitions[0]?.parameters?.list.filter(isPositional).map(({ name }) => name) ?? [],
    };
  }
  if ("assignments" in model) {
    const nodes = model.assignments.flatMap(({ value }) => value ?? []);
    return nodes.length > 0 ? { nodes, parameters: [] } : undefined;
  }
  const isSpelledOut =
    "definition" in model && !("generated" in model.definition && model.definition.generated);
  return isSpelledOut ? { nodes: [], parameters: [] } : undefined;
}

function wordOf(node: Expr): string | number {
  if (node.kind === "constant") return node.path;
  if (node.kind === "assign") return node.operator ?? "";
  if ("name" in node && typeof node.name === "string") return node.name;
  return "value" in node && typeof node.value !== "object" ? (node.value ?? "") : "";
}
