import type { Scope } from "../collect/facts";
import { type DeclaredModule, type Environment, findModule } from "../environment/declared";
import type { ConstantModel, EmbeddedModel, ModuleModel } from "./model";
import { childName, lastSegment, OBJECT, prefixOf } from "./names";

/** The table of names: what the code defines, in front of what its environment declares. */
export class Namespace {
  readonly modules = new Map<string, ModuleModel>();
  readonly constants = new Map<string, ConstantModel>();
  readonly types = new Map<string, EmbeddedModel>();
  /** `null` marks a scope that names nothing that can be opened. */
  readonly scopes = new Map<Scope, ModuleModel | null>();
  /** By parent, then by last segment; `null` for a miss. Saves building a name for each step of each look-up. */
  private readonly children = new Map<string, Map<string, string | null>>();

  constructor(private current: Environment) {}

  get environment(): Environment {
    return this.current;
  }

  useEnvironment(environment: Environment): void {
    this.current = environment;
    this.children.clear();
  }

  /** To be called for each name that is added to the tables. */
  announce(name: string): void {
    this.children.get(prefixOf(name) || OBJECT)?.set(lastSegment(name), name);
  }

  defines(name: string): boolean {
    return this.modules.has(name) || this.constants.has(name) || this.types.has(name);
  }

  /** The absolute name of what `parent` itself holds under `segment`. */
  childOf(parent: string, segment: string): string | null {
    let known = this.children.get(parent);
    if (!known) this.children.set(parent, (known = new Map()));
    let child = known.get(segment);
    if (child === undefined) {
      const name = childName(parent, segment);
      known.set(segment, (child = this.defines(name) || this.current.find(name) ? name : null));
    }
    return child;
  }

  declaredModule(name: string): DeclaredModule | undefined {
    return findModule(this.current, name);
  }

  moduleOf(scope: Scope | undefined): ModuleModel | undefined {
    return scope ? (this.scopes.get(scope) ?? undefined) : this.modules.get(OBJECT);
  }
}
