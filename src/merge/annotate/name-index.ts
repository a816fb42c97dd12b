/** What the whole project can say about a name that Ruby's own look-up does not find. Built on first use. */
import { useClausesIn } from "../../annotations/inline/directives";
import type { UseClause } from "../../rbs/ast";
import type { SourceFile } from "../../text/source";
import { lastSegment, namespacesOf } from "../names";
import { distinct, type Project } from "../project";

export class NameIndex {
  private byLastSegment: Map<string, string[]> | undefined = undefined;
  private used: Set<string> | undefined = undefined;
  private readonly matches = new Map<string, readonly string[]>();
  private readonly uses = new Map<SourceFile, readonly UseClause[]>();

  constructor(private readonly project: Project) {}

  /** The project's classes and modules whose names end in `path`. */
  endingIn(path: string): readonly string[] {
    let names = this.matches.get(path);
    if (!names) {
      this.byLastSegment ??= this.groupModules();
      names = this.byLastSegment.get(lastSegment(path))?.filter((name) => name.endsWith(rooted(path))) ?? [];
      this.matches.set(path, names);
    }
    return names;
  }

  /** Whether the code mentions this constant, or one inside it. */
  isUsed(path: string): boolean {
    this.used ??= new Set(
      [...distinct(this.project.files, "constantsUsed")]
        .map(rooted)
        .flatMap((name) => [name, ...namespacesOf(name)]),
    );
    return this.used.has(rooted(path));
  }

  /** What a file's `@rbs use` makes of a name. */
  throughUse(path: string, file: SourceFile): string {
    let clauses = this.uses.get(file);
    if (!clauses) this.uses.set(file, (clauses = useClausesIn(file)));
    if (clauses.length === 0) return path;
    const [head = ""] = path.split("::", 1);
    for (const { name, as } of head === "" ? [] : clauses) {
      if ((as ?? lastSegment(name)) === head) return rooted(name) + path.slice(head.length);
      if (!name.endsWith("*")) continue;
      const namespace = rooted(name.slice(0, -1));
      if (this.project.resolve(namespace + head, undefined).kind !== "unknown") return namespace + path;
    }
    return path;
  }

  private groupModules(): Map<string, string[]> {
    const groups = new Map<string, string[]>();
    for (const name of this.project.modules.keys()) {
      const group = groups.get(lastSegment(name));
      if (group) group.push(name);
      else groups.set(lastSegment(name), [name]);
    }
    return groups;
  }
}

function rooted(path: string): string {
  return path.startsWith("::") ? path : `::${path}`;
}
