import { Field, NodeType } from "../../../wasm/layout.generated";
import type { Node, Tree } from "../../../wasm/tree";
import type { SourceFile } from "../../text/source";
import type { Expr, LogicalNode } from "../ast";
import { withAssertions } from "./assertions";
import { lowerAssignment } from "./assignments";
import { lowerBlock, lowerCall, lowerCapture, lowerSuper } from "./calls";
import { lowerUsedConstant } from "./constants";
import {
  lowerBegin,
  lowerCase,
  lowerFor,
  lowerIf,
  lowerJump,
  lowerLoop,
  lowerRescueModifier,
  lowerUnless,
} from "./control";
import { lowerAlias, lowerDef, lowerModule, lowerSingletonClass } from "./definitions";
import { FALSE, integer, NIL, SELF, TRUE } from "./leaves";
import { interpolated, lowerHash, lowerRange, lowerString, lowerSymbol, lowerTextParts } from "./literals";
import { Lowering } from "./lowering";
import { lowerCaseMatch, lowerOneLineMatch } from "./patterns";

/** What a file uses from outside, which decides the standard libraries that its signatures need. */
export interface References {
  /** The literal arguments of `require`, wherever it stands. */
  requires: string[];
  /** Each distinct constant path that the code reads, as written. */
  constantsUsed: string[];
}

/** Turns a tree that has no syntax error into ours. Throws `NestedTooDeeply`. */
export function lowerProgram(tree: Tree, file: SourceFile): References & { body: Expr } {
  const lowering = new Lowering(tree, withAssertions(file, lowerExpression));
  const body = lowering.body(tree.root, Field.ProgramStatements);
  return { body, requires: [...lowering.requires], constantsUsed: [...lowering.constantsUsed] };
}

function lowerLogical(lowering: Lowering, node: Node, kind: LogicalNode["kind"]): LogicalNode {
  return { kind, left: lowering.child(node, Field.AndLeft), right: lowering.child(node, Field.AndRight) };
}

function opaque(...children: Expr[]): Expr {
  return { kind: "opaque", children };
}

function lowerExpression(lowering: Lowering, node: Node): Expr {
  const { tree } = lowering;
  switch (tree.type(node)) {
    case NodeType.Call:
      return lowerCall(lowering, node);
    case NodeType.LocalVariableRead:
      return lowering.variable("local", node, Field.LocalVariableReadName);
    case NodeType.InstanceVariableRead:
      return lowering.variable("ivar", node, Field.InstanceVariableReadName);
    case NodeType.ConstantRead:
    case NodeType.ConstantPath:
      return lowerUsedConstant(lowering, node);
    case NodeType.Nil:
      return NIL;
    case NodeType.True:
      return TRUE;
    case NodeType.False:
      return FALSE;
    case NodeType.Self:
      return SELF;
    case NodeType.Integer:
      return integer(tree.integer(node, Field.IntegerValue));
    case NodeType.String:
      return lowerString(lowering, node);
    case NodeType.Symbol:
      return lowerSymbol(lowering, node);
    case NodeType.Statements:
      return lowering.statements(node);
    case NodeType.If:
      return lowerIf(lowering, node);
    case NodeType.Def:
      return lowerDef(lowering, node);
    case NodeType.LocalVariableWrite:
    case NodeType.InstanceVariableWrite:
      return lowerAssignment(lowering, node);
    default:
      return lowerRarer(lowering, node);
  }
}

