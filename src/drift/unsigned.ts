/** What Ruby has and the signatures lack. */
import type { Site } from "../collect/facts";
import { noSignature } from "../diagnostics/drift";
import { once } from "../environment/lazy";
import type { Piece } from "../sync/document";
import type { Generated, Generation } from "../sync/generation";
import { isBoilerplate } from "../sync/left-out";
import { headerKey, splitKey } from "../sync/parts";
import type { SyncState } from "../sync/state";
import { misfitOf } from "./calls";
import { type Finding, finding } from "./finding";
import { isDeclared, signatureFound } from "./look-up";
import { isNewSinceSync } from "./unsynced";

/** A class with no signature is one finding, whatever it holds. */
export function findUnsigned(generation: Generation, state: SyncState): Finding[] {
  const { inventory, input } = state;
  const { outline, parts, project } = generation;
  // The classes and mixins that a hook or a macro makes are no line of the user's.
  const written = once(
    () =>
      new Set<Site>(
        project.files.flatMap(({ facts }) =>
          facts.filter(({ kind }) => kind === "opening" || kind === "mixin"),
        ),
      ),
  );
  const findings: Finding[] = [];
  const report = (key: string, home: Piece | undefined, place: Site): void => {
    findings.push(
      finding(key, "", home, place, (ruby) => noSignature(key, ruby, isNewSinceSync(key, state))),
    );
  };

  for (const [name, { model, entries }] of outline.modules) {
    if (
      inventory.declaresType(name) ||
      inventory.declaring(name.slice(2)).length > 0 ||
      !generation.has(headerKey(name))
    )
      continue;
    const place =
      model.openings.length > 0 ? model.openings.find((each) => written().has(each)) : entries[0]?.model.site;
    if (place && (entries.length > 0 || !isDeclared(name, project, state)))
      report(headerKey(name), undefined, place);
  }
  for (const generated of parts.values()) {
    const { key, part, owner, entry, source } = generated;
    const openings = inventory.openings.get(owner);
    if (inventory.declaring(key).length > 0 || (!openings && owner !== "")) continue;
    const isNeeded =
      part.kind === "mixin"
        ? written().has(entry.model.site) && isDeclared(part.module.name, project, state)
        : needsSignature(generated, generation, state);
    const home = openings?.find(({ body }) => body.document.path === input.mirror(source)) ?? openings?.[0];
    if (isNeeded) report(key, home?.piece, entry.model.site);
  }
  return findings;
}

function needsSignature(
  { key, part, entry: { model } }: Generated,
  generation: Generation,
  state: SyncState,
): boolean {
  const { inventory } = state;
  if (part.kind === "constant" || part.kind === "moduleAlias") return !inventory.openings.has(`::${key}`);
  if (part.kind === "variable" || !("owner" in model) || isBoilerplate(model)) return false;
  const { owner, suffix } = splitKey(key);
  const callable = model.owner.methods[suffix.startsWith("#") ? "instance" : "singleton"].get(
    suffix.slice(1),
  );
  if (!callable || (callable.kind === "writer" && model.owner.fields)) return false;
  // `new` stands for `initialize`, and a module function's public half for its private one.
  const twin =
    suffix === "#initialize"
      ? "new"
      : suffix.startsWith("#") && callable.visibility === "private" && callable.name;
  if (
    twin &&
    inventory.declaring(`${owner.slice(2)}.${twin}`).length > 0 &&
    (twin === "new" || model.owner.kind === "module")
  )
    return false;
  // An override needs no signature of its own while an ancestor's, or an interface's, fits it.
  const inherited = signatureFound(callable, generation.project, state);
  return !inherited || misfitOf(inherited, callable) !== undefined;
}
