/** A digest of what a definition does, by which it is known again under another name. */
import type { Entry } from "../emit/context";
import type { Expr } from "../ruby/ast";
import { forEachChild } from "../ruby/walk";
import { digest } from "./parts";

const BODY_DIGEST_LENGTH = 6;

/** Layout and comments play no part. Absent where there is no code to go by. */
export function bodyDigestOf(model: Entry["model"]): string | undefined {
  const code = codeOf(model);
  if (!code) return undefined;
  let text = "";
  const visit = (node: Expr): void => {
    text += `(${node.kind} ${wordOf(node)}`;
    forEachChild(node, visit);
    text += ")";
  };
  visit(code);
  return digest(text).slice(0, BODY_DIGEST_LENGTH);
}

function codeOf(model: Entry["model"]): Expr | undefined {
  if ("definitions" in model) return model.definitions[0]?.body;
  return "assignments" in model ? model.assignments[0]?.value : undefined;
}

function wordOf(node: Expr): string | number {
  if (node.kind === "constant") return node.path;
  if ("name" in node && typeof node.name === "string") return node.name;
  return "value" in node && typeof node.value !== "object" ? (node.value ?? "") : "";
}
