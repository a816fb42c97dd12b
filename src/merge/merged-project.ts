import type { BodyFact, Fact, FileFacts, Scope, UnnamedFact } from "../collect/facts";
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Ancestor, Environment, ModuleShape } from "../environment/declared";
import type { SignatureFile } from "../options";
import type { Declaration, Member, MethodMember, Side, Type, TypeParam } from "../rbs/ast";
import { mapAndFold, mapMember } from "../rbs/map-types";
import { NO_TYPE_PARAMS, UNTYPED } from "../rbs/types";
import { Declarer, type Effort, fallbackAliases } from "./declare";
import { fitArguments } from "../model/generics";
import { Hierarchy } from "../model/hierarchy";
import { Linker } from "./link";
import { ConstantLookup } from "../model/constant-lookup";
import type { Contradiction } from "../model/contradictions";
import type { ConstantModel, ModuleModel, Slot } from "../model/model";
import { Namespace } from "../model/namespace";
import type { FoundMethod, Project, Resolution } from "../model/project";

/** Real hierarchies settle in two or three rounds; a contrived one might flip for ever. */
const MAX_LINK_ROUNDS = 8;

/** Offers environments that declare more. */
export interface Widener {
  /** Absent where no standard library declares `name`. */
  withLibraryOf(name: string, project: Project): Environment | undefined;
  withSignatures(file: SignatureFile): Environment;
}

