import type { ProjectFile } from "../options";
import * as list from "./list";
import type { Plugin } from "./plugin";

export const PLUGINS: readonly Plugin[] = Object.values(list);

/** The plugins as they are for one run of the stages. */
export function pluginsFor(files: readonly ProjectFile[]): Plugin[] {
  return PLUGINS.map((plugin) => ({ ...plugin, ...plugin.forProject?.(files) }));
}
