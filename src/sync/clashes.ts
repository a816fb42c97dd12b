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
  let isRestored = false;
  for (const key of keysWithAsides(state)) {
    for (const aside of asidesOf(key, state)) {
      const restore = aside.label === WHOLE ? restoreMember : aside.label === SUPERCLASS && restoreSuperclass;
      if (!restore || !restore(key, aside, generation, state, places)) continue;
      changeAsides(key, [aside], [], state);
      isRestored = true;
    }
  }
  if (isRestored) state.takeInventory((key) => generation.has(key));

  const { inventory, ledger } = state;
  for (const item of inventory.usersItems()) {
    const { piece, parts, said } = item;
    const key = parts[0]?.key ?? "";
    // A constant that Ruby never had is the user's way to declare that class, such as a `Struct`.
    if (!clashes(said, piece.parent, generation, state) || (said.kind !== "mixin" && !ledger.lock.has(key)))
      continue;
    state.report(piece, setAside(key, piece.code));
    changeAsides(key, [], [wholeAside(piece)], state);
    rewriteItem(item, [], state);
    ledger.change({ action: "removed", key, path: piece.parent.document.path }, undefined);
  }
  for (const opening of [...inventory.openings.values()].flat()) {
    const { name, header, piece } = opening;
    if (header.kind !== "class" || !clashes(header, piece.parent, generation, state)) continue;
    if (isGeneratedAgain(name, generation, state)) continue;
    const text = textOf({ ...header, name: "A", members: [], comment: undefined, annotations: undefined });
    state.report(piece, setAside(name, `< ${header.superclass?.name}`));
    changeAsides(headerKey(name), [], [{ label: SUPERCLASS, text }], state);
    setSuperclass(opening, undefined, state);
  }
}

/** It mixes in a class, inherits from a module, or has the name of a class or module. */
function clashes(member: Member, body: Body, { project, outline }: Generation, state: SyncState): boolean {
  const { inventory } = state;
  const kindOf = ({ name: written }: NamedType): string | undefined => {
    const name =
      meaningsOf(written, body).find((each) => inventory.declaresType(each) || outline.roster.exists(each)) ??
      "";
    const inSignatures = inventory.openings.get(name)?.[0]?.header.kind;
    const inRuby = project.modules.get(name)?.openings[0]?.owner.kind;
    return inRuby && inRuby !== inSignatures && (!inSignatures || ownsSignature(name, state))
      ? inRuby
      : inSignatures;
  };
  if (member.kind === "mixin") return kindOf(member.module) === "class";
  if (member.kind === "class") return !!member.superclass && kindOf(member.superclass) === "module";
  return isDeclaration(member) && !!project.modules.get(absoluteName(member.name, body))?.openings.length;
}

/** Answers whether the signatures now have it, or another member that the user has written in its place. */
function restoreMember(
  key: string,
  { member, piece }: ParsedAside,
  generation: Generation,
  state: SyncState,
  places: Places,
): boolean {
  const { inventory, ledger } = state;
  if (inventory.declaring(key).some(({ owned }) => !owned)) return true;
  const generated = generation.parts.get(key);
  // Ruby has no say in a mixin that only the signatures have.
  const body = generated
    ? places.bodyFor(generated)
    : member.kind === "mixin" && inventory.openings.get(splitKey(key).owner)?.[0]?.body;
  if (!body || clashes(member, body, generation, state)) return false;

  for (const item of inventory.declaring(key)) {
    const others = item.parts.filter((part) => part.key !== key);
    rewriteItem(item, others, state);
  }
  const { trailing, hasInnerComment, code } = piece;
  const parts = partsOf(member).map((part) => asWritten(key, part));
  const write = (previous: Piece | undefined): Piece | undefined => {
    const last = insertParts(body, previous, parts, USERS, state);
    if (last && hasInnerComment)
      last.code = code.replaceAll("\n", body.document.lineEnd + indentationOf(last));
    return last && Object.assign(last, { trailing, hasInnerComment });
  };
  if (generated) places.put(generated, body, write);
  else write(undefined);
  ledger.change({ action: "added", key, path: body.document.path }, ledger.entries(key)[0]);
  return true;
}

/** Answers whether the class now has it, or another that the user has written in its place. */
function restoreSuperclass(
  key: string,
  { member }: ParsedAside,
  generation: Generation,
  state: SyncState,
): boolean {
  const [opening] = state.inventory.openings.get(splitKey(key).owner) ?? [];
  if (opening?.header.kind !== "class" || member.kind !== "class") return false;
  if (clashes(member, opening.piece.parent, generation, state)) return false;
  setSuperclass(opening, opening.header.superclass ?? member.superclass, state);
  return true;
}

function setSuperclass(opening: Opening, superclass: NamedType | undefined, state: SyncState): void {
  if (opening.header.kind !== "class") return;
  opening.header = { ...opening.header, superclass };
  setCode(opening.piece, opening.header, state.input.output);
}
