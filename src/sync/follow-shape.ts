/** Makes a member of the user's fit the parameters, block and visibility that Ruby has given it since the last sync. */
import { cannotReshape, setAside } from "../diagnostics/sync";
import type { AttributeMember, Member, MethodMember, MethodType } from "../rbs/ast";
import { isSinglePositional } from "../rbs/params";
import { printMethodType, printType } from "../rbs/printer";
import { UNTYPED, VOID } from "../rbs/types";
import { type Aside, asidesOf, changeAsides, textOf } from "./asides";
import { bodyDigestOf, localsUsedBy } from "./bodies";
import { isPlain } from "./document";
import { versionFor } from "./edit";
import type { Generated, Generation } from "./generation";
import type { Item, Written } from "./inventory";
import { EMPTY_FIELD } from "./lock";
import { reshape, type Reshaped, type Reshaping, type Saying, type Sayings } from "./reshape";
import { asWritten, rewriteItem } from "./rewrite";
import { ANY_PARAMS, labelIn, parseShape, type Shape } from "./shape";
import {
  BLOCK_SLOT,
  COMMENT_SLOT,
  labelOf,
  marksOf,
  parseMarks,
  printMarks,
  RESULT_SLOT,
  withoutTypeParams,
} from "./slots";
import type { SyncState } from "./state";
import { changeUsers, lastShape, overdueAsides, usersEntry } from "./user-members";

/** The mark of a slot into which nothing was ever generated. It equals that of no type, not even `untyped`. */
const NEVER_GENERATED = "+";

/** `generation` was made without this member, so its types are the code's own. */
export function followShape(item: Item, generation: Generation, state: SyncState): void {
  const parts = item.parts.map((written) => {
    const generated = generation.parts.get(written.key);
    if (!generated || !state.isSelected(written.key, generated.source)) return written;
    const local = withoutTypeParams(generation.localize(generated.part, item.piece.parent));
    return followPart(written, item, generated, local, state);
  });
  if (parts.every((part, index) => part === item.parts[index])) return;
  rewriteItem(item, parts, state);
  // A half that is split off may lose the comment that made it the user's.
  for (const { key } of parts.slice(1)) {
    const [entry] = state.ledger.entries(key);
    if (entry) state.ledger.record(key, { ...entry, fingerprint: EMPTY_FIELD });
  }
}

function followPart(
  written: Written,
  item: Item,
  generated: Generated,
  local: Member,
  state: SyncState,
): Written {
  const { key, part } = written;
  const { piece } = item;
  const shape = lastShape(written, generated, state) ?? generated.shape;
  // An alias says nothing of types, so where Ruby has made a method of it, only the user's comments need to be kept.
  if (part.kind === "alias" && local.kind !== "alias" && shape === ANY_PARAMS && generated.shape !== shape) {
    const labels = [...marksOf(local).keys()].filter((label) => label !== COMMENT_SLOT);
    const result = asWritten(key, { ...local, comment: part.comment });
    return record(result, written, new Map(labels.map((label) => [label, true])), item, generated, state);
  }

  const entries = state.ledger.entriesFor(key, written.fingerprint).filter((entry) => entry.shape === shape);
  const hasSlots = isPlain(piece) && entries.some(({ slots }) => slots !== undefined);
  const body = bodyDigestOf(generated.entry.model, generated.owner);
  const isSameBody = body !== undefined && entries.some((entry) => !entry.gone && entry.body === body);
  const due = overdueAsides(written, item, generated.shape, state);
  const [before, after] = [without(due, parseShape(shape)), parseShape(generated.shape)];
  const waiting = new Map(asidesOf(key, state).map((aside) => [aside.label, aside]));
  const isTools = hasSlots ? toolsSlotIn(part, item.toolSlots) : emptySlotIn(part);
  const outcome = reshapePart(part, {
    before,
    after,
    generated: callOf(local) ?? { typeParams: [], params: [], returns: UNTYPED },
    waiting: new Map([...waiting].map(([label, { member }]) => [label, sayingOf(member)])),
    formerNames: isSameBody ? formerNames(before, after, generated) : new Map(),
    isTools: (slot) => due.has(slot === BLOCK_SLOT ? slot : labelIn(slot)) || isTools(slot),
    rbsVersion: versionFor(piece, state.input.output),
  });
  const result = outcome && asWritten(key, outcome.part);
  if (!result || (result.fingerprint !== written.fingerprint && piece.hasInnerComment)) {
    state.report(piece, cannotReshape(key, shape, generated.shape));
    return record(written, written, new Map(), item, generated, state);
  }
  if (!outcome.reshaped) return record(result, written, new Map(), item, generated, state);

  const { type, dropped, returned, tools } = outcome.reshaped;
  changeAsides(
    key,
    returned.flatMap((label) => waiting.get(label) ?? []),
    asidesFor(dropped, type),
    state,
  );
  // `--prune` is about to discard them.
  for (const { param, block } of state.isPruning ? [] : dropped.values()) {
    if (param) state.report(piece, setAside(key, `${printType(param.type)} ${param.name ?? ""}`.trim()));
    if (block) state.report(piece, setAside(key, `{ ${printMethodType({ ...block, typeParams: [] })} }`));
  }
  const owners = new Map(
    type.params?.map((param, index, all) => [labelOf(param, index, all), tools.has(param)]),
  );
  if (returned.includes(BLOCK_SLOT)) owners.set(BLOCK_SLOT, false);
  // Ruby has taken the block away, or has given one that the user had no word on.
  else if (before.blockText !== after.blockText && type.block === callOf(local)?.block)
    owners.set(BLOCK_SLOT, true);
  return record(result, written, hasSlots ? owners : new Map(), item, generated, state);
}

