import type { ChangeFact, ConstantFact, Fact, OpeningFact, VariableFact } from "../collect/facts";
import { located } from "../diagnostics/diagnostic";
import { unknownOwner } from "../diagnostics/merge";
import type { Side } from "../rbs/ast";
import { CallableTable, docOf } from "./callables";
import type { MergedProject } from "./merged-project";
import type { ModuleModel } from "../model/model";
import { foldedName, lastSegment } from "../model/names";
import { openSlot } from "../model/slots";

/** Applies every fact in order, each followed by its expansion, and so gives the modules their members. */
export function mergeMembers(project: MergedProject, expansions: ReadonlyMap<Fact, readonly Fact[]>): void {
  const merger = new MemberMerger(project, expansions);
  for (const { facts } of project.files) merger.apply(facts);
  merger.finish();
}

class MemberMerger {
  private readonly tables = new Map<ModuleModel, Record<Side, CallableTable>>();
  /** Of the facts whose models exist already. */
  private readonly orders = new Map<Fact | object, number>();
  private readonly reported = new Set<object | undefined>();
  private order = 0;

  constructor(
    private readonly project: MergedProject,
    private readonly expansions: ReadonlyMap<Fact, readonly Fact[]>,
  ) {}

  apply(facts: readonly Fact[]): void {
    for (const fact of facts) {
      const owner = this.project.moduleOf(fact.owner);
      if (owner) this.applyOne(fact, owner, ++this.order);
      else this.reportLost(fact);
      const expansion = this.expansions.get(fact);
      if (expansion) this.apply(expansion);
    }
  }

  finish(): void {
    for (const { instance, singleton } of this.tables.values()) {
      instance.finish();
      singleton.finish();
    }
    for (const module of this.project.modules.values()) {
      module.openings.sort((a, b) => this.orderOf(a) - this.orderOf(b));
      const own = module.openings.filter(({ file }) => !file.isEvidence);
      const home = homeOf(module.name, own) ?? module.openings[0];
      if (home) {
        module.site = home;
        module.doc = firstDoc([home, ...own]);
      }
      module.order = this.orderOf(module.openings[0] ?? module.site);
      for (const part of [...module.mixins, ...module.embedded]) part.order = this.orderOf(part.site);
    }
    for (const constant of this.project.constants.values()) {
      constant.assignments.sort((a, b) => this.orderOf(a) - this.orderOf(b));
      constant.site = constant.assignments[0] ?? constant.site;
      constant.order = this.orderOf(constant.site);
      constant.doc = firstDoc(constant.assignments.filter(({ file }) => !file.isEvidence));
      const target = this.project.lookup.targetOf(constant);
      if (target?.kind === "module") constant.aliasOf = target.name;
    }
  }

  private applyOne(fact: Fact, owner: ModuleModel, order: number): void {
    if (fact.file.isEvidence && altersOwnMethod(fact, owner)) return;
    switch (fact.kind) {
      case "method":
        this.tableOf(owner, fact.side).defineMethod(
          fact,
          order,
          fact.moduleFunction ? "private" : fact.visibility,
        );
        if (fact.moduleFunction) this.tablesOf(owner).singleton.defineMethod(fact, order, "public");
        return;
      case "attribute":
        return this.tableOf(owner, fact.side).defineAttribute(fact, order);
      case "alias":
        return this.tableOf(owner, fact.side).defineAlias(fact, order);
      case "change":
        return this.change(fact, owner, order);
      case "variable":
        return this.assign(fact, owner, order);
      case "body":
        this.project.bodies.push(fact);
        return;
      case "unnamed":
        this.project.unnamed.push(fact);
        return;
      case "opening":
      case "constant":
      case "mixin":
      case "embedded":
        this.orders.set(fact, order);
        return;
      case "fields":
      case "deferred":
        return;
    }
  }

  private change(fact: ChangeFact, owner: ModuleModel, order: number): void {
    const tables = this.tablesOf(owner);
    if (fact.change === "remove" || fact.change === "undefine") {
      tables[fact.side].remove(fact);
    } else if (fact.change === "moduleFunction") {
      tables.singleton.copyFrom(tables.instance, fact, order);
      tables.instance.setVisibility(fact, order, "private");
    } else {
      tables[fact.side].setVisibility(fact, order, fact.change);
    }
  }

  private assign(fact: VariableFact, inside: ModuleModel, order: number): void {
    const { name } = fact;
    const owner = name.startsWith("$") ? (this.project.moduleOf(undefined) ?? inside) : inside;
    const side = name.startsWith("$") || name.startsWith("@@") ? "instance" : fact.side;
    const known = owner.variables[side].get(name);
    if (known) {
      known.assignments.push(fact);
      if (known.doc.length === 0 && !fact.file.isEvidence) known.doc = docOf(fact);
      return;
    }
    owner.variables[side].set(name, {
      kind: "variable",
      name,
      owner,
      side,
      site: fact,
      order,
      doc: docOf(fact),
      annotations: [],
      assignments: [fact],
      slot: openSlot(),
    });
  }

  private reportLost(fact: Fact): void {
    const declares = fact.kind === "method" || fact.kind === "opening" || fact.kind === "mixin";
    if (!declares || !fact.owner || this.reported.has(fact.owner)) return;
    this.reported.add(fact.owner);
    this.project.diagnostics.push(located(fact, unknownOwner(fact.owner.path)));
  }

  private tableOf(module: ModuleModel, side: Side): CallableTable {
    const tables = this.tablesOf(module);
    return side === "instance" ? tables.instance : tables.singleton;
  }

  private tablesOf(module: ModuleModel): Record<Side, CallableTable> {
    let tables = this.tables.get(module);
    if (!tables) {
      tables = {
        instance: new CallableTable(module, "instance"),
        singleton: new CallableTable(module, "singleton"),
      };
      this.tables.set(module, tables);
    }
    return tables;
  }

  private orderOf(fact: object): number {
    return this.orders.get(fact) ?? this.order;
  }
}

/** A test may replace a method of the code, or make it public. The code's own is the one to declare. */
function altersOwnMethod(fact: Fact, { methods }: ModuleModel): boolean {
  if (fact.kind === "variable" || !("name" in fact)) return false;
  const names =
    fact.kind === "attribute" && fact.access !== "reader" ? [fact.name, `${fact.name}=`] : [fact.name];
  return names.some((name) => methods[fact.side].get(name)?.site.file.isEvidence === false);
}

function firstDoc(facts: readonly (ConstantFact | OpeningFact)[]): readonly string[] {
  const documented = facts.find(({ comments }) => comments.above.length > 0);
  return documented ? docOf(documented) : [];
}

const FILE_NAME = /(?<=^|[/\\])[^/\\]*$/;

/** The opening that a reader would call the module's definition, rather than a namespace around something else. */
function homeOf(name: string, openings: readonly OpeningFact[]): OpeningFact | undefined {
  if (openings.length < 2) return openings[0];
  const inheriting = openings.find((opening) => opening.superclass);
  if (inheriting) return inheriting;
  const fileName = `${foldedName(lastSegment(name))}.rb`;
  const named = openings.filter(({ file }) => foldedName(FILE_NAME.exec(file.path)?.[0] ?? "") === fileName);
  named.sort((a, b) => a.file.path.length - b.file.path.length);
  return named[0] ?? openings[0];
}
