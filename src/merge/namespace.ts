import { intern } from "../../wasm/intern";
import type { Scope } from "../collect/facts";
import { type DeclaredModule, type Environment, findModule } from "../environment/declared";
import type { ConstantModel, EmbeddedModel, ModuleModel } from "./model";
import { lastSegment, OBJECT, prefixOf } from "./names";

/** The table of names: what the code defines, in front of what its environment declares. */
export class Namespace {
  readonly modules = new Map<string, ModuleModel>();
  readonly constants = new Map<string, ConstantModel>();
  readonly types = new Map<string, EmbeddedModel>();
  private readonly scopes = new Map<Scope, ModuleModel | null>();
  /** Absolute names by parent, then by last segment, so that no step of a look-up has to build a name. */
  private readonly children = new Map<string, Map<string, string>>();
  /** The last segments of all but top-level names. No other can be found in a module or its ancestors. */
  private readonly nestedSegments = new Set<string>();

  /** Facts come in runs that share a scope. */
  private lastScope: Scope | undefined = undefined;
  private lastMeaning: ModuleModel | null = null;

  constructor(public environment: Environment) {
    this.announceAll(environment.names());
  }

  /** A new environment must declare all that the old one did. */
  useEnvironment(environment: Environment): void {
    const known = new Set(this.environment.names());
    this.environment = environment;
    this.announceAll(environment.names().filter((name) => !known.has(name)));
  }

  private announceAll(names: readonly string[]): void {
    for (const name of names) if (name.startsWith("::")) this.announce(name);
  }

  /** To be called for each name that is added to the tables. */
  announce(name: string): void {
    const parent = prefixOf(name) || OBJECT;
    const segment = intern(lastSegment(name));
    const siblings = this.children.get(parent);
    if (siblings) siblings.set(segment, name);
    else this.children.set(intern(parent), new Map<string, string>().set(segment, name));
    if (parent !== OBJECT) this.nestedSegments.add(segment);
  }

  isNested(segment: string): boolean {
    return this.nestedSegments.has(segment);
  }

  defines(name: string): boolean {
    return this.modules.has(name) || this.constants.has(name) || this.types.has(name);
  }

  /** The absolute name of what `parent` itself holds under `segment`. */
  childOf(parent: string, segment: string): string | undefined {
    return this.children.get(parent)?.get(segment);
  }

  declaredModule(name: string): DeclaredModule | undefined {
    return findModule(this.environment, name);
  }

  moduleOf(scope: Scope | undefined): ModuleModel | undefined {
    return scope ? (this.meaningOf(scope) ?? undefined) : this.modules.get(OBJECT);
  }

  /** Absent for a scope that has not been named, and `null` for one that names nothing that can be opened. */
  meaningOf(scope: Scope): ModuleModel | null | undefined {
    if (scope === this.lastScope) return this.lastMeaning;
    const meaning = this.scopes.get(scope);
    if (meaning === undefined) return undefined;
    this.lastScope = scope;
    return (this.lastMeaning = meaning);
  }

  nameScope(scope: Scope, meaning: ModuleModel | null): void {
    this.scopes.set((this.lastScope = scope), (this.lastMeaning = meaning));
  }
}
