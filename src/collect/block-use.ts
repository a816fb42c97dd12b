/** Whether a method takes a block, whether it needs one, and how many values it gives it. */
import type { BlockNode, CallNode, Expr, Parameters, YieldNode } from "../ruby/ast";
import { alwaysReaches } from "./certainty";
import type { BlockUse } from "./facts";

const CALLS = new Set(["call", "yield", "[]", "==="]);
const TESTS = new Set(["nil?", "!"]);

/** Gathers what the walk over one method's body sees. */
export class BlockUsage {
  private name: string | undefined;
  private mentioned: boolean;
  /** The block goes somewhere else, which may call it in any way. */
  private escapes: boolean;
  private reassigned = false;
  private calls: (CallNode | YieldNode)[] = [];
  /** Reads of the block parameter, less those that only ask whether there is one. */
  private reads = 0;

  constructor(
    parameters: Parameters,
    private readonly ownsYield: boolean,
  ) {
    const last = parameters.list.at(-1);
    this.name = last?.kind === "block" ? last.name : undefined;
    this.mentioned = this.name !== undefined || parameters.forwards;
    this.escapes = parameters.forwards;
  }

  noteMention(): void {
    if (this.ownsYield) this.mentioned = true;
  }

  noteEscape(): void {
    this.escapes = true;
  }

  noteRead(local: string): void {
    if (local === this.name) this.reads++;
  }

  /** The walk still reads the condition afterwards. */
  noteTest(condition: Expr): void {
    if (this.isBlock(condition)) this.reads--;
  }

  noteAssignment(local: string): void {
    if (local === this.name) this.reassigned = true;
  }

  noteYield(node: YieldNode): void {
    if (this.ownsYield) this.calls.push(node);
  }

  /** True where the call's receiver is the block and needs no further visit. */
  noteCall(node: CallNode): boolean {
    if (!this.isBlock(node.receiver)) return false;
    if (!CALLS.has(node.name)) return TESTS.has(node.name);
    this.calls.push(node);
    return true;
  }

  /** A block's own local may hide the parameter. */
  inScopeOf(block: BlockNode, walk: () => void): void {
    const { name } = this;
    if (name !== undefined && block.locals.includes(name)) this.name = undefined;
    walk();
    this.name = name;
  }

  summarize(body: Expr): BlockUse | undefined {
    if (this.calls.length === 0) return this.mentioned ? { required: false, arity: undefined } : undefined;
    const needing = this.calls.filter((call) => call.kind === "yield" || !(call.safe || this.reassigned));
    return { required: alwaysReaches(body, new Set(needing)), arity: this.arity() };
  }

  private arity(): BlockUse["arity"] {
    if (this.escapes || this.reads > 0) return undefined;
    let least = Infinity;
    let most = 0;
    for (const { args } of this.calls) {
      if (args.some(isOpenEnded)) return undefined;
      least = Math.min(least, args.length);
      most = Math.max(most, args.length);
    }
    return { least, most };
  }

  private isBlock(node: Expr | undefined): boolean {
    return node?.kind === "local" && node.name === this.name;
  }
}

function isOpenEnded(argument: Expr): boolean {
  return (
    argument.kind === "splat" ||
    argument.kind === "forwardedArguments" ||
    (argument.kind === "hash" && argument.bare)
  );
}
