/** YARD's tags and directives. */
import type { MethodFact } from "../../collect/facts";
import type { Decorated, Dialect, MethodReading } from "../../merge/annotate/dialect";
import { declareTypeParams } from "../../merge/annotate/headers";
import type { TypeResolver } from "../../merge/annotate/resolver";
import { valueSlotsOf } from "../../merge/annotate/signatures";
import { genericOf, typeSiteInside } from "../../merge/annotate/type-site";
import { openSignature } from "../../merge/stated-types";
import type { MethodModel, Signature } from "../../model/model";
import type { Plugin } from "../plugin";
import { dropAssumedWriter, offerTags, typeSetter } from "./attributes";
import { type PlacedTag, YardComments } from "./comments";
import { collectYardDirectives } from "./directives";
import { describeCall } from "./dsl-calls";
import { readTypeParams } from "./fields";
import { YardNames } from "./names";
import { yardSignatures } from "./overloads";
import { checkParamNames, offerYardTags } from "./params";
import { readTags } from "./tags";

const DIRECTIVE = /@(?<=#[ \t]*@)(?:!|attr|macro|method|scope|visibility)/;

export const yard: Plugin = {
  name: "yard",
  mayHaveDirectives: (text) =>
    DIRECTIVE.test(text) ||
    text.includes("=end") ||
    (text.includes("@param") && (text.includes("Struct") || text.includes("Data"))),
  collectComment(lines, context, below) {
    collectYardDirectives(lines, context, below);
    return false;
  },
  afterReplay: describeCall,
  dialect: yardDialect,
};

function yardDialect(resolver: TypeResolver): Dialect {
  const names = new YardNames(resolver);
  const comments = new YardComments(resolver);
  return {
    notation: "yard",
    findName(path, { notation }, found) {
      const isFound = found.kind === "constant" ? found.model?.aliasOf : found.kind !== "unknown";
      return notation === "yard" && !isFound ? names.uniqueMatch(path) : undefined;
    },
    typeOfName(type, written, where, { kind }) {
      if (where.notation !== "yard") return undefined;
      if (kind === "unknown") return names.unknown(type, written, where);
      if (kind !== "module" || type.kind !== "named") return undefined;
      return type.args.length > 0 ? names.applied(type, written) : names.baseClassIn(type.name);
    },
    declare() {
      for (const module of resolver.project.modules.values())
        for (const opening of module.openings)
          declareTypeParams(
            resolver,
            module,
            readTypeParams(readTags(opening.comments.above)),
            typeSiteInside(opening, "yard", module),
          );
    },
    typeHeaders() {
      for (const module of resolver.project.modules.values())
        for (const opening of module.openings) deprecate(module, comments.tagsOf(opening, undefined));
    },
    readMethod: (method, definition, directive) =>
      readMethod(resolver, comments, method, definition, directive),
    offerValue(slot, fact, generic, member) {
      const tags =
        fact.kind === "variable" && fact.comments.above.length === 0 ? [] : comments.tagsOf(fact, generic);
      if (tags.length > 0) offerTags(resolver, slot, tags, fact);
      if (member) deprecate(member, tags);
    },
    finishSide(module, side, descriptions) {
      const callables = module.methods[side];
      for (const [name, fact] of descriptions) {
        dropAssumedWriter(fact, module, callables);
        // YARD documents a name, so a `def` that replaces an attribute takes its type.
        const method = callables.get(name);
        if (fact.kind !== "attribute" || fact.statedBy || method?.kind !== "method") continue;
        for (const slot of valueSlotsOf(method))
          offerTags(resolver, slot, comments.tagsOf(fact, genericOf(method)), fact);
      }
      for (const callable of callables.values()) {
        if (callable.kind === "alias") deprecate(callable, comments.tagsOf(callable.definition, undefined));
        else if (callable.name.endsWith("=")) typeSetter(callable, callables.get(callable.name.slice(0, -1)));
      }
    },
  };
}

function readMethod(
  resolver: TypeResolver,
  comments: YardComments,
  method: MethodModel,
  definition: MethodFact,
  directive: MethodFact | undefined,
): MethodReading | undefined {
  const own = comments.tagsOf(definition, genericOf(method));
  if (own.length === 0 && !directive) return undefined;
  const tags =
    directive && !definition.statedBy ? [...own, ...comments.tagsOf(directive, genericOf(method))] : own;
  deprecate(method, tags);
  // A directive may know the parameters of a method that a macro makes.
  const shaped =
    !definition.parameters && !definition.overloads && directive?.parameters ? directive : definition;
  let overloads: Signature[] = [];
  return {
    signatures(isShaped) {
      if (!isShaped) overloads = yardSignatures(resolver, comments, tags, shaped);
      if (!definition.generated || definition.statedBy)
        checkParamNames(resolver, own, [openSignature(definition), ...overloads]);
      return isShaped || overloads.length > 0 || shaped === definition ? overloads : [openSignature(shaped)];
    },
    fill(signature, isShaped) {
      if (overloads.length === 0)
        offerYardTags(resolver, tags, { signature, parameters: shaped.parameters, reshapable: !isShaped });
    },
  };
}

function deprecate(member: Decorated, tags: readonly PlacedTag[]): void {
  if (!tags.some(({ tag }) => tag.name === "deprecated")) return;
  if (!member.annotations.some((text) => text.startsWith("deprecated")))
    member.annotations = [...member.annotations, "deprecated"];
}
