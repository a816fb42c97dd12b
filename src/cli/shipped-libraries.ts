/**
 * `rbs` prefers a gem's `sig` folder to its own library of that name. The gem may hold what rbs keeps in a second
 * library, as bigdecimal 4.1 holds `bigdecimal-math`, and loading both is an error.
 */
import { join } from "node:path";
import { gemHolding, libraryDeclaring } from "../environment/libraries";
import { declaredNames } from "../environment/signatures";
import { parseLockfile } from "../gems/lockfile";
import { parseRbs, RbsSyntaxError } from "../rbs/parser";
import { memoized } from "../sync/collections";
import { InstalledGems } from "./bundler/installed-gems";
import { findBundleLayout } from "./bundler/layout";
import type { Collection } from "./collection";
import { VARIABLES } from "./files/inputs";
import { textOf } from "./files/read";
import { exists } from "./files/walk";
import type { Reporter } from "./reporter";
import { findSignatureFiles } from "./signatures";

/** Gives the name by which to load a library here: its own, or that of the gem that ships its signatures. */
export function libraryNamer(collection: () => Collection, reporter: Reporter): (library: string) => string {
  return memoized((library) => {
    const gem = gemHolding(library);
    if (gem === undefined) return library;
    const { names: collected, folders } = collection();
    const folder = folders[collected.indexOf(gem)] ?? installedSignatures(gem);
    const files = folder === undefined ? [] : findSignatureFiles([folder], reporter, true);
    return files.flatMap(namesDeclaredIn).some((name) => libraryDeclaring(name) === library) ? gem : library;
  });
}

/** An rbs that is in the bundle sees the locked version, and any other the newest. */
function installedSignatures(name: string): string | undefined {
  const { lock, settings } = findBundleLayout(".", VARIABLES);
  const gems = typeof lock === "string" ? parseLockfile(textOf(lock)).gems : [];
  const locked = gems.some((gem) => gem.name === "rbs") ? gems.find((gem) => gem.name === name) : undefined;
  const [found] = new InstalledGems(settings).find(
    locked ?? { name, version: "", source: { kind: "server" } },
  );
  const folder = found && join(found.folder, "sig");
  return folder && exists(folder) ? folder : undefined;
}

function namesDeclaredIn(path: string): string[] {
  try {
    return declaredNames(parseRbs(textOf(path)));
  } catch (error) {
    if (error instanceof RbsSyntaxError) return [];
    throw error;
  }
}
