/** The method bodies of a file: which of them an edit has changed, and how to put the new ones in their place. */
import type { FileFacts } from "../collect/facts";
import type { DefNode, Expr } from "../ruby/ast";
import { watchBody } from "../ruby/body-readings";
import { forEachChild } from "../ruby/walk";
import type { Place } from "../text/source";

const knownDefs = new WeakMap<FileFacts, readonly DefNode[]>();

/** Not those in a block or in another method, which the code around them may evaluate. */
export function defsOf(file: FileFacts): readonly DefNode[] {
  let known = knownDefs.get(file);
  if (!known) {
    const defs: DefNode[] = [];
    const visit = (node: Expr): void => {
      if (node.kind === "def") defs.push(node);
      else if (node.kind !== "block") forEachChild(node, visit);
    };
    const whole = file.facts.find((fact) => fact.kind === "body" && !fact.nesting);
    if (whole?.kind === "body") visit(whole.code);
    knownDefs.set(file, (known = defs));
  }
  return known;
}

/** The places in `defsOf` of the bodies that differ. Absent where anything else does. */
export function editedBodies(before: FileFacts, after: FileFacts): number[] | undefined {
  if (frameOf(before) !== frameOf(after)) return undefined;
  const [old, now] = [before, after].map((each) =>
    defsOf(each).map(({ headerEnd, end }) => each.file.text.slice(headerEnd, end)),
  );
  return now?.flatMap((text, index) => (text === old?.[index] ? [] : index));
}

/** All of a file but its bodies, with what they tell of the declarations. Any comment may be an annotation. */
function frameOf(source: FileFacts): string {
  const { file, facts, requires, diagnostics } = source;
  const defs = defsOf(source);
  const between = [...defs, undefined].map((def, index) =>
    file.text.slice(defs[index - 1]?.end ?? 0, def?.headerEnd),
  );
  const comments = Array.from(file.comments, (at, index) =>
    index % 2 === 0 ? file.text.slice(at, file.comments[index + 1]) : "",
  );
  const told = facts.map((fact) => {
    if (fact.kind === "variable") return [fact.name, fact.side, fact.value, fact.comments];
    return fact.kind === "method" ? [fact.block, fact.comments] : fact.kind;
  });
  return JSON.stringify([between, comments, told, requires, diagnostics], (key, value) =>
    key === "at" || key === "end" ? undefined : value,
  );
}

/** Where an offset of `before` is in `after`, which differs from it in bodies alone. */
export function placeAfter(before: FileFacts, after: FileFacts, at: number): Place {
  const fact = after.facts[before.facts.findIndex((each) => each.at === at)];
  if (fact) return fact;
  const index = defsOf(before).findLastIndex((def) => def.at <= at);
  const [old, now] = [defsOf(before)[index], defsOf(after)[index]];
  const shift = old && now ? (at < old.end ? now.at - old.at : now.end - old.end) : 0;
  return { file: after.file, at: at + shift };
}

/** Turns a body into another in place, so that every fact, task and table that has it has the new one. */
export function graft(body: Expr, replacement: Expr): void {
  for (const key of Object.keys(body)) if (key !== "kind") Reflect.deleteProperty(body, key);
  Object.assign(body, replacement);
}

const watched = new WeakSet<FileFacts>();

export function watchBodies(file: FileFacts): void {
  if (watched.has(file)) return;
  watched.add(file);
  // All empty bodies are one node.
  for (const { body } of defsOf(file)) if (body.kind !== "nil") watchBody(body);
}
