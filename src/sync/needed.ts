/** A class that the user has deleted comes back empty while one of theirs is inside it or names it, or nothing would load. */
import { deletedYetNeeded } from "../diagnostics/sync";
import { namespacesOf } from "../model/names";
import { isDeclaration } from "../rbs/members";
import { absoluteName, type Header, type Piece, scopeOf } from "./document";
import { insert } from "./edit";
import type { Generation } from "./generation";
import { meaningsOf } from "./inventory";
import { headerKey } from "./parts";
import { namesIn } from "./references";
import type { SyncState } from "./state";
import { usersTexts } from "./touched";

export function restoreNeeded({ project }: Generation, state: SyncState): void {
  const { inventory, ledger, input } = state;
  if (state.hasBrokenFile || input.adopt) return;
  const exists = (name: string): boolean =>
    inventory.declaresType(name) || input.inline.modules.has(name) || !!project.environment.find(name);
  const restore = (name: string, piece: Piece): void => {
    const [entry] = ledger.entries(headerKey(name));
    if (!entry || entry.pending || exists(name)) return;
    const { root } = piece.parent.document;
    const bare = { name: name.slice(2), typeParams: [], members: [] };
    const header: Header = entry.shape.startsWith("class")
      ? { kind: "class", ...bare }
      : { kind: "module", ...bare, selfTypes: [] };
    inventory.addOpening(insert(root, root.last, header, input.output));
    state.report(piece, deletedYetNeeded(name));
  };

  for (const { member, piece } of usersTexts(state)) {
    for (const meanings of namesIn(member).map((written) => meaningsOf(written, scopeOf(piece))))
      if (!meanings.some(exists))
        restore(meanings.find((name) => ledger.lock.has(headerKey(name))) ?? "", piece);
  }
  for (const { piece } of [...[...inventory.openings.values()].flat(), ...inventory.items.values()]) {
    const { member, parent } = piece;
    if (!member || !isDeclaration(member) || !member.name.includes("::")) continue;
    for (const name of namespacesOf(absoluteName(member.name, parent))) restore(name, piece);
  }
}
