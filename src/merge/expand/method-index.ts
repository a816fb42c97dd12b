/** The project's methods while macros are being expanded, which is before the merge has given modules their members. */
import type { AliasFact, AttributeFact, ChangeFact, Fact, MethodFact } from "../../collect/facts";
import type { ProjectMethod } from "../../collect/knowledge";
import type { Ancestor } from "../../environment/declared";
import { firstAlong } from "../../model/method-lookup";
import type { Side, Visibility } from "../../rbs/ast";
import type { Place } from "../../text/source";
import type { Project } from "../../model/project";

interface IndexedMethod {
  name: string;
  visibility: Visibility;
  generated: boolean;
  place: Place;
  /** Absent where there is no code to run, as for an attribute. */
  code: ProjectMethod | undefined;
}

type Table = Map<string, IndexedMethod>;

export class MethodIndex {
  private readonly ofInstances = new Map<string, Table>();
  private readonly ofSingletons = new Map<string, Table>();
  /** Of any module, which spares most calls a walk through the ancestors. */
  private readonly names = new Set<string>();

  constructor(private readonly project: Project) {}

  add(fact: Fact): void {
    const { kind } = fact;
    if (kind !== "method" && kind !== "attribute" && kind !== "alias" && kind !== "change") return;
    const holder = this.project.moduleOf(fact.owner)?.name;
    if (holder === undefined) return;
    if (kind === "change") this.change(fact, holder);
    else if (kind === "alias") this.alias(fact, holder);
    else this.define(fact, holder);
  }

  instanceMethodsOf(module: string): Iterable<IndexedMethod> {
    return this.ofInstances.get(module)?.values() ?? [];
  }

  find(module: string, side: Side, name: string, after?: ProjectMethod): IndexedMethod | undefined {
    if (!this.names.has(name)) return undefined;
    const ancestors = this.project.ancestors(module, side);
    const caller = after && ancestors.find((ancestor) => this.methodIn(ancestor, name)?.code === after);
    return after && !caller ? undefined : firstAlong(ancestors, name, this.methodIn, caller);
  }

  private readonly methodIn = ({ name, side }: Ancestor, method: string): IndexedMethod | undefined =>
    this.tablesOf(side).get(name)?.get(method);

  private define(fact: MethodFact | AttributeFact, holder: string): void {
    const { name, side, visibility, generated } = fact;
    if (fact.kind === "attribute") {
      const method = { name, visibility, generated, place: fact, code: undefined };
      if (fact.access !== "writer") this.put(holder, side, method);
      if (fact.access !== "reader") this.put(holder, side, { ...method, name: `${name}=` });
      return;
    }
    const method = { name, visibility, generated, place: fact, code: { fact, holder } };
    this.put(holder, side, method);
    if (fact.moduleFunction) this.put(holder, "singleton", { ...method, visibility: "public" });
  }

  private alias(fact: AliasFact, holder: string): void {
    const { name, side, target } = fact;
    const original = this.tableOf(holder, side).get(target);
    this.put(holder, side, {
      visibility: "public",
      generated: false,
      code: undefined,
      ...original,
      name,
      place: fact,
    });
  }

  private change({ name, side, change }: ChangeFact, holder: string): void {
    const table = this.tableOf(holder, side);
    const method = table.get(name);
    if (!method) return;
    if (change === "moduleFunction") this.put(holder, "singleton", { ...method, visibility: "public" });
    if (change === "remove" || change === "undefine") table.delete(name);
    else method.visibility = change === "public" ? "public" : "private";
  }

  private put(holder: string, side: Side, method: IndexedMethod): void {
    const table = this.tableOf(holder, side);
    this.names.add(method.name);
    if (!method.generated || table.get(method.name)?.generated !== false) table.set(method.name, method);
  }

  private tablesOf(side: Side): Map<string, Table> {
    return side === "instance" ? this.ofInstances : this.ofSingletons;
  }

  private tableOf(holder: string, side: Side): Table {
    let table = this.tablesOf(side).get(holder);
    if (!table) this.tablesOf(side).set(holder, (table = new Map()));
    return table;
  }
}
