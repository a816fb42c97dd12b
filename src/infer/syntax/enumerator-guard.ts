import type { CallNode, Expr } from "../../ruby/ast";
import { statementsOf } from "../../ruby/shapes";
import { isSelfCall } from "./shapes";

/** Finds the call in `return enum_for(:each) unless block_given?`, however that is spelled. */
export function enumeratorGuardOf(body: Expr, blockName: string | undefined): CallNode | undefined {
  const statements = statementsOf(body);
  for (const statement of statements) {
    const blockless = branchWithoutBlock(statement, blockName);
    const last = blockless && statementsOf(blockless).at(-1);
    const result = last?.kind === "return" ? last.value : statement === statements.at(-1) && last;
    if (result && isSelfCall(result) && (result.name === "enum_for" || result.name === "to_enum"))
      return result;
  }
  return undefined;
}

function branchWithoutBlock(statement: Expr, blockName: string | undefined): Expr | undefined {
  if (statement.kind === "or") return meansBlock(statement.left, blockName) ? statement.right : undefined;
  const arm = statement.kind === "if" && statement.arms.length === 1 && statement.arms[0];
  if (!arm) return undefined;
  const meaning = meansBlock(arm.condition, blockName);
  if (meaning === undefined) return undefined;
  return meaning ? statement.otherwise : arm.body;
}

/** Whether a condition is true when there is a block, or when there is none. */
function meansBlock(condition: Expr, blockName: string | undefined): boolean | undefined {
  if (condition.kind === "local") return condition.name === blockName || undefined;
  if (condition.kind !== "call") return undefined;
  if (condition.name === "block_given?") return true;
  const negates = condition.name === "!" || condition.name === "nil?";
  const inner = negates && condition.receiver ? meansBlock(condition.receiver, blockName) : undefined;
  return inner === undefined ? undefined : !inner;
}
