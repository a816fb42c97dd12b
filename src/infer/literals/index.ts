/** `--infer off`: the types that literals and observations show. No code is evaluated, so a doubt leaves a slot open. */
import type { MethodFact } from "../../collect/facts";
import type { CallableModel, MethodModel, Origin, Signature, Slot, VariableModel } from "../../model/model";
import { lastSegment } from "../../model/names";
import { offer, signaturesOf } from "../../model/slots";
import type { Type } from "../../rbs/ast";
import * as types from "../../rbs/types";
import type { CallNode, Expr, Parameter } from "../../ruby/ast";
import { literalText } from "../../ruby/shapes";
import { forEachChild } from "../../ruby/walk";
import type { Place } from "../../text/source";
import { holderOf } from "../program/kinship";
import { filled, observedIn } from "../program/observed";
import type { Program } from "../program/program";
import type { Variable } from "../program/variables";
import { resultType, storedType } from "../results/to-type";
import { evidenceIn } from "../stated/evidence";
import { isProcedure } from "../syntax/roles";
import { ensure } from "../tables";
import { isVacant, join, joinMap, NIL, NONE, UNKNOWN, type Value, widenBooleans } from "../values/value";
import type { Mentions } from "./mentions";
import { literalsIn, literalValue } from "./value";

export function writeLiterals(program: Program, mentions: Mentions): void {
  new Literals(program, mentions).write();
}

class Literals {
  /** Nothing is filled until all is known, because a filled slot would pass for an annotated one. */
  private readonly results: [Slot, Type, Origin][] = [];
  private readonly outOfSight = new Map<string, boolean>();

  constructor(
    private readonly program: Program,
    private readonly mentions: Mentions,
  ) {}

  write(): void {
    const { program } = this;
    for (const { name, slot, assignments } of program.project.constants.values()) {
      const isShared = this.mentions.isRead(lastSegment(name));
      const mayChange = isShared || this.mentions.lookedInto.has(lastSegment(name));
      const value = joinMap(assignments, (fact) => literalValue(fact.value, mayChange, !isShared));
      this.note(slot, value.length > 0 && isVacant(value) ? types.NIL : storedType({ program }, value));
    }
    for (const method of program.callables)
      if (method.kind === "method") for (const each of method.definitions) this.writeMethod(method, each);
    for (const variable of program.variables.all) this.writeVariable(variable);
    for (const [slot, type, origin] of this.results) offer(slot, type, origin);
  }

  private note(slot: Slot, type: Type, isObserved = false): void {
    if (type.kind !== "untyped") this.results.push([slot, type, isObserved ? "observed" : "inferred"]);
  }

  /** What a run saw in these slots, with the literals that it need not have reached. Absent where it saw nothing. */
  private observed(slots: readonly Slot[], code: () => readonly (Expr | undefined)[]): Value | undefined {
    const seen = observedIn(this.program, slots);
    return isVacant(seen) ? undefined : filled(this.program, UNKNOWN, seen, joinMap(code(), literalsIn));
  }

  private writeMethod(method: MethodModel, definition: MethodFact): void {
    const { program } = this;
    const [signature, another] = signaturesOf(method, definition);
    const body = this.bodyOf(definition);
    // One body cannot say what each of several stated overloads takes or returns.
    if (!body || !signature || another) return;
    const parameters = definition.parameters?.list ?? NONE;
    for (const slot of [...(signature.params ?? NONE), ...(signature.block?.params ?? NONE)]) {
      if (slot.origin !== "none") continue;
      const parameter = parameters.find(({ name }) => name === slot.name);
      const observed = this.observed([slot], () => [parameter?.default]);
      const value = observed ?? (parameter?.default && this.argumentsOf(method, body, parameter, parameters));
      if (value) this.note(slot, storedType({ program }, value), observed !== undefined);
    }

    const { returns } = signature;
    const own = returns.origin === "none" ? this.resultOf(signature) : UNKNOWN;
    if (own === UNKNOWN) return;
    const value = join(own, this.resultsOfOverrides(method));
    const isIdle = isVacant(value) && isProcedure(method.name, exitsOf(body, definition), value, undefined);
    if (isIdle && !this.mentions.used.has(method.name)) this.note(returns, types.VOID);
    // An empty method whose result is used waits for an override that gives one.
    else if (!isIdle || body.kind !== "nil")
      this.note(returns, resultType({ program }, value), literalValue(body, false) === UNKNOWN);
  }

  private bodyOf(definition: MethodFact): Expr | undefined {
    return this.program.plugins.some((plugin) => plugin.isPlaceholder?.(definition))
      ? undefined
      : definition.body;
  }

