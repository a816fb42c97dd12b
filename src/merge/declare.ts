import type { ConstantFact, EmbeddedFact, Fact, FileFacts, OpeningFact, Scope, Site } from "../collect/facts";
import { sourceFile } from "../text/source";
import { aliasedPath, type ConstantLookup } from "../model/constant-lookup";
import type { ModuleModel } from "../model/model";
import { childName, lastSegment, namespacesOf, OBJECT, prefixOf } from "../model/names";
import type { Namespace } from "../model/namespace";
import { openSlot } from "../model/slots";

/**
 * How much a name may depend on. Files come in no meaningful order, so names that need no look-up are entered
 * first (`plain`), then those whose namespace can be found (`lookup`), and last the rest (`guess`).
 */
export type Effort = "plain" | "lookup" | "guess";

type Outcome = ModuleModel | null | "later";

const NOTHING: readonly never[] = [];

const NOWHERE: Site = {
  file: sourceFile("", ""),
  at: 0,
  owner: undefined,
  side: "instance",
  nesting: undefined,
  branch: undefined,
};

/** Enters the modules, constants and types that facts define into the namespace. */
export class Declarer {
  /** Last segments of constants such as `Motor = Engine`: a `class Motor` may reopen another class. */
  private readonly possibleAliases = new Set<string>();

  constructor(
    private readonly namespace: Namespace,
    private readonly lookup: ConstantLookup,
    facts: readonly Fact[],
    private readonly ownSignatures: boolean,
  ) {
    this.moduleNamed(OBJECT, NOWHERE);
    for (const fact of facts) {
      if (fact.kind === "constant" && aliasedPath(fact)) this.possibleAliases.add(lastSegment(fact.path));
    }
  }

  /** Returns the facts that need more effort. */
  declare(facts: readonly Fact[], effort: Effort): Fact[] {
    return facts.filter((fact) => !this.declareOne(fact, effort));
  }

  private declareOne(fact: Fact, effort: Effort): boolean {
    const owner = this.nameScope(fact.owner, fact, effort);
    if (owner === "later") return false;
    if (fact.nesting !== fact.owner && this.nameScope(fact.nesting, fact, effort) === "later") return false;
    if (!owner) return true;
    if (fact.kind === "opening") this.open(owner, fact);
    else if (fact.kind === "embedded") this.declareType(owner, fact);
    else if (fact.kind === "fields") owner.fields = fact;
    else if (fact.kind === "constant") return this.declareConstant(owner, fact, effort);
    return true;
  }

  private nameScope(scope: Scope | undefined, site: Site, effort: Effort): Outcome {
    if (!scope) return this.moduleNamed(OBJECT, site);
    const known = this.namespace.meaningOf(scope);
    if (known !== undefined) return known;
    const parent = this.nameScope(scope.parent, site, effort);
    if (parent === "later") return parent;
    const outcome =
      scope.kind === "reference"
        ? this.findReference(scope, site, effort)
        : this.define(scope, parent, site, effort);
    if (outcome !== "later") this.namespace.nameScope(scope, outcome);
    return outcome;
  }

  /** An unknown module cannot be opened, since RBS must be told whether it is a class. */
  private findReference(scope: Scope, site: Site, effort: Effort): Outcome {
    if (effort === "plain") return "later";
    const found = this.lookup.resolve(scope.path, scope.parent);
    if (found.kind === "module") return this.moduleNamed(found.name, site);
    return effort === "guess" ? null : "later";
  }

  private define(scope: Scope, parent: ModuleModel | null, site: Site, effort: Effort): Outcome {
    const segment = lastSegment(scope.path);
    if (effort === "plain" && this.possibleAliases.has(segment)) return "later";
    const container = this.containerOf(scope.path, parent, scope.parent, site, effort);
    if (!container || container === "later") return container;

    const known = this.namespace.childOf(container.name, segment);
    const name = known ?? childName(container.name, segment);
    if (!known) return this.moduleNamed(name, site);
    const constant = this.namespace.constants.get(name);
    // `Name = Other` on one branch and `class Name` on another are rivals, not a reopening.
    const rival = constant?.assignments.some((assignment) => assignment.branch !== undefined);
    const existing = rival ? undefined : this.lookup.meaningOf(name);
    if (existing?.kind === "module") return this.moduleNamed(existing.name, site);
    if (effort !== "guess" && constant?.assignments.some(aliasedPath)) return "later";
    return this.moduleNamed(name, site);
  }

