import { intern } from "../../wasm/intern";
import type { Scope } from "../collect/facts";
import { type DeclaredModule, findModule } from "../environment/declared";
import type { ShelvedEnvironment } from "../environment/shelved";
import type { ConstantModel, EmbeddedModel, ModuleModel } from "./model";
import { lastSegment, OBJECT, prefixOf } from "./names";

/** The absolute names that end in one segment, by parent. A look-up asks one of these about many modules. */
class Namesakes {
  /** Most have no others. */
  private others: Map<string, string> | undefined = undefined;

  constructor(
    private readonly parent: string,
    private readonly name: string,
  ) {}

  add(parent: string, name: string): void {
    if (parent !== this.parent) (this.others ??= new Map()).set(parent, name);
  }

  in(parent: string): string | undefined {
    return parent === this.parent ? this.name : this.others?.get(parent);
  }

  all(): string[] {
    return [this.name, ...(this.others?.values() ?? [])];
  }

  /** Otherwise it cannot be found in any module but `Object`. */
  get isNested(): boolean {
    return this.parent !== OBJECT || this.others !== undefined;
  }
}

function namesAtHand(environment: ShelvedEnvironment): readonly string[] {
  return environment.shelved?.otherNames() ?? environment.names();
}

/** The table of names: what the code defines, in front of what its environment declares. */
export class Namespace {
  readonly modules = new Map<string, ModuleModel>();
  readonly constants = new Map<string, ConstantModel>();
  readonly types = new Map<string, EmbeddedModel>();
  private readonly scopes = new Map<Scope, ModuleModel | null>();
  private readonly bySegment = new Map<string, Namesakes>();
  /** Facts come in runs that share a scope. */
  private lastScope: Scope | undefined = undefined;
  private lastMeaning: ModuleModel | null = null;
  /** The segments for which the shelf has been asked. */
  private readonly unshelved = new Set<string>();

  constructor(public environment: ShelvedEnvironment) {
    this.announceAll(namesAtHand(environment));
  }

  /** A new environment must declare all that the old one did. */
  useEnvironment(environment: ShelvedEnvironment): void {
    const known = new Set(namesAtHand(this.environment));
    this.environment = environment;
    this.announceAll(namesAtHand(environment).filter((name) => !known.has(name)));
  }

  private announceAll(names: readonly string[]): void {
    for (const name of names) if (name.startsWith("::")) this.announce(name);
  }

  /** To be called for each name that is added to the tables. */
  announce(name: string): void {
    const segment = intern(lastSegment(name));
    const namesakes = this.bySegment.get(segment);
    const parent = intern(prefixOf(name) || OBJECT);
    if (namesakes) namesakes.add(parent, name);
    else this.bySegment.set(segment, new Namesakes(parent, name));
  }

  /** Takes names that the code defines out of the tables. */
  forget(names: ReadonlySet<string>): void {
    for (const name of names)
      for (const table of [this.modules, this.constants, this.types]) table.delete(name);
    const segments = new Set([...names].map(lastSegment));
    const announced = [...segments].flatMap((segment) => this.bySegment.get(segment)?.all() ?? []);
    for (const segment of segments) this.bySegment.delete(segment);
    this.announceAll(announced.filter((name) => !names.has(name) || this.environment.find(name)));
  }

  /** For names that were forgotten, and have been put back into the tables. */
  announceDefined(): void {
    for (const table of [this.modules, this.constants, this.types]) this.announceAll([...table.keys()]);
  }

  namesakesOf(segment: string): Namesakes | undefined {
    const { shelved } = this.environment;
    if (shelved && !this.unshelved.has(segment)) {
      this.unshelved.add(segment);
      this.announceAll(shelved.shelf.namesEndingIn(segment));
    }
    return this.bySegment.get(segment);
  }

  defines(name: string): boolean {
    return this.modules.has(name) || this.constants.has(name) || this.types.has(name);
  }

  /** The absolute name of what `parent` itself holds under `segment`. */
  childOf(parent: string, segment: string): string | undefined {
    return this.namesakesOf(segment)?.in(parent);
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
