/**
 * What a parameter takes. A default and the arguments at call sites are samples of it. Other evidence is too weak to
 * give a parameter a type, but widens the samples: the body's own tests, and calls that may be of another method.
 * Witnesses, which are observations and the calls in evidence files, are samples that count even where other callers
 * are out of sight.
 */
import type { ParamSlot } from "../../model/model";
import type { Expr, Parameter } from "../../ruby/ast";
import { everyTail, isSelfCall, words } from "../syntax/shapes";
import { isCollection } from "../values/boxes";
import { Cell } from "../values/solver";
import {
  type Atom,
  atomOf,
  concrete,
  generic,
  isTypeVariable,
  isVacant,
  join,
  nonNil,
  soleAtom,
  UNKNOWN,
  type Value,
  widenBooleans,
} from "../values/value";
import { asSample, filled, generalized } from "./observed";
import type { Program } from "./program";
import { type Prose, withGains } from "./prose";

/** A bare object only marks that no argument was given, and streams stand in for each other with no class in common. */
const STAND_INS = words("::Object ::IO ::StringIO");

export const ANY_OTHER: Value = [atomOf("::BasicObject")];

/** A parameter, whose value is its samples. For a rest parameter, they are those of one element. */
export class Input extends Cell {
  /** The arguments for which the method may return. Its own checks raise on any other. */
  accepted = UNKNOWN;
  /** `nil` and the classes that the body tests it for. `ANY_OTHER` stands for those that it does not name. */
  readonly tested = new Cell();
  /** The arguments of calls that may reach this method, and may as well reach another. */
  readonly doubtful = new Cell();
  /** Set where it has witnesses, or may get some. Its other known arguments are then among the doubtful too. */
  witnessed: Cell | undefined = undefined;
  prose: Prose | undefined = undefined;

  constructor(
    readonly parameter: Parameter,
    /** Where its type comes from: nowhere but a signature, its default and the arguments in sight, or all arguments. */
    readonly source: "fixed" | "default" | "arguments",
    /** The slot to fill. */
    readonly slot: ParamSlot | undefined,
  ) {
    super();
  }

  get kind(): Parameter["kind"] {
    return this.parameter.kind;
  }
}

/** `site` is absent for callers that cannot be seen. */
export function addArgument(
  { solver, closedWorld, callSites }: Program,
  input: Input,
  value: Value,
  site?: Expr,
): void {
  if (input.source === "fixed") return;
  const isCounted = closedWorld && site;
  if (isCounted) callSites.count(input, site, value);
  if (!isCounted || value !== UNKNOWN) solver.add(input, concrete(value));
}

/** Of a parameter that has `witnessed`. */
export function addBesideWitnesses(program: Program, input: Input, value: Value, isWitness: boolean): void {
  if (input.witnessed)
    program.solver.add(isWitness ? input.witnessed : input.doubtful, asSample(program, concrete(value)));
}

/** The project passes it an unknown value. A run would have shown that value, but the calls in a test's text do not. */
export function noteUnwitnessed({ solver, project }: Program, { witnessed, slot, tested }: Input): void {
  if (witnessed && slot && !project.observed.has(slot)) solver.add(tested, ANY_OTHER);
}

/** A default counts as one call site whose argument is known. */
export function addDefault(program: Program, input: Input, value: Value): void {
  const { solver, closedWorld, callSites } = program;
  const { source, parameter } = input;
  addBesideWitnesses(program, input, value, false);
  if (source === "fixed" || !parameter.default) return;
  if (closedWorld) callSites.count(input, parameter.default, value);
  const sample =
    source !== "default" ? value : isMarker(parameter.default) ? UNKNOWN : sampleOf(program, value);
  solver.add(input, sample);
  // A run that showed nothing but such a default says no more than it does. One that the object already has is no stand-in.
  const isStandIn = sample === UNKNOWN && value !== UNKNOWN && !isAtHand(parameter.default);
  const seen = input.witnessed && isStandIn && solver.read(input.witnessed);
  if (seen && seen.length > 0 && join(concrete(value), seen).length === value.length)
    solver.add(input.tested, ANY_OTHER);
}

