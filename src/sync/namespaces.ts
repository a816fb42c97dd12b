/** A class that the user has deleted may be the namespace of one that they have not. It comes back empty, or nothing would load. */
import { namespaceNeeded } from "../diagnostics/sync";
import { namespacesOf } from "../model/names";
import { isDeclaration } from "../rbs/members";
import { absoluteName, type Header } from "./document";
import { insert } from "./edit";
import type { Generation } from "./generation";
import { headerKey } from "./parts";
import type { SyncState } from "./state";

export function restoreNamespaces({ project }: Generation, state: SyncState): void {
  const { inventory, ledger, input } = state;
  if (state.hasBrokenFile || input.adopt) return;
  for (const { piece } of [...[...inventory.openings.values()].flat(), ...inventory.items.values()]) {
    const { member, parent } = piece;
    if (!member || !isDeclaration(member) || !member.name.includes("::")) continue;
    for (const name of namespacesOf(absoluteName(member.name, parent)).reverse()) {
      const [entry] = ledger.entries(headerKey(name));
      const isDeclared =
        inventory.declaresType(name) || input.inline.modules.has(name) || project.environment.find(name);
      if (!entry || entry.pending || isDeclared) continue;
      const { root } = parent.document;
      const bare = { name: name.slice(2), typeParams: [], members: [] };
      const header: Header = entry.shape.startsWith("class")
        ? { kind: "class", ...bare }
        : { kind: "module", ...bare, selfTypes: [] };
      inventory.addOpening(insert(root, root.last, header, input.output));
      state.report(piece, namespaceNeeded(name));
    }
  }
}
