import { located } from "../diagnostics/diagnostic";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { differsByVersion, nameTaken, unwritableName } from "../diagnostics/emit";
import { isModule } from "../environment/declared";
import type { ModuleModel } from "../model/model";
import { OBJECT, prefixOf } from "../model/names";
import type { Project } from "../model/project";
import { isWritableConstant, isWritableType, type RbsVersion } from "../rbs/names";
import { findForeignNamespaces } from "./namespaces";
import { capturesDeclaredName } from "./shadowing";

/**
 * What a name is to the output. `own`: the output declares it. `declared`: the environment does.
 * `foreign`: nothing does, so it is taken for another gem's. `unusable`: no valid output can mention it.
 */
export type Standing = "own" | "declared" | "foreign" | "unusable";

export type ForeignRole = "class" | "module" | "namespace" | "type";

export interface ForeignUse {
  role: ForeignRole;
  /** The most type arguments that any mention gives it. */
  arity: number;
}

/** Says which names the output may mention, and records the foreign ones that it does. */
export class Roster {
  readonly foreign = new Map<string, ForeignUse>();
  private readonly standings = new Map<string, Standing>();
  private readonly foreignNamespaces: ReadonlySet<string>;

  constructor(
    readonly project: Project,
    readonly rbsVersion: RbsVersion,
    private readonly diagnostics: Diagnostic[],
  ) {
    this.foreignNamespaces = findForeignNamespaces(project);
  }

  standingOf(name: string): Standing {
    let standing = this.standings.get(name);
    if (!standing) this.standings.set(name, (standing = this.judge(name)));
    return standing;
  }

  /** Returns false where the output may not mention `name` in that role. */
  use(name: string, role: ForeignRole, arity = 0): boolean {
    const standing = this.standingOf(name);
    if (standing !== "foreign") return standing !== "unusable";
    const known = this.foreign.get(name);
    const isAncestor = (use: ForeignRole): boolean => use === "class" || use === "module";
    if (known && isAncestor(known.role) && isAncestor(role) && known.role !== role) return false;
    const keepsRole = known && (isAncestor(known.role) || role === "namespace");
    this.foreign.set(name, {
      role: keepsRole ? known.role : role,
      arity: Math.max(arity, known?.arity ?? 0),
    });
    return this.useNamespaceOf(name);
  }

  useNamespaceOf(name: string): boolean {
    const namespace = prefixOf(name);
    return !namespace || this.use(namespace, "namespace");
  }

  /** Whether RBS's own look-up would find something by that name, in either version. */
  readonly exists = (name: string): boolean => {
    const { modules, constants, environment } = this.project;
    if (modules.has(name) || this.foreign.has(name) || constants.get(name)?.aliasOf) return true;
    const declared = environment.find(name);
    return declared ? declared.kind !== "constant" : this.isEmbedded(name);
  };

  /** The names that `exists` knows and the environment may lack. */
  ownAndForeignNames(): string[] {
    const { modules, constants } = this.project;
    const names = [...modules.keys(), ...this.foreign.keys()];
    for (const { embedded } of modules.values())
      for (const each of embedded) names.push(each.declaration.name);
    for (const [name, { aliasOf }] of constants) if (aliasOf) names.push(name);
    return names;
  }

  private judge(name: string): Standing {
    const { modules, constants, environment } = this.project;
    const module = modules.get(name);
    const namespace = prefixOf(name);
    if (namespace && this.standingOf(namespace) === "unusable") return "unusable";
    if (module) return this.judgeModule(module);
    if (!isWritableType(name, this.rbsVersion)) return "unusable";
    const declared = environment.find(name);
    if (declared?.source === "standIn") return "foreign";
    if (declared) return declared.onlyIn || declared.kind === "constant" ? "unusable" : "declared";
    if (capturesDeclaredName(name, this.project)) return "unusable";
    if (this.isEmbedded(name)) return "own";
    const constant = constants.get(name);
    if (!constant) return "foreign";
    const target = constant.aliasOf && this.standingOf(constant.aliasOf);
    return target === "own" || target === "declared" ? "own" : "unusable";
  }

  private judgeModule({ name, site }: ModuleModel): Standing {
    const declared = this.project.environment.find(name);
    if (!isWritableConstant(name, this.rbsVersion)) {
      this.diagnostics.push(located(site, unwritableName("name", name, isWritableConstant(name, 4))));
      return "unusable";
    }
    if (declared ? !isModule(declared) : capturesDeclaredName(name, this.project)) {
      this.diagnostics.push(located(site, nameTaken(name)));
      return "unusable";
    }
    if (isModule(declared) && declared.arityDiffers) {
      this.diagnostics.push(located(site, differsByVersion(name)));
      return "declared";
    }
    return this.foreignNamespaces.has(name) ? "foreign" : "own";
  }

  private isEmbedded(name: string): boolean {
    const owner = this.project.modules.get(prefixOf(name) || OBJECT);
    return owner?.embedded.some(({ declaration }) => declaration.name === name) ?? false;
  }
}
