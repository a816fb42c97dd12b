/** Inline RBS, as rbs, rbs-inline and Sorbet read it. */
import type { MethodFact } from "../../collect/facts";
import type { Decorated, Dialect, MethodReading, ValueFact } from "../../merge/annotate/dialect";
import type { TypeResolver } from "../../merge/annotate/resolver";
import { genericOf, type TypeSite, typeSiteAt } from "../../merge/annotate/type-site";
import type { MethodModel, ModuleModel, Slot } from "../../model/model";
import type { Resolution } from "../../model/project";
import type { Side, UseClause } from "../../rbs/ast";
import { importedName } from "../../rbs/use-clauses";
import type { SourceFile } from "../../text/source";
import type { Plugin } from "../plugin";
import { castsIn, resolvers } from "./casts";
import { collectInlineDirectives } from "./collect";
import { readInline, shareOf } from "./comments";
import { useClausesIn } from "./directives";
import { withoutAnnotations } from "./doc";
import { type AnnotatedOpening, readHeader, typeHeader } from "./headers";
import { inlineSignatures, offerInlineSlots } from "./methods";
import { annotateModuleAlias } from "./module-aliases";
import { inheritOverloads } from "./overrides";
import { declaredInSource } from "./rbs-reach";
import { RBS_STYLE } from "./rbs-style";
import { SORBET_STYLE } from "./sorbet-style";

export const inline: Plugin = {
  name: "inline",
  mayHaveDirectives: (text) =>
    text.includes("@rbs") || (text.includes("#:") && /#:\s*type/.test(text)) || text.includes("=end"),
  collectComment: collectInlineDirectives,
  dialect(resolver) {
    resolvers.set(resolver.project, resolver);
    return new InlineDialect(resolver);
  },
  castsIn,
  commentStyles: { rbs: RBS_STYLE, sorbet: SORBET_STYLE },
  declaredInSource,
};

class InlineDialect implements Dialect {
  readonly notation = "inline";
  private readonly uses = new Map<SourceFile, readonly UseClause[]>();
  private readonly headers = new Map<ModuleModel, readonly AnnotatedOpening[]>();
  /** The methods that take their ancestor's overloads, and whether each has some of its own as well. */
  private readonly inheriting = new Map<MethodModel, boolean>();

  constructor(private readonly resolver: TypeResolver) {}

  /** What a file's `@rbs use` makes of a name. */
  findName(path: string, { notation, file }: TypeSite): Resolution | undefined {
    if (notation !== "inline") return undefined;
    const clauses = this.uses.get(file) ?? useClausesIn(file);
    this.uses.set(file, clauses);
    const resolve = (name: string): Resolution => this.resolver.project.resolve(name, undefined);
    const [head = ""] = path.split("::", 1);
    const imported = head && importedName(head, clauses, (name) => resolve(name).kind !== "unknown");
    return imported ? resolve(imported + path.slice(head.length)) : undefined;
  }

  declare(): void {
    const { constants, modules } = this.resolver.project;
    for (const constant of constants.values()) annotateModuleAlias(this.resolver, constant);
    for (const module of modules.values()) this.headers.set(module, readHeader(this.resolver, module));
  }

  typeHeaders(): void {
    for (const [module, headers] of this.headers) typeHeader(this.resolver, module, headers);
  }

  readMethod(method: MethodModel, definition: MethodFact): MethodReading | undefined {
    const comments = readInline(this.resolver, definition, "method", method);
    if (comments.annotations.length === 0) return undefined;
    const whole = comments.annotations.filter((annotation) => annotation.kind === "overloads");
    if (whole.some(({ inherits }) => inherits))
      this.inheriting.set(
        method,
        whole.some(({ overloads }) => overloads.length > 0),
      );
    return {
      signatures: () => inlineSignatures(this.resolver, comments, definition, genericOf(method)),
      fill: (signature) =>
        offerInlineSlots(this.resolver, comments.annotations, signature, genericOf(method)),
    };
  }

  offerValue(slot: Slot, fact: ValueFact, generic: ModuleModel | undefined, member?: Decorated): void {
    for (const annotation of readInline(this.resolver, fact, "value", member).annotations) {
      if (annotation.kind !== "type" && annotation.kind !== "return") continue;
      this.resolver.offer(
        slot,
        shareOf(fact, annotation.type),
        typeSiteAt(fact, "inline", generic, annotation.at),
      );
    }
  }

  finishSide({ methods, variables }: ModuleModel, side: Side): void {
    for (const members of [methods[side], variables[side]])
      for (const member of members.values()) member.doc = withoutAnnotations(member.doc);
  }

  finish(): void {
    const { project } = this.resolver;
    for (const members of [project.modules, project.constants])
      for (const member of members.values()) member.doc = withoutAnnotations(member.doc);
    inheritOverloads(project, this.inheriting);
  }
}
