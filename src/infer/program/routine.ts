/** One definition of a method: what goes in, and what comes out. */
import { blockBody, chainOf } from "../../annotations/sorbet/calls";
import type { MethodFact } from "../../collect/facts";
import type { MethodModel, ParamSlot, Signature } from "../../merge/model";
import type { FoundMethod } from "../../merge/project";
import { signaturesOf } from "../../merge/slots";
import type { Type } from "../../rbs/ast";
import type { CallNode, Expr, Parameter, SuperNode } from "../../ruby/ast";
import { runRoutine } from "../flow/methods";
import { Cell } from "../solver";
import { enumeratorGuardOf } from "../syntax/enumerator-guard";
import { forwardingCallOf } from "../syntax/forwarding";
import { type LocalUses, localUsesOf } from "../syntax/local-uses";
import type { Role } from "../syntax/roles";
import { type Atom, concrete, joinMap, NEVER, NONE, tupleOf, UNKNOWN, type Value } from "../values/value";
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
  readonly returns = new Cell();
  role: Role = "function";
  readonly learnsFromCalls: boolean;
  /** What a signature or an annotation says that the method's first overload returns. */
  readonly statedResult: Type | undefined;
  /** It lends its optional block to an iterator, and so may give an enumerator to a caller without one. */
  mayEnumerate = false;
  /** The `enum_for` that it returns when it has no block. */
  readonly enumeratorGuard: CallNode | undefined;
  readonly self: Atom;
  readonly name: string;
  readonly signatures: readonly Signature[];
  readonly inputs: readonly Input[];
  /** It has a body, and one required parameter for each argument. */
  readonly takesOnlyRequired: boolean;
  readonly takesBlock: boolean;
  /** A tuple of what its block is given. Anything else means that this is unknown. */
  readonly yields = new Cell();
  /** The name of its `&block` parameter. */
  readonly blockName: string | undefined;
  /** The call to which it passes its own arguments. */
  readonly forwardingCall: CallNode | SuperNode | undefined;
  /** What `forwardingCall` reached; `undefined` stands for something unknown. */
  forwardees: readonly (Forwardee | undefined)[] = NONE;
  /** The operands of its `return` statements. */
  returned: readonly Expr[] | undefined = undefined;
  private uses: LocalUses | undefined = undefined;

  constructor(
    program: Program,
    readonly method: MethodModel,
    readonly definition: MethodFact,
    closed: boolean,
  ) {
    super(program, definition, meaningfulBody(definition));
    const { code } = this;
    const { parameters, block } = definition;
    this.name = method.name;
    this.self = program.types.selfOf(holderOf(method));
    this.signatures = signaturesOf(method, definition);
    const result = method.signatures[0]?.returns;
    this.statedResult = result?.origin === "none" ? undefined : result?.type;
    const last = parameters?.list.at(-1);
    this.blockName = last?.kind === "block" ? last.name : undefined;
    const list = (last?.kind === "block" ? parameters?.list.slice(0, -1) : parameters?.list) ?? NONE;
    this.inputs = list.length === 0 ? NONE : this.inputsFor(list, closed && code !== undefined);
    this.learnsFromCalls = this.inputs.some(isLearning);
    this.takesOnlyRequired = code !== undefined && parameters?.forwards === false && list.every(isRequired);
    this.takesBlock = block !== undefined;
    this.enumeratorGuard = code && block && enumeratorGuardOf(code, this.blockName);
    this.forwardingCall = code && forwardingCallOf(definition, code);
    if (!code) this.returns.value = this.yields.value = UNKNOWN;
  }

  /** Its body, and the operands of its `return` statements. None until it has run. */
  get exits(): readonly Expr[] {
    if (!this.code || !this.returned) return NONE;
    return this.returned.length === 0 ? [this.code] : [this.code, ...this.returned];
  }

  run(): void {
    if (this.code) runRoutine(this, this.code);
  }

  /** What its body does with its parameters. */
  get localUses(): LocalUses {
    return (this.uses ??= localUsesOf(this.code));
  }

  inputNamed(name: string): Input | undefined {
    for (const input of this.inputs) if (input.parameter.name === name) return input;
    return undefined;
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
    const padding =
      values && most > values.length ? new Array<Value>(most - values.length).fill(NEVER) : NONE;
    this.program.solver.add(this.yields, values ? tupleOf([...values, ...padding]) : UNKNOWN);
  }

  protected outputs(): readonly Cell[] {
    return [this.returns, this.yields, ...this.inputs.filter(({ slot }) => slot)];
  }

  private inputsFor(parameters: readonly Parameter[], closed: boolean): Input[] {
    return parameters.map((parameter, index) => this.inputFor(parameter, index, closed));
  }

  private inputFor(parameter: Parameter, index: number, closed: boolean): Input {
    const { signatures } = this;
    const slot = signatures.length === 1 ? slotOf(parameter, index, signatures[0]?.params) : undefined;
    const isOpen = slot?.origin === "none";
    if (isOpen) {
      if (parameter.default && parameter.default.kind !== "nil") return new Input(parameter, "default", slot);
      if (closed) return new Input(parameter, "arguments", slot);
    }
    const input = new Input(parameter, "fixed", isOpen ? slot : undefined);
    input.value = isOpen ? UNKNOWN : this.statedValue(parameter, index);
    return input;
  }

  private statedValue(parameter: Parameter, index: number): Value {
    const shadowing = this.signatures.flatMap(({ typeParams }) => typeParams);
    const stated = joinMap(this.signatures, ({ params }) => {
      const slot = slotOf(parameter, index, params);
      return slot ? this.program.types.readInside(slot.type, this.self, shadowing) : UNKNOWN;
    });
    return stated.length > 0 ? stated : UNKNOWN;
  }
}

/** One overload, with no type parameters. */
export function hasPlainSignature({ signatures }: MethodModel): boolean {
  return signatures.length === 1 && signatures[0]?.typeParams.length === 0;
}

function isLearning({ source }: Input): boolean {
  return source !== "fixed";
}

function isRequired({ kind }: Parameter): boolean {
  return kind === "required";
}

function slotOf(
  parameter: Parameter,
  index: number,
  slots: readonly ParamSlot[] | null | undefined,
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