  private resultOf({ definition, returns }: Signature): Value {
    if (returns.origin !== "none") return this.program.types.read(returns.type);
    const body = this.bodyOf(definition);
    if (!body) return UNKNOWN;
    const exits = (): Expr[] => exitsOf(body, definition);
    // Few bodies end in a literal, and only those are searched for other exits.
    const value =
      literalValue(body, false) === UNKNOWN ? UNKNOWN : joinMap(exits(), (exit) => literalValue(exit, false));
    return value === UNKNOWN ? (this.observed([returns], exits) ?? UNKNOWN) : widenBooleans(value);
  }

  private resultsOfOverrides(method: CallableModel): Value {
    return joinMap(this.program.kinship.overridesOf(holderOf(method), method.name), (override) =>
      override.kind === "method" ? joinMap(override.signatures, (each) => this.resultOf(each)) : UNKNOWN,
    );
  }

  /** Its default, and the literals that calls of that name pass. */
  private argumentsOf(
    method: MethodModel,
    body: Expr,
    parameter: Parameter,
    all: readonly Parameter[],
  ): Value {
    const fallback = literalValue(parameter.default, false);
    if (fallback === UNKNOWN || isVacant(fallback)) return UNKNOWN;
    if (evidenceIn(body, [parameter]).tested.has(parameter.name)) return UNKNOWN;
    const name = method.name === "initialize" ? lastSegment(method.owner.name) : method.name;
    const calls = this.mentions.calls.get(name) ?? NONE;
    return widenBooleans(
      join(
        fallback,
        joinMap(calls, (call) => literalsIn(argumentFor(parameter, all, call))),
      ),
    );
  }

  private writeVariable({ name, given, declarations, attributes, initialized }: Variable): void {
    const { program, mentions } = this;
    if (given) return;
    const assigned = declarations.flatMap(({ assignments }) => assignments.map((fact) => fact.value));
    const literal = joinMap(assigned, (code) => literalValue(code, true));
    const isWhole =
      literal !== UNKNOWN &&
      attributes.every(({ kind }) => kind === "reader") &&
      !this.isSetOutOfSight(name) &&
      !declarations.some((each) => this.setsByComputedName(each));
    const members = [...declarations, ...attributes];
    let value = isWhole
      ? literal
      : this.observed(
          members.map(({ slot }) => slot),
          () => assigned,
        );
    if (!value) return;
    if (!initialized && (attributes.length > 0 || mentions.isRead(name))) value = join(value, NIL);
    for (const member of members) {
      const held = member.kind === "reader" ? join(value, this.resultsOfOverrides(member)) : value;
      this.note(member.slot, storedType({ program }, held), !isWhole);
    }
  }

  /** As in the block of `instance_eval`, or by a macro's attribute: the variable may be any of that name. */
  private isSetOutOfSight(name: string): boolean {
    return ensure(this.outOfSight, name, () => {
      const { variables, kinship } = this.program;
      const placeOf = ({ file, at }: Place): string => `${at} ${file.path}`;
      const declarations = variables.named(name).flatMap((variable) => variable.declarations);
      const known = new Set(declarations.flatMap(({ assignments }) => assignments.map(placeOf)));
      return (
        this.mentions.writes.get(name)?.some((write) => !known.has(placeOf(write))) ||
        kinship
          .namesakes(`${name.replace(/^@+/, "")}=`)
          .some((each) => each.kind === "writer" && !each.definition.variable)
      );
    });
  }

  private setsByComputedName(declaration: VariableModel): boolean {
    const family = this.program.kinship.familyOf(holderOf(declaration));
    return family.some(({ name }) => this.mentions.computedWrites.has(name));
  }
}

/** The body, and the operands of the jumps that may leave it. */
function exitsOf(body: Expr, { generated }: MethodFact): Expr[] {
  const exits = [body];
  const visit = (node: Expr): void => {
    if (node.kind === "return" || (generated && (node.kind === "next" || node.kind === "break")))
      exits.push(node.value);
    if (node.kind !== "def") forEachChild(node, visit);
  };
  visit(body);
  return exits;
}

function argumentFor(parameter: Parameter, all: readonly Parameter[], { args }: CallNode): Expr | undefined {
  if (parameter.kind === "optional") return args[all.indexOf(parameter)];
  const last = args.at(-1);
  return last?.kind === "hash"
    ? last.entries.find(({ key }) => literalText(key) === parameter.name)?.value
    : undefined;
}
