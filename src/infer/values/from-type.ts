/** Reads RBS types as values. */
import type { Project } from "../../model/project";
import type { NamedType, Type, TypeAliasDeclaration, TypeParam } from "../../rbs/ast";
import { substitute } from "../../rbs/map-types";
import { UNTYPED } from "../../rbs/types";
import { type Holder, SideMap } from "../tables";
import {
  type Atom,
  atomOf,
  BOOL,
  FALSE,
  generic,
  hashOf,
  INTEGER,
  join,
  joinAll,
  NEVER,
  NIL,
  NONE,
  PROC,
  relativeTo,
  STRING,
  SYMBOL,
  TRUE,
  tupleOf,
  UNKNOWN,
  type Value,
  variableAtom,
  variableNameIn,
} from "./value";

/** What `self` and the type variables stand for. */
export interface TypeContext {
  self: Atom | undefined;
  variable?(name: string): Value;
}

const NO_CONTEXT: TypeContext = { self: undefined };
const LITERALS = { string: STRING, symbol: SYMBOL, integer: INTEGER };

export function isInterfaceName(name: string): boolean {
  return name[name.lastIndexOf(":") + 1] === "_";
}

/** An instance of the class of `self`, or of `self` where that is a class. */
export function instanceBeside(self: Atom): Atom {
  return relativeTo(self, self.relative && "instance", "instance");
}

export function classBeside(self: Atom): Atom {
  return atomOf(self.name, "singleton", self.relative && "class");
}

export class TypeReader {
  private readonly instances = new Map<string, Value>();
  private readonly aliases = new Map<string, Pick<TypeAliasDeclaration, "typeParams" | "type"> | undefined>();
  private readonly modules = new Map<string, Value>();
  private readonly selves = new SideMap<Atom>();
  private readonly expanding = new Set<string>();

  constructor(
    private readonly project: Project,
    private readonly isOpaque: (name: string) => boolean,
  ) {
    for (const module of project.modules.values()) {
      for (const { declaration } of module.embedded) {
        if (declaration.kind === "typeAlias") this.aliases.set(declaration.name, declaration);
      }
    }
  }

  /** An instance of which only the class is known. */
  instanceOf(name: string): Value {
    let value = this.instances.get(name);
    if (!value) {
      const args = this.project.typeParamsOf(name).map(() => UNKNOWN);
      value = [args.length > 0 ? generic(name, args) : atomOf(name)];
      this.instances.set(name, value);
    }
    return value;
  }

  /** What `self` is in a module's methods. Ruby's own generic classes name their variables differently in each rbs. */
  selfOf(holder: Holder): Atom {
    return this.selves.get(holder) ?? this.selves.set(holder, this.newSelf(holder));
  }

  private newSelf({ name, side }: Holder): Atom {
    const params = side === "instance" ? this.project.typeParamsOf(name) : NONE;
    const source = params.length > 0 && this.project.environment.find(name)?.source;
    if (params.length === 0 || source === "core" || source === "library") return atomOf(name, side, "self");
    const variables = params.map((param) => [variableAtom(name, param.name)]);
    return relativeTo(generic(name, variables), "self");
  }

  /** Reads a type as the methods of `self`'s class see it. `shadowing` are a method's own type parameters. */
  readInside(type: Type, self: Atom, shadowing: readonly TypeParam[] = NONE): Value {
    if (type.kind === "untyped") return UNKNOWN;
    const variable = (name: string): Value =>
      (!shadowing.some((param) => param.name === name) &&
        self.args.find(([atom]) => atom && variableNameIn(self.name, atom) === name)) ||
      UNKNOWN;
    return this.read(type, { self, variable });
  }

  /** A class or module itself. One that the code only mentions may be any constant at all. */
  moduleNamed(name: string): Value {
    let value = this.modules.get(name);
    if (!value) this.modules.set(name, (value = this.isOpaque(name) ? UNKNOWN : [atomOf(name, "singleton")]));
    return value;
  }

  /** Calls `use` with what a type alias stands for. Where an alias recurs, that is `untyped`. */
  expandAlias<T>(type: NamedType, use: (expansion: Type) => T): T | undefined {
    const alias = this.aliasNamed(type.name);
    if (!alias) return undefined;
    if (this.expanding.has(type.name)) return use(UNTYPED);
    const { typeParams } = alias;
    const args =
      typeParams.length > 0 &&
      new Map(typeParams.map(({ name }, index) => [name, type.args[index] ?? UNTYPED]));
    this.expanding.add(type.name);
    try {
      return use(args ? substitute(alias.type, args) : alias.type);
    } finally {
      this.expanding.delete(type.name);
    }
  }

  read(type: Type, context: TypeContext = NO_CONTEXT): Value {
    const { self } = context;
    switch (type.kind) {
      case "named":
        return this.readNamed(type, context);
      case "singleton":
        return [atomOf(type.name, "singleton")];
      case "nil":
        return NIL;
      case "bool":
        return BOOL;
      case "bot":
        return NEVER;
      case "self":
        return self ? [self] : UNKNOWN;
      case "instance":
        return self ? [instanceBeside(self)] : UNKNOWN;
      case "class":
        return self ? [classBeside(self)] : UNKNOWN;
      case "variable":
        return context.variable?.(type.name) ?? UNKNOWN;
      case "literal":
        if (type.of === "boolean") return type.value === "true" ? TRUE : FALSE;
        return LITERALS[type.of];
      case "optional":
        return join(this.read(type.type, context), NIL);
      case "union":
        return joinAll(this.readEach(type.types, context));
      case "tuple":
        return tupleOf(this.readEach(type.types, context));
      case "record":
        return hashOf(
          joinAll(
            this.readEach(
              type.fields.map(({ key }) => key),
              NO_CONTEXT,
            ),
          ),
          UNKNOWN,
        );
      case "proc":
        return PROC;
      default:
        return UNKNOWN;
    }
  }

  private readNamed(type: NamedType, context: TypeContext): Value {
    const known = type.args.length === 0 && this.instances.get(type.name);
    if (known) return known;
    if (this.aliasNamed(type.name)) return this.readAlias(type, context);
    if (type.args.length === 0) return this.instanceOf(type.name);
    return [generic(type.name, this.readEach(type.args, context))];
  }

  private readAlias(type: NamedType, context: TypeContext): Value {
    return this.expandAlias(type, (expansion) => this.read(expansion, context)) ?? UNKNOWN;
  }

  private readEach(types: readonly Type[], context: TypeContext): Value[] {
    return types.map((type) => this.read(type, context));
  }

  private aliasNamed(name: string): Pick<TypeAliasDeclaration, "typeParams" | "type"> | undefined {
    if (!this.aliases.has(name)) {
      const declared = this.project.environment.find(name);
      this.aliases.set(name, declared?.kind === "typeAlias" ? declared : undefined);
    }
    return this.aliases.get(name);
  }
}
