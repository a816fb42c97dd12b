/** Authors of YARD shorten and misspell names, so the whole project is asked about one that Ruby would not find. */
import { ambiguousType, unknownType } from "../../diagnostics/annotations";
import { absolute } from "../../environment/type-names";
import type { TypeResolver } from "../../merge/annotate/resolver";
import type { TypeSite } from "../../merge/annotate/type-site";
import { fitArguments } from "../../model/generics";
import { lastSegment, namespacesOf } from "../../model/names";
import { distinct, type Resolution } from "../../model/project";
import type { NamedType, SingletonType, Type } from "../../rbs/ast";
import { named, union } from "../../rbs/types";
import { typeOfLooseName } from "./words";

export class YardNames {
  private byLastSegment: Map<string, string[]> | undefined = undefined;
  private used: Set<string> | undefined = undefined;
  private readonly baseClasses = new Map<string, string | undefined>();
  private readonly matches = new Map<string, readonly string[]>();

  constructor(private readonly resolver: TypeResolver) {}

  uniqueMatch(path: string): Resolution | undefined {
    const [match, rival] = typeOfLooseName(path) ? [] : this.endingIn(path);
    return match === undefined || rival !== undefined ? undefined : { kind: "module", name: match };
  }

  /** It is another gem's only if the code uses it too. */
  unknown(type: NamedType | SingletonType, written: string, where: TypeSite): Type {
    const meant = type.kind === "named" && typeOfLooseName(written);
    if (meant) return meant;
    if (this.endingIn(written).length > 1) return this.resolver.giveUp(where, ambiguousType(written));
    const isKept = this.isUsed(written) || this.isUsed(type.name);
    return isKept ? { ...type, args: [] } : this.resolver.giveUp(where, unknownType(written));
  }

  /** `Name<A, B>` lists what a collection may hold. */
  applied(type: NamedType, written: string): Type {
    const { project } = this.resolver;
    const params = project.typeParamsOf(type.name);
    // Beside a project's own plain `Set`, `Set<String>` still means the collection.
    if (params.length === 0 && project.typeParamsOf(`::${written}`).length > 0)
      return this.applied({ ...type, name: `::${written}` }, written);
    if (params.length === 1) return { ...type, args: [union(type.args)] };
    return fitArguments(params.length === type.args.length ? type : named(type.name), params);
  }

  /** A module that only holds one family of classes has no instances. Authors name it for the family's base class. */
  baseClassIn(name: string): Type | undefined {
    const { project } = this.resolver;
    const module = project.modules.get(name);
    if (module?.kind !== "module" || module.methods.instance.size > 0) return undefined;
    if (!this.baseClasses.has(name)) this.baseClasses.set(name, this.findBaseClass(name));
    const base = this.baseClasses.get(name);
    return base === undefined ? undefined : fitArguments(named(base), project.typeParamsOf(base));
  }

  private findBaseClass(namespace: string): string | undefined {
    const { project } = this.resolver;
    const modules = [...project.modules.values()];
    if (modules.some(({ mixins }) => mixins.some(({ module }) => module.name === namespace)))
      return undefined;
    const classes = modules.filter(
      ({ kind, name }) => kind === "class" && name === `${namespace}::${lastSegment(name)}`,
    );
    const roots = classes.filter(({ superclass }) => !classes.some(({ name }) => name === superclass?.name));
    return roots.length === 1 && classes.length > 1 ? roots[0]?.name : undefined;
  }

  /** The project's classes and modules whose names end in `path`. */
  private endingIn(path: string): readonly string[] {
    let names = this.matches.get(path);
    if (!names) {
      this.byLastSegment ??= this.groupModules();
      names =
        this.byLastSegment.get(lastSegment(path))?.filter((name) => name.endsWith(absolute(path))) ?? [];
      this.matches.set(path, names);
    }
    return names;
  }

  /** Whether the code mentions this constant, or one inside it. */
  private isUsed(path: string): boolean {
    this.used ??= new Set(
      [...distinct(this.resolver.project.files, "constantsUsed")]
        .map(absolute)
        .flatMap((name) => [name, ...namespacesOf(name)]),
    );
    return this.used.has(absolute(path));
  }

  private groupModules(): Map<string, string[]> {
    const groups = new Map<string, string[]>();
    for (const name of this.resolver.project.modules.keys()) {
      const group = groups.get(lastSegment(name));
      if (group) group.push(name);
      else groups.set(lastSegment(name), [name]);
    }
    return groups;
  }
}
