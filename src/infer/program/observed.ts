/** What `trace` saw, as values. It fills what inference leaves unknown, and overrules nothing that it proves. */
import type { ParamSlot, Slot } from "../../model/model";
import type { Expr } from "../../ruby/ast";
import { everyTail, words } from "../syntax/shapes";
import { isCollection } from "../values/boxes";
import { Cell } from "../values/solver";
import {
  type Atom,
  atomOf,
  BOOL,
  FLOAT,
  generic,
  INTEGER,
  isBoolean,
  isVacant,
  join,
  joinMap,
  NEVER,
  NIL,
  nonNil,
  STRING,
  SYMBOL,
  UNKNOWN,
  type Value,
  widenBooleans,
  withArguments,
} from "../values/value";
import type { Program } from "./program";
import type { Routine } from "./routine";

/** Empty where nothing was seen, also inside a collection. */
export function observedIn({ project, types }: Program, slots: readonly Slot[], self?: Atom): Value {
  if (project.observed.size === 0) return NEVER;
  return joinMap(slots, (slot) => {
    const type = project.observed.get(slot);
    return type && slot.origin === "none" ? types.read(type, { self }) : NEVER;
  });
}

/** Ruby may give these any object at all. */
const COMPARISONS = words("== != === eql? equal? <=>");

/** The cell for a parameter's witnesses, if it can have any. Outside a closed world, the calls in evidence files are. */
export function witnessesOf(program: Program, method: string, slot: ParamSlot | undefined): Cell | undefined {
  // Each keyword that `**options` collects has a type of its own.
  if (COMPARISONS.has(method) || slot?.kind === "keywordRest") return undefined;
  const observed = slot ? observedIn(program, [slot]) : NEVER;
  if (!slot || (observed.length === 0 && !mayBeCalledInEvidence(program, method))) return undefined;
  const cell = new Cell();
  cell.value = observed === UNKNOWN ? UNKNOWN : withStreams(observed.map(withoutItems));
  return cell;
}

const evidenceWords = new WeakMap<Program, ReadonlySet<string>>();

function mayBeCalledInEvidence(program: Program, method: string): boolean {
  let known = evidenceWords.get(program);
  if (!known) {
    const files = program.closedWorld ? [] : program.project.files.filter(({ file }) => file.isEvidence);
    evidenceWords.set(
      program,
      (known = new Set(files.flatMap(({ file }) => file.text.match(/[\w\P{ASCII}]+/gu) ?? []))),
    );
  }
  const word = method === "initialize" ? "new" : /^[\w\P{ASCII}]+/u.exec(method)?.[0];
  return word ? known.has(word) : known.size > 0;
}

/** An array that is handed over or stored is declared without positions. */
function withoutItems(atom: Atom): Atom {
  return atom.items ? generic(atom.name, atom.args) : atom;
}

/** Tests pass a StringIO where other callers pass a file. */
function withStreams(value: Value): Value {
  return value.some(({ name }) => name === "::StringIO") ? join(value, [atomOf("::IO")]) : value;
}

/** Gives each variable that a run has seen its cell. */
export function observeVariables(program: Program): void {
  if (program.project.observed.size === 0) return;
  for (const attribute of program.callables)
    if (attribute.kind === "reader") program.variables.behind(attribute);
  for (const variable of program.variables.all) {
    const slots = [...variable.declarations, ...variable.attributes].map(({ slot }) => slot);
    const observed = variable.given ? NEVER : observedIn(program, slots);
    if (observed === UNKNOWN || isVacant(observed)) continue;
    variable.observed = new Cell();
    variable.observed.value = withStreams(observed.map(withoutItems));
  }
}

export function withObservedResult(
  routine: Routine,
  result: Value,
  optionalCalls: ReadonlySet<Expr> | undefined,
): Value {
  const { program, signatures, self, exits } = routine;
  const [only, another] = signatures;
  const observed = only && !another ? observedIn(program, [only.returns], self) : NEVER;
  if (observed.length === 0 || mayGiveBlockResult(routine)) return result;
  return filled(program, result, observed, knownAt(exits, optionalCalls));
}

/** What its callers' blocks happened to return says nothing of the method. */
function mayGiveBlockResult({ takesBlock, blockName, exits }: Routine): boolean {
  const isBlock = (node: Expr | undefined): boolean => node?.kind === "local" && node.name === blockName;
  const runsBlock = (tail: Expr): boolean => {
    if (tail.kind !== "call") return tail.kind === "yield";
    const { receiver, block } = tail;
    return (
      isBlock(receiver) || (block?.kind === "block" ? endsIn(block.body) : isBlock(block?.value) && !receiver)
    );
  };
  const endsIn = (code: Expr | undefined): boolean => !everyTail(code, (tail) => !runsBlock(tail));
  return takesBlock && exits.some(endsIn);
}

