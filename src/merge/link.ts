import type { Fact, MixinFact, Scope } from "../collect/facts";
import { type Diagnostic, located } from "../diagnostics/diagnostic";
import { ancestryTooDeep, conflictingKind, conflictingSuperclass, notAModule } from "../diagnostics/merge";
import type { NamedType } from "../rbs/ast";
import { named } from "../rbs/types";
import { findTooDeep, MAX_ANCESTRY_DEPTH } from "./depth";
import type { MixinModel, ModuleModel } from "../model/model";
import type { Namespace } from "../model/namespace";
import type { Resolution } from "../model/project";

type Resolve = (path: string, nesting: Scope | undefined, hidden?: string) => Resolution;

/** Resolves each module's superclass and mixins. Their type arguments stay as written until all names are known. */
export class Linker {
  private readonly mixinFacts = new Map<ModuleModel, MixinFact[]>();
  private readonly entered = new Set<Fact>();
  private readonly tooDeep = new Set<ModuleModel>();
  private readonly problems = new Map<ModuleModel, Diagnostic[]>();

  constructor(
    private readonly namespace: Namespace,
    private readonly resolve: Resolve,
  ) {}

  get diagnostics(): Diagnostic[] {
    return [...this.problems.values()].flat();
  }

  /** Takes in the mixins whose owner is known by now. Returns the modules whose links the facts bear on. */
  enter(facts: readonly Fact[]): Set<ModuleModel> {
    const touched = new Set<ModuleModel>();
    for (const fact of facts) {
      const module =
        (fact.kind === "mixin" || fact.kind === "opening") && this.namespace.moduleOf(fact.owner);
      if (!module) continue;
      touched.add(module);
      if (fact.kind !== "mixin" || this.entered.has(fact)) continue;
      this.entered.add(fact);
      const known = this.mixinFacts.get(module);
      if (known) known.push(fact);
      else this.mixinFacts.set(module, [fact]);
    }
    return touched;
  }

  /** Returns whether anything changed, since a constant may be found through an ancestor that was just linked. */
  link(module: ModuleModel): boolean {
    if (this.tooDeep.size > 0 && this.tooDeep.has(module)) return false;
    const problems: Diagnostic[] = [];
    const superclass = this.superclassOf(module, problems);
    const mixins = this.mixinsOf(module, problems);
    const changed =
      superclass?.name !== module.superclass?.name ||
      mixins.length !== module.mixins.length ||
      mixins.some((mixin, index) => mixin.module.name !== module.mixins[index]?.module.name);
    module.superclass = superclass;
    module.mixins = mixins;
    if (problems.length > 0) this.problems.set(module, problems);
    else this.problems.delete(module);
    return changed;
  }

  limitDepth(): void {
    for (const module of findTooDeep(this.namespace.modules)) {
      this.tooDeep.add(module);
      this.problems.set(module, [located(module.site, ancestryTooDeep(module.name, MAX_ANCESTRY_DEPTH))]);
      module.superclass = undefined;
      module.mixins = [];
      module.computedSuperclass = true;
    }
  }

  private superclassOf(module: ModuleModel, problems: Diagnostic[]): NamedType | undefined {
    let chosen: NamedType | undefined;
    for (const opening of module.openings) {
      const { superclass, owner, nesting } = opening;
      if (owner.kind !== "reference" && owner.kind !== module.kind) {
        problems.push(located(opening, conflictingKind(module.name, module.kind)));
        continue;
      }
      if (superclass === "computed") module.computedSuperclass = true;
      if (superclass === "computed" || !superclass) continue;

      const found = this.resolve(superclass.name, nesting, module.name);
      if (!this.isUsableAs("class", found) || found.name === module.name) {
        module.computedSuperclass = true;
        problems.push(located(opening, notAModule(superclass.name, "class")));
      } else if (chosen && chosen.name !== found.name) {
        problems.push(located(opening, conflictingSuperclass(module.name, chosen.name)));
      } else if (!chosen?.args.length) {
        chosen = named(found.name, superclass.args);
      }
    }
    return chosen;
  }

  private mixinsOf(module: ModuleModel, problems: Diagnostic[]): MixinModel[] {
    const facts = this.mixinFacts.get(module);
    if (!facts) return [];
    const mixins: MixinModel[] = [];
    const mixed = new Set<string>();
    for (const site of facts) {
      const { how, module: written, nesting } = site;
      const found: Resolution =
        written.name === "self" ? { kind: "module", name: module.name } : this.resolve(written.name, nesting);
      const key = how === "include" ? found.name : how + found.name;
      if (!this.isUsableAs("module", found)) problems.push(located(site, notAModule(written.name, "module")));
      else if (mixed.size < mixed.add(key).size)
        mixins.push({
          how,
          goesFirst: site.goesFirst,
          module: named(found.name, written.args),
          site,
          order: 0,
        });
    }
    return mixins;
  }

  private isUsableAs(kind: "class" | "module", found: Resolution): boolean {
    if (found.kind === "unknown") return true;
    if (found.kind === "type") return kind === "module" && /::_[^:]*$/.test(found.name);
    if (found.kind === "constant") return false;
    const module = this.namespace.modules.get(found.name);
    const known = module?.openings.length ? module : this.namespace.declaredModule(found.name);
    // A namespace that the code only mentions may be either.
    return !known || known.kind === kind;
  }
}
