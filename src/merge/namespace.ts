import type { Scope } from "../collect/facts";
import { type DeclaredModule, type Environment, findModule } from "../environment/declared";
import type { ConstantModel, EmbeddedModel, ModuleModel } from "./model";
import { lastSegment, OBJECT, prefixOf } from "./names";

/** The table of names: what the code defines, in front of what its environment declares. */
export class Namespace {
  readonly modules = new Map<string, ModuleModel>();
  readonly constants = new Map<string, ConstantModel>();
  readonly types = new Map<string, EmbeddedModel>();
  /** `null` marks a scope that names nothing that can be opened. */
  readonly scopes = new Map<Scope, ModuleModel | null>();
  /** Absolute names by parent, then by last segment, so that no step of a look-up has to build a name. */
  private readonly children = new Map<string, Map<string, string>>();
  /** The last segments of all but top-level names. No other can be found in a module or its ancestors. */
  private readonly nestedSegments = new Set<string>();

  constructor(private current: Environment) {
    this.useEnvironment(current);
  }

  get environment(): Environment {
    return this.current;
  }

  /** A new environment must declare all that the old one did. */
  useEnvironment(environment: Environment): void {
    this.current = environment;
    for (const name of environment.names()) if (name.startsWith("::")) this.announce(name);
  }

  /** To be called for each name that is added to the tables. */
  announce(name: string): void {
    const parent = prefixOf(name) || OBJECT;
    const segment = lastSegment(name);
    const siblings = this.children.get(parent);
    if (siblings) siblings.set(segment, name);
    else this.children.set(parent, new Map([[segment, name]]));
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
    return findModule(this.current, name);
  }

  moduleOf(scope: Scope | undefined): ModuleModel | undefined {
    return scope ? (this.scopes.get(scope) ?? undefined) : this.modules.get(OBJECT);
  }
}