/** A project whose modules and constants are declared and linked on construction. Its members come afterwards. */
export class MergedProject implements Project {
  readonly bodies: BodyFact[] = [];
  readonly unnamed: UnnamedFact[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly contradictions: Contradiction[] = [];
  readonly contradicted = new Map<Slot, Contradiction>();
  readonly observed = new Map<Slot, Type>();
  readonly standIns: Declaration[] = [];
  readonly assumed = new Map<string, MethodMember[]>();
  readonly modules: ReadonlyMap<string, ModuleModel>;
  readonly constants: ReadonlyMap<string, ConstantModel>;
  readonly namespace: Namespace;
  readonly lookup: ConstantLookup;
  readonly linker: Linker;
  private readonly hierarchy: Hierarchy;
  private readonly declarer: Declarer;
  private readonly resolved = new Map<Scope | undefined, Map<string, Resolution>>();

  /** `facts` are those of `files` that name something. */
  constructor(
    public files: readonly FileFacts[],
    facts: readonly Fact[],
    environment: Environment,
    private readonly widener: Widener,
    readonly ownSignatures: boolean,
  ) {
    this.namespace = new Namespace(environment);
    this.modules = this.namespace.modules;
    this.constants = this.namespace.constants;
    this.hierarchy = new Hierarchy(this.namespace);
    this.lookup = new ConstantLookup(this.namespace, this.hierarchy);
    this.declarer = new Declarer(this.namespace, this.lookup, facts, ownSignatures);
    this.linker = new Linker(this.namespace, (path, nesting, hidden) =>
      this.lookup.beyondConstant(this.resolveAnew(path, nesting, hidden)),
    );

    const fallbacks = fallbackAliases(facts);
    const certain = facts.filter((fact) => !fallbacks.has(fact));
    const rest = this.declareWhileProgressing(this.declarer.declare(certain, "plain"), "lookup");
    const waiting = this.declareWhileProgressing([...fallbacks, ...rest], "lookup");
    this.linkAll(facts);
    if (waiting.length === 0) return;
    this.declareWhileProgressing(this.declareWhileProgressing(waiting, "lookup"), "guess");
    this.linkAll(waiting);
  }

  get environment(): Environment {
    return this.namespace.environment;
  }

  /** Adds what a macro's expansion defines. */
  readonly declare = (facts: readonly Fact[]): void => {
    this.declarer.declare(facts, "guess");
    let changed = facts.some((fact) => fact.kind === "opening" || fact.kind === "constant");
    for (const module of this.linker.enter(facts)) changed = this.linker.link(module) || changed;
    if (changed) this.forgetHierarchy();
  };

  addStandIns(declarations: Declaration[]): void {
    if (declarations.length === 0) return;
    const file = { header: [], directives: [], declarations };
    this.namespace.useEnvironment(this.widener.withSignatures({ path: "", file, source: "standIn" }));
    this.forgetHierarchy();
    // What they name may be declared elsewhere, with other type parameters.
    const fitted = <T extends Member>(member: T): T =>
      mapMember(member, (type) => this.resolveType(type, undefined));
    for (const each of declarations)
      this.standIns.push("members" in each ? { ...each, members: each.members.map(fitted) } : each);
  }

  /** Links every module, again and again until no look-up changes its answer. */
  linkAll(newFacts: readonly Fact[]): void {
    this.linker.enter(newFacts);
    this.forgetHierarchy();
    let unsettled = [...this.modules.values()];
    for (let round = 0; round < MAX_LINK_ROUNDS; round++) {
      const { environment } = this;
      let changed = false;
      unsettled = unsettled.filter((module) => {
        const { ancestorSearches } = this.lookup;
        changed = this.linker.link(module) || changed;
        return this.lookup.ancestorSearches !== ancestorSearches;
      });
      if (!changed) return;
      // A library has come in, whose names may change any answer.
      if (this.environment !== environment) unsettled = [...this.modules.values()];
      this.linker.limitDepth();
      this.forgetHierarchy();
    }
  }

  moduleOf(scope: Scope | undefined): ModuleModel | undefined {
    // Macros make scopes of their own, which no fact has brought in.
    if (scope?.kind !== "reference" || this.namespace.meaningOf(scope) !== undefined)
      return this.namespace.moduleOf(scope);
    return this.modules.get(this.resolve(scope.path, scope.parent).name);
  }

  resolve(path: string, nesting: Scope | undefined): Resolution {
    const known = this.resolved.get(nesting)?.get(path);
    if (known) return known;
    const found = this.resolveAnew(path, nesting);
    const others = this.resolved.get(nesting);
    if (others) others.set(path, found);
    else this.resolved.set(nesting, new Map<string, Resolution>().set(path, found));
    return found;
  }

  shapeOf(name: string): ModuleShape | undefined {
    return this.hierarchy.shapeOf(name);
  }

  typeParamsOf(name: string): readonly TypeParam[] {
    const declared = this.environment.find(name);
    if (declared)
      return declared.kind === "constant" || declared.kind === "moduleAlias"
        ? NO_TYPE_PARAMS
        : declared.typeParams;
    return (
      (this.modules.get(name) ?? this.namespace.types.get(name)?.declaration)?.typeParams ?? NO_TYPE_PARAMS
    );
  }

  ancestors(name: string, side: Side): readonly Ancestor[] {
    return this.hierarchy.ancestors(name, side);
  }

  forgetHierarchy(): void {
    this.hierarchy.forget();
    this.resolved.clear();
  }

  findMethod(
    name: string,
    side: Side,
    method: string,
    after?: Pick<Ancestor, "name" | "side">,
  ): FoundMethod | undefined {
    return this.hierarchy.findMethod(name, side, method, after);
  }

  resolveType(
    type: Type,
    nesting: Scope | undefined,
    unknown?: (written: string, likeliest: string) => Type,
  ): Type {
    const resolveOne = (part: Type): Type => {
      const mapped = mapAndFold(part, resolveOne);
      if (mapped.kind !== "named" && mapped.kind !== "singleton") return mapped;
      if (part.kind !== mapped.kind) return mapped;
      const { kind, name } = this.lookup.beyondConstant(this.resolve(mapped.name, nesting));
      if (kind === "constant") return UNTYPED;
      if (kind === "unknown") {
        const chosen = unknown?.(mapped.name, name);
        const isKept =
          !chosen || (chosen.kind === "named" && chosen.name === name && chosen.args.length === 0);
        return isKept ? { kind: mapped.kind, name, args: mapped.args } : chosen;
      }
      return fitArguments({ kind: mapped.kind, name, args: mapped.args }, this.typeParamsOf(name));
    };
    return resolveOne(type);
  }

  private resolveAnew(path: string, nesting: Scope | undefined, hidden?: string): Resolution {
    const found = this.lookup.resolve(path, nesting, hidden);
    const wider = found.kind === "unknown" && this.widener.withLibraryOf(found.name, this);
    if (!wider) return found;
    this.namespace.useEnvironment(wider);
    this.forgetHierarchy();
    return this.resolveAnew(path, nesting, hidden);
  }

  private declareWhileProgressing(facts: readonly Fact[], effort: Effort): readonly Fact[] {
    let waiting = facts;
    for (let before = Infinity; waiting.length > 0 && waiting.length < before;) {
      before = waiting.length;
      waiting = this.declarer.declare(waiting, effort);
    }
    return waiting;
  }
}
