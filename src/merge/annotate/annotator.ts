import type { MethodModel } from "../model";
import type { Resolver } from "./resolver";
import type { YardComments } from "./yard-comments";

/** What the parts of this stage share. */
export interface Annotator {
  resolver: Resolver;
  yard: YardComments;
  /** The methods that take their ancestor's overloads, and whether each has some of its own as well. */
  inheriting: Map<MethodModel, boolean>;
}
