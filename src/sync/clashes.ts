/** Sets aside what the user wrote where it would keep the signatures from loading, and puts it back where it no longer would. */
import { setAside } from "../diagnostics/sync";
import type { Member, NamedType } from "../rbs/ast";
import { isDeclaration } from "../rbs/members";
import {
  asidesOf,
  changeAsides,
  keysWithAsides,
  type ParsedAside,
  textOf,
  WHOLE,
  wholeAside,
} from "./asides";
import { absoluteName, type Body, indentationOf, type Piece } from "./document";
import { setCode } from "./edit";
import type { Generation } from "./generation";
import { isGeneratedAgain, ownsSignature } from "./headers";
import { meaningsOf, type Opening, USERS } from "./inventory";
import { headerKey, partsOf, splitKey } from "./parts";
import type { Places } from "./places";
import { asWritten, insertParts, rewriteItem } from "./rewrite";
import type { SyncState } from "./state";

const SUPERCLASS = "<";

export function settleClashes(generation: Generation, state: SyncState, places: Places): void {
  const { inventory, ledger } = state;
  const kindOf = ({ name: written }: NamedType, body: Body): string | undefined => {
    const { modules, roster } = generation.outline;
    const name = meaningsOf(written, body).find(
      (each) => inventory.declaresType(each) || roster.exists(each),
    );
    const [opening] = inventory.openings.get(name ?? "") ?? [];
    const isUsers = opening && !ownsSignature(opening.name, state);
    return (
      (isUsers ? undefined : modules.get(name ?? "")?.model.openings[0]?.owner.kind) ?? opening?.header.kind
    );
  };
  const clashes = (member: Member, body: Body): boolean => {
    if (member.kind === "mixin") return kindOf(member.module, body) === "class";
    if (member.kind === "class") return !!member.superclass && kindOf(member.superclass, body) === "module";
    return (
      isDeclaration(member) &&
      !!generation.project.modules.get(absoluteName(member.name, body))?.openings.length
    );
  };

  let isRestored = false;
  for (const key of keysWithAsides(state)) {
    const generated = generation.parts.get(key);
    const [opening] = inventory.openings.get(splitKey(key).owner) ?? [];
    for (const aside of asidesOf(key, state)) {
      const { label, member } = aside;
      if (
        label === SUPERCLASS &&
        opening &&
        member.kind === "class" &&
        !clashes(member, opening.piece.parent)
      ) {
        if (opening.header.kind === "class")
          setSuperclass(opening, opening.header.superclass ?? member.superclass, state);
      } else if (label !== WHOLE) continue;
      else if (inventory.declaring(key).every(({ owned }) => owned)) {
        // Ruby has no say in a mixin that only the signatures have.
        const body = generated ? places.bodyFor(generated) : member.kind === "mixin" && opening?.body;
        if (!body || clashes(member, body)) continue;
        for (const item of inventory.declaring(key))
          rewriteItem(
            item,
            item.parts.filter((part) => part.key !== key),
            state,
          );
        const write = (previous: Piece | undefined): Piece | undefined =>
          putBack(key, aside, body, previous, state);
        if (generated) places.put(generated, body, write);
        else write(undefined);
        ledger.change({ action: "added", key, path: body.document.path }, ledger.entries(key)[0]);
        isRestored = true;
      }
      changeAsides(key, [aside], [], state);
    }
  }
  if (isRestored) state.takeInventory((key) => generation.has(key));

  for (const item of state.inventory.usersItems()) {
    const { piece, parts, said } = item;
    const key = parts[0]?.key ?? "";
    // A constant that Ruby never had is the user's way to declare that class, such as a `Struct`.
    if (!clashes(said, piece.parent) || (said.kind !== "mixin" && !ledger.lock.has(key))) continue;
    state.report(piece, setAside(key, piece.code));
    changeAsides(key, [], [wholeAside(piece)], state);
    rewriteItem(item, [], state);
    ledger.change({ action: "removed", key, path: piece.parent.document.path }, undefined);
  }
  for (const opening of [...state.inventory.openings.values()].flat()) {
    const { name, header, piece } = opening;
    if (
      header.kind !== "class" ||
      !clashes(header, piece.parent) ||
      isGeneratedAgain(name, generation, state)
    )
      continue;
    const text = textOf({ ...header, name: "A", members: [], comment: undefined, annotations: undefined });
    state.report(piece, setAside(name, `< ${header.superclass?.name}`));
    changeAsides(headerKey(name), [], [{ label: SUPERCLASS, text }], state);
    setSuperclass(opening, undefined, state);
  }
}

function putBack(
  key: string,
  { member, piece }: ParsedAside,
  body: Body,
  previous: Piece | undefined,
  state: SyncState,
): Piece | undefined {
  const last = insertParts(
    body,
    previous,
    partsOf(member).map((part) => asWritten(key, part)),
    USERS,
    state,
  );
  if (!last) return undefined;
  const { trailing, hasInnerComment, code } = piece;
  if (hasInnerComment) last.code = code.replaceAll("\n", body.document.lineEnd + indentationOf(last));
  return Object.assign(last, { trailing, hasInnerComment });
}

function setSuperclass(opening: Opening, superclass: NamedType | undefined, state: SyncState): void {
  if (opening.header.kind !== "class") return;
  opening.header = { ...opening.header, superclass };
  setCode(opening.piece, opening.header, state.input.output);
}
