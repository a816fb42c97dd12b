/** Whether every way through a method passes one of some expressions. */
import type { BeginNode, CallNode, Expr } from "../ruby/ast";
import { forEachChild } from "../ruby/walk";

/**
 * What happens to the paths through some code: none goes on without having `reached` a goal, none goes on at
 * all (`ends`), or some path `passes`.
 */
type Outcome = "reached" | "ends" | "passes";

/** Methods that run their block at once, and at least once. */
const IMMEDIATE = new Set(["loop", "tap", "then", "yield_self", "catch", "synchronize", "mon_synchronize"]);
const RAISING = new Set(["raise", "fail", "abort"]);

/** Paths that raise do not count, so a `rescue` only matters where it handles the lack of a block. */
export function alwaysReaches(body: Expr, goals: ReadonlySet<Expr>): boolean {
  let leavesEarly = false;
  /** Whether a `break` or `next` would skip code that counts as certain. */
  let jumpsMatter = true;

  const oneOf = (outcomes: readonly Outcome[]): Outcome => {
    if (outcomes.includes("passes")) return "passes";
    return outcomes.includes("reached") ? "reached" : "ends";
  };
  const inOrder = (nodes: readonly (Expr | undefined)[]): Outcome => {
    for (const node of nodes) {
      const outcome = node ? follow(node) : "passes";
      if (outcome !== "passes") return outcome;
    }
    return "passes";
  };
  const andThen = (first: Outcome, rest: () => Outcome): Outcome => (first === "passes" ? rest() : first);
  const maybe = (node: Expr): Outcome => {
    follow(node);
    return "passes";
  };
  const maybeRepeated = (node: Expr): Outcome => {
    const outer = jumpsMatter;
    jumpsMatter = false;
    follow(node);
    jumpsMatter = outer;
    return "passes";
  };
  const arms = (
    tests: readonly { test: Expr | undefined; body: Expr }[],
    otherwise: Expr | undefined,
  ): Outcome => {
    const outcomes: Outcome[] = [];
    for (const { test, body } of tests) {
      const tested = inOrder([test]);
      if (tested !== "passes") return oneOf([...outcomes, tested]);
      outcomes.push(follow(body));
    }
    return oneOf([...outcomes, otherwise ? follow(otherwise) : "ends"]);
  };
  const call = (node: CallNode): Outcome => {
    const { receiver, block, name } = node;
    if (node.safe)
      return andThen(inOrder([receiver]), () => maybe({ ...node, receiver: undefined, safe: false }));
    const passed = block?.kind === "blockPass" ? block.value : undefined;
    return andThen(inOrder([receiver, ...node.args, passed]), () => {
      if (!receiver && RAISING.has(name)) return "ends";
      if (block?.kind !== "block" || (!receiver && name === "lambda")) return "passes";
      return IMMEDIATE.has(name) ? follow(block.body) : maybeRepeated(block.body);
    });
  };
  const begin = (node: BeginNode): Outcome => {
    let outcome = inOrder([node.body, node.otherwise]);
    if (node.rescues.length > 0 && (outcome === "ends" || rescuesMissingBlock(node))) {
      outcome = oneOf(node.rescues.map((clause) => follow(clause.body)));
    }
    return andThen(outcome, () => inOrder([node.ensure]));
  };

  const follow = (node: Expr): Outcome => {
    if (goals.has(node)) return "reached";
    switch (node.kind) {
      case "call":
        return call(node);
      case "if":
        return arms(
          node.arms.map(({ condition, body }) => ({ test: condition, body })),
          node.otherwise,
        );
      case "case":
      case "match":
        return andThen(inOrder([node.subject]), () =>
          arms(
            node.arms.map(({ body }) => ({ test: undefined, body })),
            node.otherwise,
          ),
        );
      case "and":
      case "or":
        return andThen(follow(node.left), () => maybe(node.right));
      case "assign":
        return node.operator === "||" || node.operator === "&&" ? maybe(node.value) : follow(node.value);
      case "loop":
        if (node.runsFirst || (node.condition.kind === "true" && !node.negated))
          return inOrder([node.body, node.condition]);
        return andThen(follow(node.condition), () => maybeRepeated(node.body));
      case "for":
        return andThen(follow(node.collection), () => maybeRepeated(node.body));
      case "begin":
        return begin(node);
      case "super":
        return andThen(inOrder(node.args ?? []), () =>
          node.block?.kind === "block" ? maybeRepeated(node.block.body) : "passes",
        );
      case "return":
      case "break":
      case "next":
        return andThen(follow(node.value), () => {
          if (node.kind === "return" || jumpsMatter) leavesEarly = true;
          return "ends";
        });
      case "block":
      case "def":
      case "defined":
        return "passes";
      default: {
        const children: Expr[] = [];
        forEachChild(node, (child) => void children.push(child));
        return inOrder(children);
      }
    }
  };
  return follow(body) === "reached" && !leavesEarly;
}

function rescuesMissingBlock({ rescues }: BeginNode): boolean {
  return rescues.some(({ exceptions }) =>
    exceptions.some(
      (exception) => exception.kind === "constant" && exception.path.endsWith("LocalJumpError"),
    ),
  );
}