/** Apart, because V8 discards a function's optimized code whenever one of its cases is first reached. */
function lowerRarer(lowering: Lowering, node: Node): Expr {
  const { tree } = lowering;
  switch (tree.type(node)) {
    case NodeType.Super:
      return lowerSuper(lowering, node, false);
    case NodeType.ForwardingSuper:
      return lowerSuper(lowering, node, true);
    case NodeType.Yield:
      return { kind: "yield", args: lowering.arguments(node, Field.YieldArguments) };
    case NodeType.Lambda:
      return lowerBlock(lowering, node, Field.LambdaLocals, Field.LambdaParameters, Field.LambdaBody);
    case NodeType.Splat:
      return { kind: "splat", value: lowering.operand(node, Field.SplatExpression, "*") };
    case NodeType.ForwardingArguments:
      return { kind: "forwardedArguments" };
    case NodeType.MatchWrite:
      return lowerCapture(lowering, node);
    case NodeType.ItLocalVariableRead:
      return { kind: "local", name: "it" };
    case NodeType.ClassVariableRead:
      return lowering.variable("cvar", node, Field.ClassVariableReadName);
    case NodeType.GlobalVariableRead:
    case NodeType.BackReferenceRead:
      return lowering.variable("global", node, Field.GlobalVariableReadName);
    case NodeType.NumberedReferenceRead:
      return { kind: "global", name: `$${tree.number(node, Field.NumberedReferenceReadNumber)}` };
    case NodeType.SourceLine:
      return integer(undefined);
    case NodeType.Float:
      return { kind: "float" };
    case NodeType.Rational:
      return { kind: "rational" };
    case NodeType.Imaginary:
      return { kind: "imaginary" };
    case NodeType.SourceFile:
      return { kind: "string", value: "", at: tree.start(node) };
    case NodeType.InterpolatedString:
      return lowerTextParts(lowering, node, Field.InterpolatedStringParts, "string");
    case NodeType.InterpolatedSymbol:
      return lowerTextParts(lowering, node, Field.InterpolatedSymbolParts, "symbol");
    case NodeType.RegularExpression:
      return interpolated("regexp", []);
    case NodeType.InterpolatedRegularExpression:
      return interpolated("regexp", lowering.children(node, Field.InterpolatedRegularExpressionParts));
    case NodeType.XString:
      return interpolated("command", []);
    case NodeType.InterpolatedXString:
      return interpolated("command", lowering.children(node, Field.InterpolatedXStringParts));
    case NodeType.Array:
      return { kind: "array", elements: lowering.children(node, Field.ArrayElements) };
    case NodeType.Hash:
      return lowerHash(lowering, node, false);
    case NodeType.KeywordHash:
      return lowerHash(lowering, node, true);
    case NodeType.Range:
      return lowerRange(lowering, node);
    case NodeType.Parentheses:
      return lowering.child(node, Field.ParenthesesBody);
    case NodeType.EmbeddedStatements:
      return lowering.child(node, Field.EmbeddedStatementsStatements);
    case NodeType.EmbeddedVariable:
      return lowering.child(node, Field.EmbeddedVariableVariable);
    case NodeType.Implicit:
      return lowering.child(node, Field.ImplicitValue);
    case NodeType.ShareableConstant:
      return lowering.child(node, Field.ShareableConstantWrite);
    case NodeType.Unless:
      return lowerUnless(lowering, node);
    case NodeType.And:
      return lowerLogical(lowering, node, "and");
    case NodeType.Or:
      return lowerLogical(lowering, node, "or");
    case NodeType.Case:
      return lowerCase(lowering, node);
    case NodeType.CaseMatch:
      return lowerCaseMatch(lowering, node);
    case NodeType.MatchPredicate:
      return lowerOneLineMatch(lowering, node, false);
    case NodeType.MatchRequired:
      return lowerOneLineMatch(lowering, node, true);
    case NodeType.While:
      return lowerLoop(lowering, node, false);
    case NodeType.Until:
      return lowerLoop(lowering, node, true);
    case NodeType.For:
      return lowerFor(lowering, node);
    case NodeType.Begin:
      return lowerBegin(lowering, node);
    case NodeType.RescueModifier:
      return lowerRescueModifier(lowering, node);
    case NodeType.Return:
      return lowerJump(lowering, node, "return", Field.ReturnArguments);
    case NodeType.Break:
      return lowerJump(lowering, node, "break", Field.BreakArguments);
    case NodeType.Next:
      return lowerJump(lowering, node, "next", Field.NextArguments);
    case NodeType.Retry:
      return { kind: "retry" };
    case NodeType.Redo:
      return { kind: "redo" };
    case NodeType.Defined:
      return { kind: "defined", value: lowering.child(node, Field.DefinedValue) };
    case NodeType.Class:
      return lowerModule(lowering, node, "class");
    case NodeType.Module:
      return lowerModule(lowering, node, "module");
    case NodeType.SingletonClass:
      return lowerSingletonClass(lowering, node);
    case NodeType.AliasMethod:
      return lowerAlias(lowering, node);
    case NodeType.Undef:
      return { kind: "undef", names: lowering.children(node, Field.UndefNames), at: tree.start(node) };
    case NodeType.FlipFlop:
      return opaque(lowering.child(node, Field.FlipFlopLeft), lowering.child(node, Field.FlipFlopRight));
    case NodeType.PreExecution:
    case NodeType.PostExecution:
      return opaque(lowering.child(node, Field.PreExecutionStatements));
    case NodeType.InterpolatedMatchLastLine:
      return { kind: "opaque", children: lowering.children(node, Field.InterpolatedMatchLastLineParts) };
    case NodeType.MatchLastLine:
    case NodeType.AliasGlobalVariable:
    case NodeType.SourceEncoding:
      return opaque();
    default:
      return lowerAssignment(lowering, node);
  }
}
