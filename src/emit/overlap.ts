import { findModule, type DeclaredMethod, type Provenance } from "../environment/declared";
import { isFromSignatureFile } from "../merge/existing-signatures";
import type { ModuleModel } from "../model/model";
import { namespacesOf } from "../model/names";
import type { Project } from "../model/project";
import type { Side } from "../rbs/ast";

/**
 * How the output stands to something that the environment declares as well.
 * `none`: it may declare it freely. `subtracted`: the user asked to leave it out.
 * `beside`: both will be loaded together, so it must not be declared a second time.
 */
export type Overlap = "none" | "subtracted" | "beside";

/** Tells signatures of this very code, which the output replaces, from those of code that it only patches. */
export class Overlaps {
  /** By top-level name: how many more of the signature files' methods the code lacks than defines. */
  private readonly surplus = new Map<string, number>();

  constructor(
    private readonly project: Project,
    private readonly subtract: boolean,
  ) {
    if (!project.ownSignatures) for (const module of project.modules.values()) this.count(module);
  }

  /** `name` is that of the declaration, or of the module that holds the member. */
  of(declared: Provenance | undefined, name: string): Overlap {
    if (!declared) return "none";
    if (!isFromSignatureFile(declared)) return "beside";
    if (this.subtract) return "subtracted";
    if (this.project.ownSignatures) return declared.source === "signatures" ? "none" : "beside";
    const surplus = this.surplus.get(rootOf(name));
    return surplus === undefined || surplus < 0 ? "none" : "beside";
  }

  /** The declaration that a method of the code's would collide with. An included interface's counts as the module's. */
  declaredMethod(module: string, side: Side, name: string): DeclaredMethod | undefined {
    const { environment } = this.project;
    const own = findModule(environment, module)?.methods(side).get(name);
    if (own) return this.subtract && own.addition && isFromSignatureFile(own.addition) ? own.addition : own;
    for (const mixin of this.project.shapeOf(module)?.mixins ?? []) {
      if (!mixin.module.name.includes("::_") || (mixin.how === "extend") !== (side === "singleton")) continue;
      const inherited = this.project.findMethod(mixin.module.name, "instance", name)?.declared;
      if (inherited) return { ...inherited, source: "core" };
    }
    return undefined;
  }

  private count(module: ModuleModel): void {
    const declared = findModule(this.project.environment, module.name);
    if (
      !declared ||
      module.methods.instance.size + module.methods.singleton.size + module.openings.length === 0
    )
      return;
    const root = rootOf(module.name);
    for (const side of ["instance", "singleton"] as const) {
      for (const method of declared.methods(side).values()) {
        if (!isFromSignatureFile(method)) continue;
        this.surplus.set(
          root,
          (this.surplus.get(root) ?? 0) + (module.methods[side].has(method.name) ? -1 : 1),
        );
      }
    }
  }
}

function rootOf(name: string): string {
  return namespacesOf(name).at(-1) ?? name;
}
