/**
 * What is new in Ruby, and is still not to be added. It is recorded as if the user had deleted it, so the reason is
 * given once, `drift` goes on naming it, and `--regenerate` adds it after all.
 */
import type { Message } from "../diagnostics/diagnostic";
import { wouldCapture, wouldHide } from "../diagnostics/sync";
import type { Entry } from "../emit/context";
import { lastSegment, namespacesOf } from "../model/names";
import { isDeclaration } from "../rbs/members";
import { groupBy } from "./collections";
import type { Piece } from "./document";
import { type Generated, type Generation, sourceOf } from "./generation";
import { entryForAbsent } from "./headers";
import { meaningsOf } from "./inventory";
import { EMPTY_FIELD } from "./lock";
import { headerKey, splitKey } from "./parts";
import { namesIn } from "./references";
import type { SyncState } from "./state";
import { usersTexts } from "./touched";
import { entryOf } from "./user-members";

export function leaveOut(generation: Generation, state: SyncState): void {
  const { inventory, ledger } = state;
  const isNew = (key: string, source: string): boolean =>
    !ledger.wasWritten(key) && state.isSelected(key, source);
  const parts = [...generation.parts.values()].filter(
    ({ key, source }) => inventory.declaring(key).length === 0 && isNew(key, source),
  );
  const modules = [...generation.outline.modules].filter(
    ([name, module]) =>
      generation.has(headerKey(name)) &&
      !inventory.openings.has(name) &&
      isNew(headerKey(name), sourceOf(module)),
  );
  if (state.hasBrokenFile || parts.length + modules.length === 0) return;

  const hazards = new Hazards(generation, state, parts);
  for (const [name, module] of modules) {
    if (state.input.adopt || isInDeleted(name, sourceOf(module), state) || hazards.captures(name))
      ledger.record(headerKey(name), entryForAbsent(module));
  }
  for (const generated of parts) {
    const { key, part, owner } = generated;
    const isLeftOut =
      state.input.adopt ||
      hazards.captures(isDeclaration(part) && part.kind !== "constant" ? part.name : owner) ||
      (!state.regenerated.has(key) && (hazards.isUnwelcome(generated) || hazards.hides(generated)));
    if (isLeftOut) ledger.record(key, entryOf(generated, EMPTY_FIELD));
  }
}

/** Adding it would bring back the class around it. One in a Ruby file of its own only borrows that as a namespace. */
function isInDeleted(name: string, source: string, { inventory, ledger }: SyncState): boolean {
  return namespacesOf(name).some(
    (outer) =>
      !inventory.openings.has(outer) &&
      ledger.entries(headerKey(outer)).some((entry) => !entry.pending && entry.source === source),
  );
}

/** What every Struct or Data class has, as against the readers of its fields. */
export function isBoilerplate(model: Entry["model"]): boolean {
  return (
    "definitions" in model &&
    model.owner.fields !== undefined &&
    model.definitions.every(({ generated }) => generated)
  );
}

class Hazards {
  /** What the user has written, by the first segment of each name in it. */
  private readonly mentions: Map<string, { written: string; piece: Piece }[]>;
  /** For each module that is prepended to others, or will be, those others. */
  private readonly prependers = new Map<string, string[]>();
  private readonly reported = new Set<string>();

  constructor(
    private readonly generation: Generation,
    private readonly state: SyncState,
    parts: readonly Generated[],
  ) {
    const { inventory } = state;
    const mentions = usersTexts(state).flatMap(({ member, piece }) =>
      namesIn(member).map((written) => ({ written, piece })),
    );
    this.mentions = groupBy(mentions, ({ written }) => written.split("::", 1)[0]);
    for (const { key, part, owner } of parts.length > 0 ? generation.parts.values() : []) {
      if (part.kind !== "mixin" || part.how !== "prepend" || inventory.declaring(key).length === 0) continue;
      for (const { name } of generation.project.ancestors(part.module.name, "instance"))
        this.prependers.set(name, [...(this.prependers.get(name) ?? []), owner]);
    }
  }

  /** Whether declaring a name, with the namespaces that it needs, would change what a name of the user's means. */
  captures(declared: string): boolean {
    return [declared, ...namespacesOf(declared)].some((name) => {
      const head = lastSegment(name);
      if (!this.mentions.has(head) || this.exists(name)) return false;
      const captured = this.mentions.get(head)?.flatMap(({ piece }): [Piece, string][] => {
        const meanings = meaningsOf(head, piece.parent);
        const index = meanings.findIndex((meaning) => this.exists(meaning));
        return index > 0 && meanings.slice(0, index).includes(name) ? [[piece, meanings[index] ?? ""]] : [];
      });
      for (const [piece, meaning] of captured ?? []) this.report(name, piece, wouldCapture(name, meaning));
      return Boolean(captured?.length);
    });
  }

  /** A prepended module's method takes the place of the class's own, so its type would hide the user's. */
  hides({ key, part, owner }: Generated): boolean {
    const { project } = this.generation;
    let rivals: string[] = [];
    if (part.kind === "mixin" && part.how === "prepend") {
      rivals = project
        .ancestors(part.module.name, "instance")
        .flatMap(({ name }) => [...(project.modules.get(name)?.methods.instance.keys() ?? [])])
        .map((method) => `${owner.slice(2)}#${method}`);
    } else if (part.kind !== "variable" && splitKey(key).suffix.startsWith("#")) {
      rivals = this.prependers.get(owner)?.map((name) => name.slice(2) + splitKey(key).suffix) ?? [];
    }
    for (const rival of rivals) {
      const item = this.state.inventory.declaring(rival).find(({ owned }) => !owned);
      if (!item) continue;
      this.report(key, item.piece, wouldHide(key, rival));
      return true;
    }
    return false;
  }

  /** Whoever wrote a class by hand has chosen to do without its boilerplate, and without a writer for a reader. */
  isUnwelcome({ key, part, owner, entry }: Generated): boolean {
    const { inventory, ledger, previousLock } = this.state;
    if (!inventory.openings.has(owner) || ledger.changes.get(headerKey(owner))?.action === "added")
      return false;
    if (key.endsWith("=") && (part.kind === "attribute" || isBoilerplate(entry.model))) {
      const reader = key.slice(0, -1);
      if (inventory.declaring(reader).length > 0 && !previousLock?.has(reader)) return true;
    }
    // What is left out at the first meeting counts as deleted from then on.
    return isBoilerplate(entry.model) && !previousLock?.has(headerKey(owner));
  }

  private exists(name: string): boolean {
    const declared = this.generation.project.environment.find(name);
    return (
      this.state.inventory.declaresType(name) || (declared !== undefined && declared.kind !== "constant")
    );
  }

  private report(subject: string, piece: Piece, message: Message): void {
    if (!this.reported.has(subject)) this.state.report(piece, message);
    this.reported.add(subject);
  }
}
