import { Field, NodeType } from "../../../wasm/layout.generated";
import type { Node, Tree } from "../../../wasm/tree";
import type { DestructureNode, Expr, Parameter, Parameters, Target } from "../ast";
import { lowerDestructure } from "./destructure";
import type { Lowering } from "./lowering";

/** Every kind of parameter has its name first. */
const NAME = Field.RequiredParameterName;

const NO_PARAMETERS: Parameters = { list: [], forwards: false };

function parameter(
  kind: Parameter["kind"],
  name: string,
  value?: Expr,
  destructure?: DestructureNode,
): Parameter {
  return { kind, name, default: value, destructure };
}

/** Those of a method, block or lambda, written or implicit. */
export function lowerParameters(lowering: Lowering, node: Node): Parameters {
  const { tree } = lowering;
  if (node === 0) return NO_PARAMETERS;
  switch (tree.type(node)) {
    case NodeType.BlockParameters:
      return lowerParameters(lowering, tree.child(node, Field.BlockParametersParameters));
    case NodeType.ItParameters:
      return { list: [parameter("required", "it")], forwards: false };
    case NodeType.NumberedParameters: {
      const length = tree.number(node, Field.NumberedParametersMaximum);
      return {
        list: Array.from({ length }, (_, index) => parameter("required", `_${index + 1}`)),
        forwards: false,
      };
    }
    default:
      return lowerWritten(lowering, node);
  }
}

function lowerWritten(lowering: Lowering, node: Node): Parameters {
  const { tree } = lowering;
  if (hasOnlyRequired(tree, node))
    return { list: lowering.list(node, Field.ParametersRequireds, lowerRequired), forwards: false };
  const list: Parameter[] = [];
  const addEach = (field: Field, kind: Parameter["kind"]): void => {
    const count = tree.count(node, field);
    for (let index = 0; index < count; index++)
      list.push(lowerListed(lowering, tree.item(node, field, index), kind));
  };
  const addRest = (rest: Node, kind: Parameter["kind"], sigil: string): void => {
    if (rest === 0) return;
    const isNamed = tree.type(rest) !== NodeType.ImplicitRest && tree.has(rest, NAME);
    list.push(parameter(kind, isNamed ? tree.name(rest, NAME) : sigil));
  };
  const keywordRest = tree.child(node, Field.ParametersKeywordRest);
  const keywordRestType = keywordRest === 0 ? undefined : tree.type(keywordRest);

  addEach(Field.ParametersRequireds, "required");
  addEach(Field.ParametersOptionals, "optional");
  addRest(tree.child(node, Field.ParametersRest), "rest", "*");
  addEach(Field.ParametersPosts, "trailing");
  addEach(Field.ParametersKeywords, "keyword");
  if (keywordRestType === NodeType.KeywordRestParameter) addRest(keywordRest, "keywordRest", "**");
  const block = tree.child(node, Field.ParametersBlock);
  if (tree.type(block) === NodeType.NoBlockParameter) return { list, forwards: false, refusesBlock: true };
  addRest(block, "block", "&");
  // The copy sheds the spare room that `push` reserved.
  return { list: list.slice(), forwards: keywordRestType === NodeType.ForwardingParameter };
}

function hasOnlyRequired(tree: Tree, node: Node): boolean {
  const count = tree.count(node, Field.ParametersRequireds);
  return count > 0 && tree.end(tree.item(node, Field.ParametersRequireds, count - 1)) === tree.end(node);
}

function lowerRequired(lowering: Lowering, node: Node): Parameter {
  return lowerListed(lowering, node, "required");
}

function lowerListed(lowering: Lowering, node: Node, kind: Parameter["kind"]): Parameter {
  const { tree } = lowering;
  switch (tree.type(node)) {
    case NodeType.MultiTarget:
      return parameter(kind, "", undefined, lowerDestructure(lowering, node, lowerDestructuredPart));
    case NodeType.OptionalParameter:
      return parameter(kind, tree.name(node, NAME), lowering.child(node, Field.OptionalParameterValue));
    case NodeType.OptionalKeywordParameter: {
      const value = lowering.child(node, Field.OptionalKeywordParameterValue);
      return parameter("optionalKeyword", tree.name(node, NAME), value);
    }
    default:
      return parameter(kind, tree.name(node, NAME));
  }
}

function lowerDestructuredPart(lowering: Lowering, node: Node): Target {
  if (lowering.tree.type(node) === NodeType.MultiTarget)
    return lowerDestructure(lowering, node, lowerDestructuredPart);
  return { kind: "local", name: lowering.tree.name(node, NAME) };
}
