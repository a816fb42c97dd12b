import type { Shelf } from "../options";
import type { Environment } from "./declared";

/** An environment that says which of its names are on a shelf, so that a caller need not go through them all. */
export interface ShelvedEnvironment extends Environment {
  readonly shelved?: { shelf: Shelf; otherNames(): readonly string[] };
}
