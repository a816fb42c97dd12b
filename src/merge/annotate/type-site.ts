import type { Comments, OpeningFact, Scope, Site } from "../../collect/facts";
import type { Notation } from "../../diagnostics/annotations";
import type { CallableModel, ModuleModel } from "../../model/model";
import type { Place } from "../../text/source";

/** Where a type was written, which decides what its names mean. */
export interface TypeSite extends Place {
  notation: Notation;
  nesting: Scope | undefined;
  /** The module whose type parameters are in scope. */
  generic: ModuleModel | undefined;
  /** The type variables that are declared here, where the notation's parser does not check them. */
  methodVariables?: readonly string[];
  /** Copied from another comment, where its faults are reported. */
  borrowed?: boolean;
}

export type Commented = Site & { comments: Comments };

/** For an annotation on the definition at `site`. */
export function typeSiteAt(site: Site, notation: Notation, generic?: ModuleModel, at = site.at): TypeSite {
  return { file: site.file, at, nesting: site.nesting, notation, generic };
}

/** For the header of a module, whose own constants and type parameters are in scope there. */
export function typeSiteInside(opening: OpeningFact, notation: Notation, module: ModuleModel): TypeSite {
  return { ...typeSiteAt(opening, notation, module), nesting: opening.owner };
}

/** A module's type parameters are in scope for its instances alone. */
export function genericOf({ side, owner }: CallableModel): ModuleModel | undefined {
  return side === "instance" ? owner : undefined;
}
