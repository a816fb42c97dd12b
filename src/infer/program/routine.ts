/** One definition of a method: what goes in, and what comes out. */
import type { MethodFact } from "../../collect/facts";
import type { MethodModel, ParamSlot, Signature } from "../../model/model";
import type { FoundMethod } from "../../model/project";
import { isProse, signaturesOf } from "../../model/slots";
import type { Type } from "../../rbs/ast";
import type { CallNode, Expr, Parameter, SuperNode } from "../../ruby/ast";
import type { Place } from "../../text/source";
import { enumeratorGuardOf } from "../syntax/enumerator-guard";
import { forwardingCallOf } from "../syntax/forwarding";
import { type LocalUses, localUsesOf } from "../syntax/local-uses";
import { returnedLocal, type Role } from "../syntax/roles";
import { Cell, type Revised } from "../values/solver";
import { type Atom, joinMap, NEVER, NONE, tupleOf, UNKNOWN, type Value } from "../values/value";
import { CodeTask, RANKS } from "./code-task";
import { holderOf } from "./kinship";
import { witnessesOf } from "./observed";
import type { Program } from "./program";
import { type Prose, proseOf } from "./prose";
import { Input } from "./samples";

/** A method that a forwarding call reached. */
export interface Forwardee {
  found: FoundMethod;
  receiver: Atom;
}

export class Routine extends CodeTask implements Revised {
  readonly rank: number;
  /** `role` and `mayEnumerate` change with it. */
  readonly returns = new Cell();
  role: Role = "function";
  /** Its last run took some of its result from observations. */
  restsOnObserved = false;
  /** Set for an `identity`. */
  returnedInput: Input | undefined = undefined;
  readonly learnsFromCalls: boolean;
  /** What a signature or an annotation says that the method's first overload returns. */
  readonly statedResult: Type | undefined;
  /** Set where `statedResult` is prose. It holds the body's result, if that shares nothing with it. */
  readonly overruling: Cell | undefined;
  /** Of its result. One body cannot tell which of several overloads is wrong. */
  readonly prose: Prose | undefined;
  /** It lends its optional block to an iterator, and so may give an enumerator to a caller without one. */
  mayEnumerate = false;
  /** The `enum_for` that it returns when it has no block. */
  enumeratorGuard: CallNode | undefined = undefined;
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
  forwardingCall: CallNode | SuperNode | undefined = undefined;
  /** What `forwardingCall` reached; `undefined` stands for something unknown. */
  forwardees: readonly (Forwardee | undefined)[] = NONE;
  /** It has a `super` that names no block, and so passes on the one that it was given. */
  passesBlockUp = false;
  /** The operands of its `return` statements. */
  returned: readonly Expr[] | undefined = undefined;
  revision = "";
  private edits = 0;
  private uses: LocalUses | undefined = undefined;

  constructor(
    program: Program,
    readonly method: MethodModel,
    readonly definition: MethodFact,
    closed: boolean,
    private readonly evaluate: (routine: Routine, body: Expr) => void,
  ) {
    const holdsPlace = program.plugins.some((plugin) => plugin.isPlaceholder?.(definition));
    super(program, definition, holdsPlace ? undefined : definition.body);
    const { code } = this;
    const { parameters, block } = definition;
    this.name = method.name;
    this.rank =
      method.name === "initialize"
        ? RANKS.initializer
        : method.visibility === "public"
          ? RANKS.method
          : RANKS.helper;
    this.self = program.types.selfOf(holderOf(method));
    this.signatures = signaturesOf(method, definition);
    const result = method.signatures[0]?.returns;
    this.statedResult = result?.origin === "none" ? undefined : result?.type;
    this.overruling = result && isProse(result.origin) ? new Cell() : undefined;
    this.prose =
      method.signatures.length === 1 && this.name !== "initialize"
        ? proseOf(result, method, true)
        : undefined;
    const last = parameters?.list.at(-1);
    this.blockName = last?.kind === "block" ? last.name : undefined;
    const list = (last?.kind === "block" ? parameters?.list.slice(0, -1) : parameters?.list) ?? NONE;
    this.inputs = list.length === 0 ? NONE : this.inputsFor(list, closed && code !== undefined);
    if (code) for (const input of this.inputs) input.witnessed = witnessesOf(program, this.name, input.slot);
    this.learnsFromCalls = this.inputs.some(isLearning);
    this.takesOnlyRequired = code !== undefined && parameters?.forwards === false && list.every(isRequired);
    this.takesBlock = block !== undefined;
    this.readCode();
    if (!code) this.returns.value = this.yields.value = UNKNOWN;
  }