/** What an argument surely is. Of several classes, or a `nil` that is only possible, the run is the better judge. */
export function certainPart(value: Value, node: Expr | undefined): Value {
  if (node?.kind === "nil") return value;
  const present = nonNil(value);
  // An iterator that is handed a block which may be missing gives an enumerator at first, and the rest later.
  if (present[0]?.name === "::Enumerator") return NEVER;
  return present.length === 1 || present.every(isBoolean) ? present : NEVER;
}

/** A value as one sample among others, which the elements that we cannot tell do not spoil. */
export function asSample(program: Program, value: Value): Value {
  if (value === UNKNOWN) return NEVER;
  return value.map((atom) => {
    if (atom.args.length === 0) return atom;
    return generic(
      atom.name,
      program.boxes.argumentsOf(atom).map((arg) => asSample(program, arg)),
    );
  });
}

/** What samples stand for. An element that was never seen, or only as nil, may be anything. */
export function generalized(samples: Value): Value {
  if (samples === UNKNOWN || isVacant(samples)) return UNKNOWN;
  return widenBooleans(
    samples.map((atom) => {
      if (atom.args.length === 0) return atom;
      const args = atom.args.map(generalized);
      return generic(atom.name, isOptions(atom) ? args.with(1, UNKNOWN) : args, atom.items?.map(generalized));
    }),
  );
}

const PLAIN = [NIL, BOOL, STRING, SYMBOL, INTEGER, FLOAT].flat().map(({ name }) => name);

/** In such a hash each key has a type of its own, and a run shows only some of the keys. */
function isOptions({ name, args: [keys = NEVER, values = NEVER] }: Atom): boolean {
  const hasSymbolKeys = name === "::Hash" && keys.length > 0 && join(SYMBOL, keys) === SYMBOL;
  return hasSymbolKeys && values.some((atom) => PLAIN.includes(atom.name));
}

/** `inferred` itself where `observed` adds nothing. `shown` is what the code shows of a value that is unknown as a whole. */
export function filled(program: Program, inferred: Value, observed: Value, shown: Value = NEVER): Value {
  if (observed === UNKNOWN || isVacant(observed)) return inferred;
  if (inferred === UNKNOWN) return generalized(join(observed, asSample(program, shown)));
  let result = inferred;
  inferred.forEach((atom, index) => {
    const seen = atom.args.length > 0 && observed.find(({ name }) => name === atom.name);
    const fuller = seen && filledInside(program, atom, seen);
    if (fuller && fuller !== atom) result = result.with(index, fuller);
  });
  return result;
}

function filledInside(program: Program, atom: Atom, seen: Atom): Atom {
  const { boxes } = program;
  const fillEach = (values: readonly Value[], samples: readonly Value[]): readonly Value[] => {
    const fuller = values.map((value, index) => filled(program, value, samples[index] ?? NEVER));
    return fuller.every((value, index) => value === values[index]) ? values : fuller;
  };
  const [args, items] = [boxes.argumentsOf(atom), boxes.itemsOf(atom)];
  const fullerArgs = fillEach(args, isOptions(seen) ? seen.args.slice(0, 1) : seen.args);
  const samples = items && (seen.items ?? items.map(() => seen.args[0] ?? NEVER));
  const fullerItems = items && samples?.length === items.length ? fillEach(items, samples) : items;
  if (fullerArgs === args && fullerItems === items) return atom;
  return isCollection(atom) ? generic(atom.name, fullerArgs, fullerItems) : withArguments(atom, fullerArgs);
}

const LITERALS: Partial<Record<Expr["kind"], Value>> = {
  nil: NIL,
  true: BOOL,
  false: BOOL,
  string: STRING,
  symbol: SYMBOL,
  integer: INTEGER,
};

/** The literals among a method's exits, and the `nil` of its last calls, which a run need not have reached. */
function knownAt(exits: readonly Expr[], optionalCalls: ReadonlySet<Expr> | undefined): Value {
  let shown = NEVER;
  const note = (tail: Expr): boolean => {
    if (tail.kind === "and" || tail.kind === "or") return everyTail(tail.right, note);
    if (tail.kind === "assign" && (tail.operator ?? "||") === "||") return everyTail(tail.value, note);
    const mayBeNil = tail.kind === "call" && (tail.safe || optionalCalls?.has(tail));
    shown = join(shown, mayBeNil ? NIL : (LITERALS[tail.kind] ?? NEVER));
    return true;
  };
  for (const exit of exits) everyTail(exit, note);
  return shown;
}
