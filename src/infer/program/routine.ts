/** One definition of a method: what goes in, and what comes out. */
import { blockBody, chainOf } from "../../annotations/sorbet/calls";
import type { MethodFact } from "../../collect/facts";
import type { MethodModel, ParamSlot, Signature } from "../../merge/model";
import type { FoundMethod } from "../../merge/project";
import type { CallNode, Expr, Parameter, SuperNode } from "../../ruby/ast";
import { runRoutine } from "../flow/methods";
import { Cell } from "../solver";
import { enumeratorGuardOf } from "../syntax/enumerator-guard";
import { forwardingCallOf } from "../syntax/forwarding";
import { type LocalUses, localUsesOf } from "../syntax/local-uses";
import type { Role } from "../syntax/roles";
import { type Atom, concrete, joinMap, NONE, tupleOf, UNKNOWN, type Value } from "../values/value";
import { CodeTask } from "./code-task";
import { holderOf } from "./hierarchy";
import type { Program } from "./program";

/** A parameter. For a rest parameter, the value is that of one element. */
export class Input extends Cell {
  /** The arguments for which the method may return. Its own checks raise on any other. */
  accepted = UNKNOWN;

  constructor(
    readonly parameter: Parameter,
    /** Where its type comes from: nowhere but a signature, its default and known arguments, or all arguments. */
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

/** A method that a forwarding call reached. */
export interface Forwardee {
  found: FoundMethod;
  receiver: Atom;
}

export class Routine extends CodeTask {
  readonly self: Atom;
  readonly signatures: readonly Signature[];
  readonly inputs: readonly Input[];
  readonly learnsFromCalls: boolean;
  readonly returns = new Cell();
  /** A tuple of what its block is given. Anything else means that this is unknown. */
  readonly yields = new Cell();
  /** The name of its `&block` parameter. */
  readonly blockName: string | undefined;
  /** The `enum_for` that it returns when it has no block. */
  readonly enumeratorGuard: CallNode | undefined;
  /** It lends its optional block to an iterator, and so may give an enumerator to a caller without one. */
  mayEnumerate = false;
  /** The call to which it passes its own arguments. */
  readonly forwardingCall: CallNode | SuperNode | undefined;
  /** What `forwardingCall` reached; `undefined` stands for something unknown. */
  forwardees: readonly (Forwardee | undefined)[] = NONE;
  role: Role = "function";
  /** Its body, and the operands of its `return` statements. */
  exits: readonly Expr[] = NONE;
  private uses: LocalUses | undefined;

  constructor(
    program: Program,
    readonly method: MethodModel,
    readonly definition: MethodFact,
    closed: boolean,
  ) {
    super(program, definition, meaningfulBody(definition));
    this.self = program.types.selfOf(holderOf(method));
    this.signatures = method.signatures.filter((signature) => signature.definition === definition);
    const parameters = definition.parameters?.list ?? NONE;
    this.blockName = parameters.find(({ kind }) => kind === "block")?.name;
    this.inputs = parameters
      .filter(({ kind }) => kind !== "block")
      .map((parameter, index) => this.inputFor(parameter, index, closed && this.code !== undefined));
    this.learnsFromCalls = this.inputs.some(({ source }) => source !== "fixed");
    this.enumeratorGuard = this.code && definition.block && enumeratorGuardOf(this.code, this.blockName);
    this.forwardingCall = this.code && forwardingCallOf(definition, this.code);
    if (!this.code) this.returns.value = this.yields.value = UNKNOWN;
  }

  run(): void {
    if (this.code) runRoutine(this, this.code);
  }

  /** What its body does with its parameters. */
  get localUses(): LocalUses {
    return (this.uses ??= localUsesOf(this.code));
  }

  inputNamed(name: string): Input | undefined {
    return this.inputs.find(({ parameter }) => parameter.name === name);
  }

  /** `site` is absent for callers that cannot be seen. */
  pass(input: Input, value: Value, site?: Expr): void {
    const { solver, closedWorld, callSites } = this.program;
    if (input.source === "fixed" || (input.source === "default" && value === UNKNOWN)) return;
    const isCounted = closedWorld && site && input.source === "arguments";
    if (isCounted) callSites.count(input, site, value);
    if (!isCounted || value !== UNKNOWN) solver.add(input, concrete(value));
  }

  /** `undefined` gives its block unknown values. */
  yield(values: readonly Value[] | undefined): void {
    const most = this.definition.block?.arity?.most ?? 0;
    const padding = Array.from({ length: most - (values?.length ?? most) }, () => NONE);
    this.program.solver.add(this.yields, values ? tupleOf([...values, ...padding]) : UNKNOWN);
  }

  protected outputs(): readonly Cell[] {
    return [this.returns, this.yields, ...this.inputs.filter(({ slot }) => slot)];
  }

  private inputFor(parameter: Parameter, index: number, closed: boolean): Input {
    const slots = this.signatures.map(({ params }) => slotOf(parameter, index, params));
    const [slot] = slots;
    const isOpen = slots.length === 1 && slot?.origin === "none";
    if (isOpen) {
      if (parameter.default && parameter.default.kind !== "nil") return new Input(parameter, "default", slot);
      if (closed) return new Input(parameter, "arguments", slot);
    }
    const input = new Input(parameter, "fixed", isOpen ? slot : undefined);
    const shadowing = this.signatures.flatMap(({ typeParams }) => typeParams);
    const stated = joinMap(slots, (each) =>
      each ? this.program.types.readInside(each.type, this.self, shadowing) : UNKNOWN,
    );
    input.value = stated.length > 0 ? stated : UNKNOWN;
    return input;
  }
}

function slotOf(
  parameter: Parameter,
  index: number,
  slots: readonly ParamSlot[] | null,
): ParamSlot | undefined {
  const aligned = slots?.[index];
  if (aligned?.kind === parameter.kind && (aligned.name ?? parameter.name) === parameter.name) return aligned;
  return slots?.find(({ name }) => name === parameter.name);
}

/** The bodies in an interface file, and those of abstract methods, only hold a place. */
function meaningfulBody({ body, file, sigs }: MethodFact): Expr | undefined {
  return file.path.endsWith(".rbi") || sigs.some(isAbstractSig) ? undefined : body;
}

function isAbstractSig(sig: CallNode): boolean {
  const body = blockBody(sig);
  return body?.kind === "call" && chainOf(body).some(({ name }) => name === "abstract");
}
