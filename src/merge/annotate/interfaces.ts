/** RBS lets no method of an interface arrive twice, and no interface include itself. */
import { invalidDeclaration } from "../../diagnostics/annotations";
import { findModule } from "../../environment/declared";
import type { ModuleModel } from "../../model/model";
import type { InterfaceDeclaration, Member, NamedType } from "../../rbs/ast";
import { type EmbeddedDeclaration, reachable } from "./reachable";
import type { TypeResolver } from "./resolver";
import { type TypeSite, typeSiteAt } from "./type-site";

export function mendInterface(
  resolver: TypeResolver,
  declaration: InterfaceDeclaration,
  where: TypeSite,
): InterfaceDeclaration {
  const own = new Set<string>();
  const taken = new Set(ownMethodsOf(declaration));
  const faultOf = (member: Member): string | undefined => {
    if (member.kind === "mixin") {
      const included = resolver.embedded.get(member.module.name)?.declaration;
      if (included && reachable(resolver, included, includesOf).has(declaration)) return "it includes itself";
      return claimMethods(resolver, member.module.name, taken);
    }
    if (member.kind !== "method" && member.kind !== "alias") return undefined;
    if (own.has(member.name)) return `it declares \`${member.name}\` twice`;
    own.add(member.name);
    if (member.kind === "method")
      return member.overloading ? `\`${member.name}\` has nothing to add to` : undefined;
    const hasTarget = declaration.members.some(
      (other) => other.kind === "method" && other.name === member.target,
    );
    return hasTarget ? undefined : `it has no method \`${member.target}\``;
  };
  const members = declaration.members.filter((member) => {
    const fault = faultOf(member);
    if (fault) resolver.warn(where, invalidDeclaration(declaration.name, fault), declaration.name + fault);
    return !fault;
  });
  return { ...declaration, members };
}

/** Drops the interfaces that a class or module cannot mix in. */
export function mendInterfaceMixins(resolver: TypeResolver, module: ModuleModel): void {
  if (!module.mixins.some((mixin) => isInterface(mixin.module.name))) return;
  const taken = { include: new Set<string>(), extend: new Set<string>() };
  module.mixins = module.mixins.filter(({ how, module: { name }, site }) => {
    if (!isInterface(name) || !site.statedBy) return true;
    const fault =
      how === "prepend" ? "an interface cannot be prepended" : claimMethods(resolver, name, taken[how]);
    if (fault)
      resolver.warn(
        typeSiteAt(site, site.statedBy),
        invalidDeclaration(module.name, fault),
        module.name + fault,
      );
    return !fault;
  });
  resolver.project.forgetHierarchy();
}

function isInterface(name: string): boolean {
  return /::_[^:]*$/.test(name);
}

/** Adds an interface's methods to `taken`, or tells why it cannot. */
function claimMethods(resolver: TypeResolver, name: string, taken: Set<string>): string | undefined {
  const methods = methodsOf(resolver, name);
  const repeated = methods.find((method) => taken.has(method));
  if (repeated !== undefined) return `\`${name}\` gives it \`${repeated}\` a second time`;
  for (const method of methods) taken.add(method);
  return undefined;
}

function methodsOf({ embedded, project }: TypeResolver, start: string): string[] {
  const methods: string[] = [];
  const names = new Set([start]);
  for (const name of names) {
    const own = embedded.get(name)?.declaration;
    const declared = findModule(project.environment, name);
    methods.push(
      ...(own?.kind === "interface" ? ownMethodsOf(own) : (declared?.methods("instance").keys() ?? [])),
    );
    for (const included of own ? includesOf(own) : (declared?.mixins.map(({ module }) => module) ?? []))
      names.add(included.name);
  }
  return methods;
}

function ownMethodsOf({ members }: InterfaceDeclaration): string[] {
  return members.flatMap((member) =>
    member.kind === "method" || member.kind === "alias" ? member.name : [],
  );
}

function includesOf(declaration: EmbeddedDeclaration): NamedType[] {
  if (declaration.kind !== "interface") return [];
  return declaration.members.flatMap((member) => (member.kind === "mixin" ? member.module : []));
}
