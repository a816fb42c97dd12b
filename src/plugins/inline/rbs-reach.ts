/** Which definitions the inline parser of rbs 4.2 sees. It reports an annotation anywhere else as unused. */
import { commentBlocksBetween, commentsAround } from "../../collect/comments";
import type { SourceDeclaration } from "../../emit/comment-style";
import type { CallNode, Expr, ModuleNode } from "../../ruby/ast";
import { forEachChild } from "../../ruby/walk";
import type { SourceFile } from "../../text/source";

/**
 * As rbs has it, which is not always as Ruby does: a `def` in `class << self` or in a block is an instance method of
 * the class around it, and `Point = Struct.new(:x)` is a constant.
 */
export function declaredInSource(file: SourceFile, program: Expr): SourceDeclaration[] {
  const declared: SourceDeclaration[] = [];
  const isSkipped = (at: number): boolean =>
    commentsAround(file, at, at).above.some(({ text }) => /^ ?@rbs\s+skip\b(?!:)/.test(text));

  const visit = (node: Expr, owner: string): void => {
    const add = (kind: "method" | "variable", name: string, isOfClass = false): void => {
      if (owner) declared.push({ kind, owner, side: isOfClass ? "singleton" : "instance", name });
    };
    const named = (path: string): string => (path.startsWith("::") ? path : `${owner}::${path}`);
    if (node.kind === "def") {
      if ((!node.receiver || node.receiver.kind === "self") && !isSkipped(node.at))
        add("method", node.name, node.receiver !== undefined);
    } else if (node.kind === "assign" && node.target.kind === "constant" && !node.operator) {
      if (!node.target.base && !isSkipped(node.at))
        declared.push({ kind: "constant", name: named(node.target.path) });
    } else if ((node.kind === "class" || node.kind === "module") && !hidingPlace(node)) {
      if (isSkipped(node.at)) return;
      const name = named(node.name.path);
      declared.push({ kind: "module", name });
      for (const variable of variablesIn(file, node))
        declared.push({ kind: "variable", owner: name, side: "instance", name: variable });
      visit(node.body, name);
    } else if (node.kind === "call" && isPlainMixin(node)) {
      if (owner && !isSkipped(node.at)) declared.push({ kind: "mixin", at: node.at });
    } else if (node.kind === "call" && attributeNames(node).length > 0) {
      for (const name of isSkipped(node.at) ? [] : attributeNames(node)) {
        if (node.name !== "attr_writer") add("method", name);
        if (node.name !== "attr_reader") add("method", `${name}=`);
        add("variable", `@${name}`);
      }
    } else if (!hidingPlace(node)) forEachChild(node, (child) => visit(child, owner));
  };
  visit(program, "");
  return declared;
}

/** The `# @rbs @name: Type` lines between a class's statements. */
function variablesIn(file: SourceFile, { headerEnd, end, body }: ModuleNode): string[] {
  const inner: Expr[] = body.kind === "sequence" ? body.statements : [body];
  return commentBlocksBetween(file, headerEnd, end)
    .flatMap(({ lines }) => lines)
    .filter(({ at }) => !inner.some((node) => "end" in node && node.at < at && at < node.end))
    .flatMap(({ text }) => /^ ?@rbs\s+(@[^@\s:]+)\s*:/.exec(text)?.[1] ?? []);
}

export function isPlainMixin({ receiver, name, args }: CallNode): boolean {
  return (
    !receiver && /^(include|extend|prepend)$/.test(name) && args.length === 1 && args[0]?.kind === "constant"
  );
}

/** The place that a node is, where rbs does not look inside it. */
export function hidingPlace(node: Expr): string | undefined {
  if (node.kind === "def") return "inside a method";
  if (node.kind === "call" && node.receiver) return "inside a call that has a receiver";
  if (node.kind === "assign" && node.target.kind === "constant" && !node.operator)
    return "inside a constant's value";
  if ((node.kind === "class" || node.kind === "module") && node.name.base)
    return "in a class with a computed name";
  return undefined;
}

/** The names that rbs takes from a call: none unless it is `attr_reader`, `attr_writer` or `attr_accessor`. */
export function attributeNames({ receiver, name, args }: CallNode): string[] {
  if (receiver || !/^attr_(reader|writer|accessor)$/.test(name)) return [];
  return args.flatMap((arg) => (arg.kind === "symbol" ? arg.value : []));
}
