import type { Site } from "../../collect/facts";
import type { Notation } from "../../diagnostics/annotations";
import type { ModuleModel } from "../model";
import type { Setting } from "./resolver";

/** For an annotation on the definition at `site`. */
export function settingAt(
  site: Site,
  notation: Notation,
  generic: ModuleModel | undefined,
  at = site.at,
): Setting {
  return { file: site.file, at, nesting: site.nesting, notation, generic };
}