  /** The module in which `path` defines its last segment. */
  private containerOf(
    path: string,
    owner: ModuleModel | null,
    nesting: Scope | undefined,
    site: Site,
    effort: Effort,
  ): Outcome {
    const prefix = prefixOf(path);
    if (prefix === undefined) return owner;
    if (prefix === "") return this.moduleNamed(OBJECT, site);
    if (effort === "plain") return "later";
    const found = this.lookup.beyondConstant(this.lookup.resolve(prefix, nesting));
    if (found.kind === "module") return this.moduleNamed(found.name, site);
    if (effort === "lookup") return "later";
    if (found.kind !== "unknown") return null;
    const missing = namespacesOf(found.name).filter((name) => !this.namespace.modules.has(name));
    if (missing.some((name) => this.namespace.constants.has(name))) return null;
    for (const name of missing.reverse()) this.moduleNamed(name, site);
    return this.moduleNamed(found.name, site);
  }

  private open(module: ModuleModel, fact: OpeningFact): void {
    const source = this.namespace.declaredModule(module.name)?.source;
    // The code's own signatures follow it when a module becomes a class.
    const isDeclared = source !== undefined && !(source === "signatures" && this.ownSignatures);
    if (fact.owner.kind !== "reference" && !isDeclared && module.openings.length === 0)
      module.kind = fact.owner.kind;
    module.openings.push(fact);
  }

  private declareConstant(owner: ModuleModel, fact: ConstantFact, effort: Effort): boolean {
    const container = this.containerOf(fact.path, owner, fact.nesting, fact, effort);
    if (container === "later") return false;
    if (!container) return true;
    const name = childName(container.name, lastSegment(fact.path));
    const module = this.namespace.modules.get(name);
    const constant = this.namespace.constants.get(name);
    if (module) {
      module.computedSuperclass = true;
    } else if (constant) {
      constant.assignments.push(fact);
    } else {
      this.namespace.constants.set(name, {
        kind: "constant",
        name,
        site: fact,
        order: 0,
        doc: [],
        annotations: [],
        assignments: [fact],
        slot: openSlot(),
        aliasOf: undefined,
      });
      this.namespace.announce(name);
    }
    return true;
  }

  private declareType(owner: ModuleModel, fact: EmbeddedFact): void {
    const name = childName(owner.name, lastSegment(fact.declaration.name));
    if (this.namespace.defines(name)) return;
    const embedded = {
      kind: "embedded" as const,
      declaration: { ...fact.declaration, name },
      site: fact,
      order: 0,
    };
    owner.embedded.push(embedded);
    this.namespace.types.set(name, embedded);
    this.namespace.announce(name);
  }

  private moduleNamed(name: string, site: Site): ModuleModel {
    const known = this.namespace.modules.get(name);
    if (known) return known;
    const declared = this.namespace.declaredModule(name);
    const module: ModuleModel = {
      kind: declared?.kind === "class" ? "class" : "module",
      name,
      site,
      order: 0,
      doc: NOTHING,
      annotations: NOTHING,
      openings: [],
      typeParams: declared?.typeParams ?? NOTHING,
      superclass: undefined,
      // A constant of that name holds a class that some expression made.
      computedSuperclass: this.namespace.constants.delete(name),
      mixins: [],
      selfTypes: NOTHING,
      methods: { instance: new Map(), singleton: new Map() },
      variables: { instance: new Map(), singleton: new Map() },
      inheritedVisibility: [],
      embedded: [],
      fields: undefined,
    };
    this.namespace.modules.set(name, module);
    this.namespace.announce(name);
    return module;
  }
}

/**
 * Aliases such as `Net = ::Net unless defined?(Net)`, of a name that is also opened. They are declared after the rest,
 * or else `class Net::Client` could follow the alias before the opening has taken its place.
 */
export function fallbackAliases(facts: readonly Fact[]): Set<Fact> {
  const aliases = facts
    .filter((fact) => fact.kind === "constant")
    .filter((fact) => fact.branch && aliasedPath(fact));
  if (aliases.length === 0) return new Set();
  const opened = new Set(facts.map((fact) => fact.kind === "opening" && lastSegment(fact.owner.path)));
  return new Set(aliases.filter(({ path }) => opened.has(lastSegment(path))));
}

/** Those that name something. Any other fact matters only as the first to stand in its scopes. */
export function namingFacts(files: readonly FileFacts[]): Fact[] {
  const naming: Fact[] = [];
  let last: Fact | undefined;
  for (const { facts } of files) {
    for (const fact of facts) {
      const { kind, owner, nesting } = fact;
      const names =
        kind === "opening" ||
        kind === "constant" ||
        kind === "mixin" ||
        kind === "embedded" ||
        kind === "fields";
      if (names || owner !== last?.owner || nesting !== last?.nesting) naming.push((last = fact));
    }
  }
  return naming;
}
