/** Turns `@overload` tags into signatures, where the code can take them. */
import type { MethodFact } from "../../collect/facts";
import { unreadableAnnotation } from "../../diagnostics/annotations";
import type { TypeResolver } from "../../merge/annotate/resolver";
import { openSignature } from "../../merge/stated-types";
import type { Signature } from "../../model/model";
import { openSlot } from "../../model/slots";
import { isKeyword } from "../../rbs/types";
import type { Parameter, Parameters } from "../../ruby/ast";
import { describesBlock } from "./blocks";
import type { PlacedTag, YardComments } from "./comments";
import { checkParamNames, offerYardTags } from "./params";
import { isOptionalAfterRest, readSignature, type WrittenSignature } from "./signature";

interface DocumentedOverload {
  /** Absent where the code's own parameters hold. */
  parameters: Parameters | undefined;
  showsBlock: boolean;
  tags: readonly PlacedTag[];
}

const NO_PARAMETERS: Parameters = { list: [], forwards: false };

/** `shared` are the method's own tags, which fill what an overload leaves open. */
export function yardSignatures(
  resolver: TypeResolver,
  yard: YardComments,
  shared: readonly PlacedTag[],
  definition: MethodFact,
): Signature[] {
  const overloads = shared.flatMap((placed) =>
    placed.tag.name === "overload" ? readOverload(resolver, yard, placed, definition) : [],
  );
  const blockVaries =
    overloads.some(({ showsBlock }) => !showsBlock) && overloads.some(({ showsBlock }) => showsBlock);
  const forgotten = keywordsLeftOut(overloads, definition);
  return overloads.map(({ parameters: shown, showsBlock, tags }) => {
    const parameters = shown ? { ...shown, list: [...shown.list, ...forgotten] } : definition.parameters;
    const signature = { ...openSignature({ ...definition, parameters }), definition };
    const required = blockVaries || definition.block?.required === true;
    // What the body yields holds for all overloads together, so each one's own tags know better.
    if (showsBlock) signature.block = { required, params: null, returns: openSlot() };
    else if (blockVaries && !definition.block?.required) signature.block = undefined;
    offerYardTags(resolver, tags, { signature, parameters, reshapable: true });
    offerYardTags(resolver, shared, { signature, parameters, reshapable: !blockVaries || showsBlock });
    if (tags.some(({ tag }) => tag.name === "deprecated")) signature.annotations = ["deprecated"];
    return signature;
  });
}

/** Those that the code takes and no overload lets a caller pass. */
function keywordsLeftOut(overloads: readonly DocumentedOverload[], code: MethodFact): Parameter[] {
  const shown = overloads.flatMap(({ parameters = code.parameters }) => parameters?.list ?? []);
  const isShown = ({ name }: Parameter): boolean =>
    shown.some((each) => each.kind === "keywordRest" || each.name === name);
  return code.parameters?.list.filter((each) => each.kind === "optionalKeyword" && !isShown(each)) ?? [];
}

function readOverload(
  resolver: TypeResolver,
  yard: YardComments,
  placed: PlacedTag,
  definition: MethodFact,
): DocumentedOverload[] {
  const text = placed.tag.head.text.trim();
  const written = readSignature(text === "" || text.startsWith("(") ? definition.name + text : text);
  if (!written) resolver.warn(placed.where, unreadableAnnotation("yard", "expected a method's signature"));
  // The comment of a reader often describes its writer too.
  if (written && written.name.endsWith("=") !== definition.name.endsWith("=")) return [];
  const tags = yard.tagsBelow(placed);
  const parameters = written && parametersOf(written, tags);
  const takesBlock = written?.showsBlock || parameters?.list.some(({ kind }) => kind === "block");
  const showsBlock = takesBlock || describesBlock(tags);
  if (!parameters) return [{ parameters, showsBlock, tags }];
  checkParamNames(resolver, tags, [openSignature({ ...definition, parameters }), openSignature(definition)]);
  const shorter = { ...parameters, list: parameters.list.filter((param) => !isOptionalAfterRest(param)) };
  const variants = shorter.list.length < parameters.list.length ? [shorter, parameters] : [parameters];
  const accepted = variants.filter((variant) => fits(variant, definition.parameters));
  if (accepted.length === 0) return [{ parameters: undefined, showsBlock, tags }];
  return accepted.map((variant) => ({ parameters: variant, showsBlock, tags }));
}

function parametersOf({ parameters }: WrittenSignature, tags: readonly PlacedTag[]): Parameters | undefined {
  return parameters ?? (tags.some(({ tag }) => tag.name === "param") ? undefined : NO_PARAMETERS);
}

/** Whether the code accepts the calls that the overload describes. */
function fits({ list: documented }: Parameters, code: Parameters | undefined): boolean {
  if (!code || code.forwards) return true;
  const stated = countsOf(documented);
  const actual = countsOf(code.list);
  // Documentation often shows keywords as a last hash, and a last hash as keywords.
  const extra = Number(stated.keywords && !actual.keywords) - Number(actual.keywords && !stated.keywords);
  if (stated.least + Math.max(extra, 0) < actual.least || stated.most + extra > actual.most) return false;
  const keywords = (list: readonly Parameter[]): string[] => list.filter(isKeyword).map(({ name }) => name);
  const takesAny = !actual.keywords || code.list.some(({ kind }) => kind === "keywordRest");
  return (
    code.list.every(({ kind, name }) => kind !== "keyword" || keywords(documented).includes(name)) &&
    (takesAny || keywords(documented).every((name) => keywords(code.list).includes(name)))
  );
}

function countsOf(list: readonly Parameter[]): { least: number; most: number; keywords: boolean } {
  const count = (...kinds: Parameter["kind"][]): number =>
    list.filter(({ kind }) => kinds.includes(kind)).length;
  const least = count("required", "trailing");
  return {
    least,
    most: count("rest") > 0 ? Infinity : least + count("optional"),
    keywords: count("keyword", "optionalKeyword", "keywordRest") > 0,
  };
}