  /** It gives an instance variable, and does nothing else. */
  get isReader(): boolean {
    this.program.solver.consult?.(this);
    return this.code?.kind === "ivar" && this.inputs.length === 0;
  }

  /** The parameter that its last run gave back untouched. */
  findReturnedInput(): Input | undefined {
    const name = returnedLocal(
      this.exits,
      (variable) => !this.program.variables.find(this.self, variable)?.given,
    );
    const input = name === undefined ? undefined : this.inputNamed(name);
    return input?.kind === "required" || input?.kind === "keyword" ? input : undefined;
  }

  /** Its body, and the operands of its `return` statements. None until it has run. */
  get exits(): readonly Expr[] {
    if (!this.code || !this.returned) return NONE;
    return this.returned.length === 0 ? [this.code] : [this.code, ...this.returned];
  }

  run(): void {
    if (this.code) this.evaluate(this, this.code);
  }

  /** Only for use after a wave. */
  takeRole(role: Role, mayEnumerate: boolean): void {
    this.role = role;
    this.returnedInput = role === "identity" ? this.findReturnedInput() : undefined;
    this.mayEnumerate = mayEnumerate;
    const isPlain = role === "function" && !mayEnumerate && this.edits === 0;
    this.revision = isPlain
      ? ""
      : [role, this.returnedInput?.parameter.name, mayEnumerate, this.edits].join();
  }

  override keepOutcome(): () => void {
    const { inputs, returned, forwardees, passesBlockUp, restsOnObserved } = this;
    const accepted = inputs.map((input) => input.accepted);
    const restoreCommon = super.keepOutcome();
    return () => {
      restoreCommon();
      this.returned = returned;
      this.forwardees = forwardees;
      this.passesBlockUp = passesBlockUp;
      this.restsOnObserved = restsOnObserved;
      inputs.forEach((input, index) => (input.accepted = accepted[index] ?? UNKNOWN));
    };
  }

  override rewind(): void {
    super.rewind();
    this.takeRole("function", false);
  }

  override noteEdit(place: Place): void {
    super.noteEdit(place);
    this.edits++;
    this.readCode();
  }

  /** What its body does with its parameters. */
  get localUses(): LocalUses {
    return (this.uses ??= localUsesOf(this.code));
  }

  inputNamed(name: string): Input | undefined {
    for (const input of this.inputs) if (input.parameter.name === name) return input;
    return undefined;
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

  private readCode(): void {
    const { code, definition } = this;
    this.enumeratorGuard = code && definition.block && enumeratorGuardOf(code, this.blockName);
    this.forwardingCall = code && forwardingCallOf(definition, code);
    this.uses = undefined;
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
      // What a public method takes in a list is too varied for a few calls to show.
      const isOpenList =
        parameter.kind === "rest" && (this.method.visibility === "public" || this.name === "initialize");
      if (closed && !isOpenList) return new Input(parameter, "arguments", slot);
    }
    const input = new Input(parameter, "fixed", isOpen ? slot : undefined);
    input.value = isOpen ? UNKNOWN : this.statedValue(parameter, index);
    if (parameter.kind !== "keywordRest") input.prose = proseOf(slot, this.method);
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

function isLearning({ source, prose, witnessed }: Input): boolean {
  return source !== "fixed" || prose !== undefined || witnessed !== undefined;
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
