import { intern } from "../../wasm/intern";
import { unknownMethod } from "../collect/definitions";
import type { AliasFact, AttributeFact, Branch, ChangeFact, MethodFact, Site } from "../collect/facts";
import type { Side, Visibility } from "../rbs/ast";
import type { AliasModel, AttributeModel, CallableModel, MethodModel, ModuleModel } from "../model/model";
import { openSlot } from "../model/slots";

/** The methods of one side of one module, changed statement by statement as Ruby would. */
export class CallableTable {
  private readonly table: Map<string, CallableModel>;
  private aliasesByTarget: Map<string, AliasModel[]> | undefined = undefined;
  /** Changes of visibility whose method is inherited, or is defined in a file that comes later. */
  private waiting: Map<string, { visibility: Visibility; site: Site; order: number }> | undefined;

  constructor(
    private readonly owner: ModuleModel,
    private readonly side: Side,
  ) {
    this.table = owner.methods[side];
  }

  defineMethod(fact: MethodFact, order: number, visibility: Visibility): void {
    this.put(this.method(fact.name, [fact], fact, order, visibility));
  }

  defineAttribute(fact: AttributeFact, order: number): void {
    const { name, access, visibility } = fact;
    const slot = openSlot();
    const doc = docOf(fact);
    const { owner, side } = this;
    const half = (kind: AttributeModel["kind"], name: string): AttributeModel => ({
      kind,
      name,
      owner,
      side,
      visibility,
      site: fact,
      order,
      doc,
      annotations: NONE,
      definition: fact,
      slot,
    });
    if (access !== "writer") this.put(half("reader", name));
    if (access !== "reader") this.put(half("writer", intern(`${name}=`)));
  }

  defineAlias(fact: AliasFact, order: number): void {
    const aliased = this.table.get(fact.target);
    const target = aliased?.kind === "alias" ? aliased.target : fact.target;
    if (target === fact.name) return;
    const { owner, side } = this;
    const visibility = aliased?.visibility ?? "public";
    const alias: AliasModel = {
      kind: "alias",
      name: fact.name,
      owner,
      side,
      visibility,
      site: fact,
      order,
      doc: docOf(fact),
      annotations: NONE,
      definition: fact,
      target,
    };
    this.put(alias);
    this.aliasesByTarget ??= new Map();
    this.aliasesByTarget.set(target, [...(this.aliasesByTarget.get(target) ?? []), alias]);
  }

  setVisibility(site: ChangeFact, order: number, visibility: Visibility): void {
    const callable = this.table.get(site.name);
    if (callable) callable.visibility = visibility;
    else (this.waiting ??= new Map()).set(site.name, { visibility, site, order });
  }

  remove(fact: ChangeFact): void {
    const callable = this.table.get(fact.name);
    if (!callable || !runsWhenever(fact, callable.site)) return;
    this.detachAliases(fact.name, fact);
    this.table.delete(fact.name);
  }

  /** `module_function :name`: this table gets a public copy of the other's method. */
  copyFrom(other: CallableTable, fact: ChangeFact, order: number): void {
    const named = other.table.get(fact.name);
    const original = named?.kind === "alias" ? other.table.get(named.target) : named;
    this.put(
      this.copyOf(original, {
        ...this.common(fact.name, named?.site ?? fact, named?.order ?? order, "public"),
      }),
    );
  }

  finish(): void {
    for (const [name, change] of this.waiting ?? []) {
      const callable = this.table.get(name);
      if (!callable) this.owner.inheritedVisibility.push({ name, side: this.side, ...change });
      else if (callable.site.file !== change.site.file) callable.visibility = change.visibility;
    }
  }

  private put(next: CallableModel): void {
    const earlier = this.table.get(next.name);
    if (earlier && isGenerated(next) && !isGenerated(earlier) && earlier.kind !== "alias") return;
    if (earlier && isGenerated(earlier) === isGenerated(next) && this.keepBoth(earlier, next)) return;
    this.detachAliases(next.name, next.site);
    this.table.set(next.name, next);
  }

  /** Where the earlier definition may still be the one in force, the two become overloads. */
  private keepBoth(earlier: CallableModel, next: CallableModel): boolean {
    const surviving = this.definitionsOf(earlier).filter((definition) =>
      earlier.kind === "method"
        ? !runsWhenever(next.site, definition)
        : !runsWhenever(next.site, earlier.site),
    );
    if (surviving.length === 0) return false;
    const definitions = [...surviving, ...this.definitionsOf(next)];
    const merged = this.method(next.name, definitions, earlier.site, earlier.order, earlier.visibility);
    merged.doc = earlier.doc.length > 0 ? earlier.doc : next.doc;
    this.table.set(next.name, merged);
    return true;
  }

  private definitionsOf(callable: CallableModel): readonly MethodFact[] {
    const method = callable.kind === "alias" ? this.table.get(callable.target) : callable;
    return method?.kind === "method" ? method.definitions : [];
  }

  /** An alias holds on to the method that it was made from, so it must not follow its target's name to a new one. */
  private detachAliases(target: string, replacement: Site): void {
    const aliases = this.aliasesByTarget?.get(target);
    if (!aliases) return;
    const original = this.table.get(target);
    const stay = aliases.filter((alias) => {
      if (this.table.get(alias.name) !== alias) return false;
      if (!original && alias.site.file !== replacement.file) return true;
      this.table.set(alias.name, this.copyOf(original, alias, target));
      return false;
    });
    this.aliasesByTarget?.set(target, stay);
  }

  private copyOf(original: CallableModel | undefined, as: Common, inheritedName?: string): CallableModel {
    const { name, site, order, visibility, doc } = as;
    if (original?.kind === "reader" || original?.kind === "writer") {
      if (original.kind === "reader" || name.endsWith("="))
        return { ...original, ...this.common(name, site, order, visibility) };
    }
    const method = original?.kind === "method" ? original : undefined;
    const copy = this.method(
      name,
      method?.definitions ?? [unknownMethod(site, name)],
      site,
      order,
      visibility,
    );
    copy.doc = doc;
    copy.copyOf = method ? method.copyOf : inheritedName;
    return copy;
  }

  private method(
    name: string,
    definitions: MethodFact[],
    site: Site,
    order: number,
    visibility: Visibility,
  ): MethodModel {
    const { owner, side } = this;
    const doc = docOf(site);
    return {
      kind: "method",
      name,
      owner,
      side,
      visibility,
      site,
      order,
      doc,
      annotations: NONE,
      definitions,
      signatures: [],
      copyOf: undefined,
    };
  }

  private common(name: string, site: Site, order: number, visibility: Visibility): Common {
    return {
      name,
      owner: this.owner,
      side: this.side,
      visibility,
      site,
      order,
      doc: docOf(site),
      annotations: NONE,
    };
  }
}

type Common = Omit<AliasModel, "kind" | "definition" | "target">;

const NONE: readonly string[] = [];

export function docOf(site: Site & Partial<Pick<MethodFact, "comments">>): readonly string[] {
  return site.comments?.above.length ? site.comments.above.map((line) => line.text) : NONE;
}

function isGenerated(callable: CallableModel): boolean {
  if (callable.kind === "method") return callable.definitions.every((definition) => definition.generated);
  return callable.kind !== "alias" && callable.definition.generated;
}

function runsWhenever(later: Site, earlier: Site): boolean {
  let branch: Branch | undefined = earlier.branch;
  while (branch && branch !== later.branch) branch = branch.parent;
  return branch === later.branch;
}
