import type { Diagnostic } from "../diagnostics/diagnostic";
import type {
  CallableModel,
  ConstantModel,
  EmbeddedModel,
  InheritedVisibility,
  MixinModel,
  VariableModel,
} from "../model/model";
import type { Project } from "../model/project";
import type { OutputOptions } from "../options";
import type { Decorated, Member } from "../rbs/ast";
import type { Ancestry } from "./ancestry";
import type { Overlaps } from "./overlap";
import type { Roster } from "./roster";
import type { ValidTypes } from "./valid-types";

/** One member or declaration of the output: valid RBS, with absolute names, and `private` said on itself. */
export interface Entry<T extends Member = Member> {
  member: T;
  /** Of an accessor, its reader; of `def self?.name`, the singleton method. Its `site` and `order` place the entry. */
  model: CallableModel | VariableModel | ConstantModel | MixinModel | EmbeddedModel | InheritedVisibility;
}

export interface EmitContext {
  project: Project;
  options: OutputOptions;
  roster: Roster;
  ancestry: Ancestry;
  overlaps: Overlaps;
  valid: ValidTypes;
  diagnostics: Diagnostic[];
}

export function decorations(
  { doc, annotations }: { doc: readonly string[]; annotations: readonly string[] },
  options: OutputOptions,
): Decorated {
  return {
    comment: options.comments && doc.length > 0 ? doc : undefined,
    annotations: annotations.length > 0 ? annotations : undefined,
  };
}
