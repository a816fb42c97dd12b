/** The class and module bodies of a file, each with the lines that would open it again. */
import type { FileFacts } from "../collect/facts";
import type { DefNode, Expr } from "../ruby/ast";

/** The statements of one `class`, `module` or `class << self`. */
export interface Body {
  path: string;
  text: string;
  /** The lines that open it, outermost first. */
  headers: string[];
  /** Its module's name, as the openings around it spell that. */
  name: string;
  /** Its plain `def`s can be called in another class's body. */
  lendsMethods: boolean;
  isModule: boolean;
  statements: Expr[];
}

/** Those that another class's body could call. */
export function methodsOf({ statements, lendsMethods }: Body): DefNode[] {
  return statements
    .flatMap((node) => (node.kind === "call" && node.args.length === 1 ? node.args : node))
    .filter((node) => node.kind === "def")
    .filter(
      ({ receiver, name }) => (receiver ? receiver.kind === "self" : lendsMethods) && name !== "initialize",
    );
}

export function bodiesOf({ file, facts }: FileFacts): Body[] {
  const bodies: Body[] = [];
  const visit = (code: Expr, headers: readonly string[], outer: string): void => {
    for (const node of statementsOf(code)) {
      if (node.kind !== "class" && node.kind !== "module" && node.kind !== "singletonClass") continue;
      if (node.kind === "singletonClass" ? node.of.kind !== "self" : node.name.base) continue;
      // Superclasses are left to the signatures.
      const inner = [
        ...headers,
        node.kind === "singletonClass" ? "class << self" : `${node.kind} ${node.name.path}`,
      ];
      const name = node.kind === "singletonClass" ? outer : nameInside(outer, node.name.path);
      bodies.push({
        path: `${file.path}#${bodies.length + 1}`,
        text: file.text,
        headers: inner,
        name,
        lendsMethods: node.kind !== "class" || name === "::Module" || name === "::Class",
        isModule: node.kind === "module",
        statements: statementsOf(node.body),
      });
      visit(node.body, inner, name);
    }
  };
  const whole = facts.find((fact) => fact.kind === "body");
  if (whole && !whole.nesting) visit(whole.code, [], "");
  return bodies;
}

function nameInside(outer: string, path: string): string {
  return path.startsWith("::") ? path : `${outer}::${path}`;
}

/** The paths by which other code may name its module: `::A::B`, `A::B` and `B`. */
export function spellingsOf({ name }: Body): string[] {
  const segments = name.split("::");
  return segments.map((_, first) => segments.slice(first).join("::"));
}

export function statementsOf(code: Expr): Expr[] {
  if (code.kind === "sequence") return code.statements.flatMap(statementsOf);
  if (code.kind === "if") return [...code.arms.map(({ body }) => body), code.otherwise].flatMap(statementsOf);
  return [code];
}
