/** All the methods that a class or module answers to, put together by the rules of `rbs`. */
import type { MethodType, MixinKind, NamedType, Side, Type, Visibility } from "../rbs/ast";
import { mapMethodType } from "../rbs/map-types";
import { named } from "../rbs/types";
import { bindTypeParams, instanceAncestor, MAX_MIXIN_DEPTH, superclassChain, variablesOf } from "./ancestors";
import { applyBindings, rewriteVariables } from "./combine";
import type { Ancestor, DeclaredMethod, ModuleShape } from "./declared";
import { ALWAYS_PRIVATE } from "./signature-methods";

export interface ModuleWithMethods extends ModuleShape {
  methods(side: Side): ReadonlyMap<string, DeclaredMethod>;
}

export type ModuleOf = (name: string) => ModuleWithMethods | undefined;

/** One declaration's share of a method. */
export interface MethodPart {
  declaration: DeclaredMethod;
  /** The declaration's overloads, in terms of the module that was asked about. */
  types(): readonly MethodType[];
}

export interface Method {
  visibility: Visibility;
  definedIn: string;
  /** Differs from `definedIn` where an interface gives the type, or `| ...` adds to an inherited one. */
  implementedIn: string | undefined;
  /** More than one where `| ...` adds overloads. */
  parts: readonly MethodPart[];
  aliasOf?: Method;
}

type Table = Map<string, Method>;

/** An alias of a method that nothing declares is left out. */
export function allMethods(name: string, side: Side, moduleOf: ModuleOf): ReadonlyMap<string, Method> {
  const builder = new TableBuilder(moduleOf);
  const table = builder.build(name, side);
  const module = moduleOf(name);
  if (side === "singleton" && module?.kind === "class")
    typeNew(table, module, builder.build(name, "instance"));
  return table;
}

class TableBuilder {
  /** The modules on the way to the one being added, so that a cycle of mixins ends. */
  private readonly path = new Set<string>();

  constructor(private readonly moduleOf: ModuleOf) {}

  build(name: string, side: Side): Table {
    const table: Table = new Map();
    for (const ancestor of superclassChain(name, side, this.moduleOf).reverse()) {
      const module = this.moduleOf(ancestor.name);
      if (module && ancestor.side === "instance") {
        for (const self of selfTypesOf(module)) {
          this.add(table, instanceAncestor(self, module, ancestor.args, this.moduleOf));
        }
      }
      this.add(table, ancestor);
    }
    return table;
  }

  /** `host` is the module that implements an interface's methods. */
  private add(table: Table, ancestor: Ancestor, host?: string): void {
    const module = this.moduleOf(ancestor.name);
    const key = `${ancestor.side} ${ancestor.name}`;
    if (!module || this.path.has(key) || this.path.size > MAX_MIXIN_DEPTH) return;
    const implementedIn = module.kind === "interface" ? host : module.name;
    const mixIn = (how: MixinKind, interfaces: boolean): void => {
      for (const mixin of module.mixins) {
        if (mixin.how !== how || (this.moduleOf(mixin.module.name)?.kind === "interface") !== interfaces)
          continue;
        this.add(table, instanceAncestor(mixin.module, module, ancestor.args, this.moduleOf), implementedIn);
      }
    };
    this.path.add(key);
    const how = ancestor.side === "instance" ? "include" : "extend";
    mixIn(how, false);
    mixIn(how, true);
    this.addOwn(table, module, ancestor, implementedIn);
    if (ancestor.side === "instance") mixIn("prepend", false);
    this.path.delete(key);
  }

  private addOwn(
    table: Table,
    module: ModuleWithMethods,
    ancestor: Ancestor,
    implementedIn: string | undefined,
  ): void {
    const bindings = bindTypeParams(ancestor.side === "instance" ? module.typeParams : [], ancestor.args);
    const owners = { definedIn: module.name, implementedIn };
    for (const declaration of targetsFirst(module.methods(ancestor.side))) {
      const { name, aliasOf, visibility } = declaration;
      const own = { declaration, types: () => applyBindings(declaration, bindings).overloads };
      const inherited = declaration.overloading ? table.get(name) : undefined;
      if (aliasOf !== undefined) {
        const target = table.get(aliasOf) ?? this.methodOfSelfType(module, aliasOf);
        if (!target) continue;
        const isPrivate = ancestor.side === "instance" && ALWAYS_PRIVATE.has(name);
        const parts = [own, ...target.parts];
        table.set(name, {
          ...owners,
          visibility: isPrivate ? "private" : target.visibility,
          parts,
          aliasOf: target,
        });
      } else if (declaration.visibilityOnly) {
        if (inherited) table.set(name, { ...inherited, visibility });
      } else if (inherited) {
        table.set(name, { ...inherited, implementedIn, parts: [own, ...inherited.parts] });
      } else {
        table.set(name, { ...owners, visibility, parts: [own] });
      }
    }
  }

  private methodOfSelfType(module: ModuleShape, name: string): Method | undefined {
    return selfTypesOf(module)
      .map((self) => this.build(self.name, "instance").get(name))
      .findLast((method) => method !== undefined);
  }
}

function selfTypesOf(module: ModuleShape): readonly NamedType[] {
  return module.kind === "module" && module.selfTypes.length === 0 ? [named("::Object")] : module.selfTypes;
}

/** Orders a module's methods so that each alias follows its target. */
function targetsFirst(methods: ReadonlyMap<string, DeclaredMethod>): DeclaredMethod[] {
  const seen = new Set<DeclaredMethod>();
  return [...methods.values()].flatMap((start) => {
    const chain: DeclaredMethod[] = [];
    for (let next = methods.get(start.name); next && !seen.has(next);) {
      seen.add(next);
      chain.push(next);
      next = next.aliasOf === undefined ? undefined : methods.get(next.aliasOf);
    }
    return chain.reverse();
  });
}

/** Where `new` is still that of `Class`, it and its aliases take the parameters of `initialize`. */
function typeNew(singleton: Table, module: ModuleShape, instance: Table): void {
  const plain = singleton.get("new");
  const initialize = instance.get("initialize");
  if (!initialize || plain?.definedIn !== "::Class" || plain.parts.length > 1) return;
  const parts = initialize.parts.map(({ declaration, types }) => ({
    declaration,
    types: () => types().map((type) => asConstructor(type, module)),
  }));
  for (const [name, method] of singleton) {
    let original = method;
    while (original.aliasOf) original = original.aliasOf;
    if (original === plain) singleton.set(name, { ...initialize, visibility: method.visibility, parts });
  }
}

function asConstructor(initialize: MethodType, { name, typeParams }: ModuleShape): MethodType {
  const own = initialize.typeParams.map((param) =>
    typeParams.some((taken) => taken.name === param.name) ? { ...param, name: `${param.name}_` } : param,
  );
  const renamed = bindTypeParams(initialize.typeParams, variablesOf(own));
  const instance = named(name, variablesOf(typeParams));
  const rename = (type: Type): Type => (type.kind === "self" ? instance : rewriteVariables(type, renamed));
  return {
    ...mapMethodType({ ...initialize, typeParams: [...typeParams, ...own] }, rename),
    returns: instance,
  };
}