/** `owners` tells of each slot that may have changed hands whether it is now the tool's. Gives `old` if that is the same text. */
function record(
  result: Written,
  old: Written,
  owners: ReadonlyMap<string, boolean>,
  item: Item,
  generated: Generated,
  state: SyncState,
): Written {
  const { toolSlots } = item;
  item.toolSlots = new Set([...toolSlots, ...owners.keys()].filter((label) => owners.get(label) ?? true));
  const entry = usersEntry(result, old, item.toolSlots, generated, state);
  // A type of the user's that has come to a new slot must not pass for what was generated into that.
  const [recorded, earlier] = [parseMarks(entry.slots ?? ""), marksOf(old.part)];
  for (const [label, mark] of marksOf(result.part)) {
    const isNew = !earlier.has(label) || toolSlots.has(label);
    if (isNew && owners.get(label) === false && (recorded.get(label) ?? EMPTY_FIELD) === mark)
      entry.slots = printMarks(recorded.set(label, NEVER_GENERATED));
  }
  if (result.fingerprint === old.fingerprint) state.ledger.record(old.key, entry);
  else changeUsers(result, entry, item, state);
  return result.fingerprint === old.fingerprint ? old : result;
}

function toolsSlotIn(part: Member, toolSlots: ReadonlySet<string>): Reshaping["isTools"] {
  const params = callOf(part)?.params ?? [];
  return (slot) => {
    if (slot === BLOCK_SLOT) return toolSlots.has(slot);
    return toolSlots.has(part.kind === "method" ? labelOf(slot, params.indexOf(slot), params) : RESULT_SLOT);
  };
}

/** For a member that is all the user's, in which only a slot that says nothing is not worth keeping. */
function emptySlotIn(part: Member): Reshaping["isTools"] {
  return (slot) => (slot === BLOCK_SLOT ? !callOf(part)?.block : slot.type.kind === "untyped");
}

function sayingOf(aside: Member): Saying {
  const { params, block, typeParams } = callOf(aside) ?? {};
  return { param: params?.[0], block, typeParams };
}

function without(labels: ReadonlySet<string>, shape: Shape): Shape {
  const params = shape.params?.filter((param) => !labels.has(labelIn(param)));
  const paramsText = params?.length === shape.params?.length ? shape.paramsText : "";
  return { ...shape, params, paramsText, blockText: labels.has(BLOCK_SLOT) ? "" : shape.blockText };
}

/**
 * Of a method whose body is the same but for the names of its positional parameters. That says which is which of those
 * that it uses, and of one that alone has a new name.
 */
function formerNames(before: Shape, after: Shape, { entry }: Generated): Map<string, string> {
  const [olds = [], news = []] = [before, after].map(({ params = [] }) =>
    params.filter(isSinglePositional).map(({ name }) => name),
  );
  const changed = news.flatMap((name, index): [string, string][] => {
    const old = olds[index];
    return old === undefined || old === name ? [] : [[name, old]];
  });
  const used = localsUsedBy(entry.model);
  const isNew = ([name, old]: [string, string]): boolean => !olds.includes(name) && !news.includes(old);
  return new Map(changed.filter((pair) => isNew(pair) && (changed.length === 1 || used.has(pair[0]))));
}

function asidesFor(dropped: Sayings, { typeParams }: MethodType): Aside[] {
  return [...dropped].map(([label, { param, block }]) => {
    const call = { typeParams, params: param ? [param] : [], block, returns: VOID };
    return { label, text: textOf({ kind: "method", name: "m", side: "instance", overloads: [call] }) };
  });
}

function reshapePart(part: Member, change: Reshaping): { part: Member; reshaped?: Reshaped } | undefined {
  const { before, after } = change;
  const sameParams = before.paramsText === after.paramsText || after.paramsText === ANY_PARAMS;
  const sameCall = sameParams && before.blockText === after.blockText;
  if (part.kind !== "method" && part.kind !== "attribute") return sameCall ? { part } : undefined;

  const visibility = after.visibility === "private" ? "private" : undefined;
  const visible: MethodMember | AttributeMember =
    before.visibility === after.visibility ? part : { ...part, visibility };
  if (sameCall || (visible.kind === "attribute" && fitsAttribute(visible, after))) return { part: visible };

  const method = asMethod(visible);
  const [only, second] = method.overloads;
  const reshaped = only && !second && !method.overloading ? reshape(only, change) : undefined;
  return reshaped && { reshaped, part: { ...method, overloads: [reshaped.type] } };
}

function callOf(member: Member): MethodType | undefined {
  return member.kind === "method" || member.kind === "attribute" ? asMethod(member).overloads[0] : undefined;
}

function fitsAttribute({ access }: AttributeMember, { params, blockText }: Shape): boolean {
  return (
    !blockText &&
    params?.length === (access === "writer" ? 1 : 0) &&
    params.every(({ kind }) => kind === "required")
  );
}

export function asMethod(part: MethodMember | AttributeMember): MethodMember {
  if (part.kind === "method") return part;
  const { access, name, side, type, visibility, comment, annotations } = part;
  const writes = access === "writer";
  const overload: MethodType = {
    typeParams: [],
    params: writes ? [{ kind: "required", type }] : [],
    returns: type,
  };
  return {
    kind: "method",
    name: writes ? `${name}=` : name,
    side,
    visibility,
    comment,
    annotations,
    overloads: [overload],
  };
}
