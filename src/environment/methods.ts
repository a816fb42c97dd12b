/** Declared methods whose types are worked out on first use, and the merging of two that share a name. */
import type { Overload } from "../rbs/ast";
import type { DeclaredMethod, Provenance } from "./declared";

export type MethodHeader = Omit<DeclaredMethod, "overloads" | "locations">;

/** A class, so that all methods have one shape and making thousands of them is cheap. */
export class LazyMethod implements DeclaredMethod {
  readonly name: string;
  readonly form: DeclaredMethod["form"];
  readonly visibility: DeclaredMethod["visibility"];
  readonly source: Provenance["source"];
  readonly library: string | undefined;
  readonly onlyIn: Provenance["onlyIn"];
  readonly aliasOf: string | undefined;
  readonly overloading: boolean | undefined;
  readonly addition: DeclaredMethod | undefined;
  #overloads: readonly Overload[] | undefined;
  readonly #readOverloads: () => readonly Overload[];
  readonly #readLocations: () => readonly string[];

  constructor(
    header: MethodHeader,
    overloads: () => readonly Overload[],
    locations: () => readonly string[],
  ) {
    this.name = header.name;
    this.form = header.form;
    this.visibility = header.visibility;
    this.source = header.source;
    this.library = header.library;
    this.onlyIn = header.onlyIn;
    this.aliasOf = header.aliasOf;
    this.overloading = header.overloading;
    this.addition = header.addition;
    this.#readOverloads = overloads;
    this.#readLocations = locations;
  }

  get overloads(): readonly Overload[] {
    return (this.#overloads ??= this.#readOverloads());
  }

  get locations(): readonly string[] {
    return this.#readLocations();
  }
}

/** The one version that all of `parts` are limited to, if there is one. */
export function sharedVersion(parts: readonly Provenance[]): Provenance["onlyIn"] {
  const version = parts[0]?.onlyIn;
  return parts.every((part) => part.onlyIn === version) ? version : undefined;
}

/** Enters a method in a module's table, where an earlier declaration may have the same name. */
export function addMethod(table: Map<string, DeclaredMethod>, method: DeclaredMethod): void {
  const earlier = table.get(method.name);
  table.set(method.name, earlier ? mergeMethods(earlier, method) : method);
}

function mergeMethods(earlier: DeclaredMethod, later: DeclaredMethod): DeclaredMethod {
  const onlyIn = sharedVersion([earlier, later]);
  const byUser = later.source === "signatures" || later.source === "collection";
  const acrossVersions = !byUser && (earlier.onlyIn === 3) !== (later.onlyIn === 3);
  if (acrossVersions || !(earlier.overloading || later.overloading)) {
    // Types are those of rbs 4. Of a true duplicate, which `rbs` rejects, the first counts.
    const kept = earlier.onlyIn === 3 && later.onlyIn !== 3 ? later : earlier;
    return new LazyMethod(
      { ...kept, onlyIn: byUser ? kept.onlyIn : onlyIn },
      () => kept.overloads,
      () => kept.locations,
    );
  }
  const [addition, base] = later.overloading ? [later, earlier] : [earlier, later];
  return new LazyMethod(
    { ...base, addition },
    () => [...addition.overloads, ...base.overloads],
    () => [...addition.locations, ...base.locations],
  );
}