/** As in `def name(value = (omitted = true))`, where the default only notes that no argument was given. */
function isMarker(fallback: Expr): boolean {
  return everyTail(fallback, (tail) => tail.kind === "assign" && tail.target.kind === "local");
}

/** As in `def with(name: self.name)`. */
function isAtHand(node: Expr): boolean {
  return node.kind === "local" || node.kind === "ivar" || isSelfCall(node);
}

/** The body calls a method on a parameter that one of its samples lacks, for certain or as far as we know it. */
export function noteMissingMethod(
  { solver, project }: Program,
  input: Input | undefined,
  sample: Atom,
  isCertain: boolean,
): void {
  // It takes other classes than its default's, then.
  if (isCertain && input?.source === "default") solver.add(input, UNKNOWN);
  // And a module that the observed classes share is not what it asks of them.
  if (input?.witnessed && sample.side === "instance" && project.modules.get(sample.name)?.kind === "module")
    solver.add(input.tested, ANY_OTHER);
}

/** A parameter's samples, with all that widens them. */
export function valueOf(program: Program, input: Input): Value {
  const { solver, closedWorld } = program;
  const own = valueWithoutWitnesses(program, input);
  if (!input.witnessed) return own;
  const witnessed = solver.read(input.witnessed);
  if (input.source === "arguments" && !closedWorld && own !== UNKNOWN && !isVacant(own))
    return filled(program, own, witnessed);
  if (isVacant(witnessed)) return own === UNKNOWN ? solver.unseen() : join(own, witnessed);
  return generalized(widenedByTests(program, input, join(witnessed, solver.read(input.doubtful))));
}

export function valueWithoutWitnesses(program: Program, input: Input): Value {
  const { solver, closedWorld } = program;
  if (input.source === "fixed") return withGains(program, input.prose, input.value);
  const samples = solver.read(input);
  if (samples === UNKNOWN || isVacant(samples)) return samples;
  const seen = join(samples, solver.read(input.doubtful));
  // Outside a closed world, such a parameter has every one of its arguments among the samples.
  if (input.source === "arguments" && !closedWorld) return seen;
  const isTested = input.source === "default" && nonNil(solver.read(input.tested)).length > 0;
  return isTested ? UNKNOWN : widenedByTests(program, input, seen);
}

function widenedByTests({ solver, kinship }: Program, input: Input, seen: Value): Value {
  const tested = solver.read(input.tested);
  const classes = nonNil(tested);
  if (classes.length === 0) return join(seen, tested);
  // Code that tests for its samples' only class expects others too, and they do not show which.
  const sole = soleAtom(classes);
  const passesAll = sole && nonNil(seen).every((atom) => kinship.inherits(atom, sole.name));
  const isOpen = passesAll || join(classes, ANY_OTHER) === classes;
  return isOpen ? UNKNOWN : join(seen, tested);
}

/** What a default value says of the values that callers pass instead. */
function sampleOf({ boxes, project, closedWorld }: Program, fallback: Value): Value {
  if (fallback === UNKNOWN || fallback.length === 0) return fallback;
  // A class, or an object of the project's own, is there to be replaced by any that is like it.
  // In a closed world the call sites show by which.
  const saysNothing = fallback.some(
    (atom) =>
      atom.side === "singleton" ||
      STAND_INS.has(atom.name) ||
      !(closedWorld || isTypeVariable(atom) || project.environment.find(atom.name)),
  );
  if (saysNothing || isVacant(fallback)) return UNKNOWN;
  const sample = concrete(fallback).map((atom) => {
    if (!isCollection(atom)) return atom;
    return generic(
      atom.name,
      boxes.argumentsOf(atom).map((arg) => (isVacant(arg) ? UNKNOWN : widenBooleans(arg))),
    );
  });
  return widenBooleans(sample);
}
