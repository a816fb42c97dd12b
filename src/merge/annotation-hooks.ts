import type { Dialect } from "./annotate/dialect";
import type { TypeResolver } from "./annotate/resolver";

/** What a plugin offers for the types that authors wrote. */
export interface AnnotationHooks {
  /** Called once for each project, so a dialect may keep what it has read. */
  dialect?(resolver: TypeResolver): Dialect;
}
