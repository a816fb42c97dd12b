/** Compares what the source says of a module with what Ruby says, and mends the facts where they differ. */
import { NO_COMMENTS } from "../collect/comments";
import type { Fact, MethodFact, Scope } from "../collect/facts";
import type { CallableModel, ModuleModel } from "../model/model";
import { childName, OBJECT } from "../model/names";
import type { Project } from "../model/project";
import { named } from "../rbs/types";
import type { Parameter } from "../ruby/ast";
import { type Definitions, isAt } from "./definitions";
import {
  keywordInitMethod,
  parametersOf,
  fieldFacts,
  reflectedMethod,
  relocated,
  siteIn,
} from "./reflected-facts";
import type { ReportedMethod, ReportedModule } from "./report";

export class Corrections {
  /** To be applied after all of the source's facts. */
  readonly added: Fact[] = [];
  /** What to put in the place of some of the source's facts. */
  readonly replaced = new Map<Fact, Fact[]>();

  /** `draft` is the merge of the source alone. */
  constructor(
    private readonly draft: Project,
    private readonly definitions: Definitions,
    /** The names of the reported Struct and Data classes. */
    private readonly withFields: ReadonlySet<string | undefined>,
  ) {}

  correct(reported: ReportedModule, owner: Scope): void {
    const coded = this.draft.modules.get(`::${reported.name}`);
    this.correctHeader(reported, coded, owner);
    this.correctMixins(reported, coded, owner);
    this.correctFields(reported, coded, owner);
    for (const method of methodsToCheck(reported)) this.correctMethod(method, coded, owner);
    for (const { name } of reported.constants) {
      const absolute = childName(`::${reported.name}`, name);
      if (this.draft.constants.has(absolute) || this.draft.modules.has(absolute)) continue;
      this.added.push({
        kind: "constant",
        ...siteIn(owner),
        path: name,
        value: undefined,
        comments: NO_COMMENTS,
      });
    }
  }

  /** Adds the methods that `merged`, which has the corrections so far, lacks. */
  complete(reported: ReportedModule, merged: Project, owner: Scope): void {
    const module = merged.modules.get(`::${reported.name}`);
    for (const method of methodsToCheck(reported)) {
      if (!module?.methods[method.side].has(method.name)) this.correctMethod(method, module, owner);
    }
  }

  private correctHeader(reported: ReportedModule, coded: ModuleModel | undefined, owner: Scope): void {
    const superclass = reported.superclass === undefined ? OBJECT : `::${reported.superclass}`;
    const agrees =
      coded?.kind === reported.kind &&
      !coded.computedSuperclass &&
      (coded.superclass?.name ?? OBJECT) === superclass;
    if (agrees && coded.openings.length > 0) return;
    for (const opening of coded?.openings ?? [])
      this.replaced.set(opening, [{ ...opening, superclass: undefined }]);
    // The source may show only `Name = expression`.
    const assignments = this.draft.constants.get(`::${reported.name}`)?.assignments ?? [];
    for (const assignment of assignments) this.replaced.set(assignment, []);
    this.added.push({
      kind: "opening",
      ...siteIn(owner),
      superclass: superclass === OBJECT ? undefined : named(superclass),
      comments: assignments[0]?.comments ?? NO_COMMENTS,
    });
  }

  private correctFields(reported: ReportedModule, coded: ModuleModel | undefined, owner: Scope): void {
    const { fields, superclass } = reported;
    if (!fields) return;
    const isInherited = this.withFields.has(superclass) || this.draft.modules.get(`::${superclass}`)?.fields;
    if (!coded?.fields && !isInherited) this.added.push(...fieldFacts(fields, owner));
    if (!fields.readOnly) this.added.push(keywordInitMethod(owner));
  }

  /** Their order decides which method wins, so where one is wrong or missing, all are stated anew. */
  private correctMixins(reported: ReportedModule, coded: ModuleModel | undefined, owner: Scope): void {
    const written = coded?.mixins.filter(({ module }) => !module.name.includes("::_")) ?? [];
    const actual = reported.mixins.map(({ how, name }) => ({
      how,
      name: `::${name}`,
      site: written.find((mixin) => mixin.how === how && mixin.module.name === `::${name}`)?.site,
    }));
    const allTrue = written.every(({ module }) => reported.ancestors.includes(module.name.slice(2)));
    if (allTrue && actual.every(({ site }) => site)) return;
    for (const { site } of written) this.replaced.set(site, []);
    for (const { how, name, site } of actual) {
      const module = named(name, site?.module.args);
      this.added.push({
        kind: "mixin",
        ...siteIn(owner),
        comments: NO_COMMENTS,
        ...site,
        owner,
        how,
        module,
      });
    }
  }

  private correctMethod(method: ReportedMethod, module: ModuleModel | undefined, owner: Scope): void {
    const { name, side, visibility, originalName } = method;
    const coded = module?.methods[side].get(name);
    if (!coded && module?.inheritedVisibility.some((change) => change.name === name && change.side === side))
      return;
    const definition = this.definitions.of(method);
    const site = siteIn(owner, side);
    if (coded && describes(coded, method, definition?.generated === false)) {
      if (coded.visibility === visibility) return;
    } else if (method.isAlias && originalName !== undefined) {
      this.added.push({ kind: "alias", ...site, name, target: originalName, comments: NO_COMMENTS });
    } else {
      const [collected, ...variables] = this.definitions.collectInto(owner, method);
      const fact = definition ?? (collected?.kind === "method" ? collected : undefined);
      this.added.push(fact ? relocated(fact, method, owner) : reflectedMethod(method, owner), ...variables);
    }
    this.added.push({ kind: "change", ...site, name, change: visibility });
  }
}

function methodsToCheck({ methods, fields }: ReportedModule): ReportedMethod[] {
  // The merge derives the built-in methods of a Struct or Data class from its members.
  const own = methods.filter((method) => !fields || method.location || method.isAlias);
  // Aliases go last, since redefining a target afterwards would part the two.
  return [...own.filter((method) => !method.isAlias), ...own.filter((method) => method.isAlias)];
}

/** `isWrittenOut`: the source has a plain definition where Ruby locates the method. */
function describes(coded: CallableModel, method: ReportedMethod, isWrittenOut: boolean): boolean {
  if (coded.kind === "alias") return method.originalName !== undefined || isWrapper(method);
  if (coded.kind !== "method") return !isWrittenOut || isAt(coded.site, method.location);
  return coded.definitions.every((definition) =>
    isWrittenOut ? isAt(definition, method.location) : isWrapper(method) || takesTheSame(definition, method),
  );
}

/** As Sorbet's runtime checks, memoizers and delegators make them: the source says more than reflection. */
function isWrapper(method: ReportedMethod): boolean {
  return method.parameters[0]?.kind === "rest" && method.location !== undefined;
}

function takesTheSame({ parameters, generated }: MethodFact, method: ReportedMethod): boolean {
  const shapeOf = (list: readonly Parameter[]): string =>
    list
      .flatMap(({ kind }) => (kind === "block" ? [] : [kind]))
      .sort()
      .join();
  if (!parameters || parameters.forwards) return generated;
  return shapeOf(parameters.list) === shapeOf(parametersOf(method));
}
