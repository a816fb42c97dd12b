/** Follows the code of one request through a controller, to see which variables it reads before they are set. */
import { isOnSelf } from "../../../collect/call-nodes";
import { forEachTarget } from "../../../collect/targets";
import type { CallableModel } from "../../../model/model";
import type { FoundMethod, Project } from "../../../model/project";
import type { CallNode, Expr } from "../../../ruby/ast";
import { forEachChild } from "../../../ruby/walk";

/** What holds on every way to some point. Absent for a point that is never reached. */
type Flow = { set: readonly string[]; present: readonly string[]; hasResponded: boolean } | undefined;

const START: Flow = { set: [], present: [], hasResponded: false };

/** What all the requests to one controller show. */
export interface Reads {
  /** Read where they may not be set. */
  unset: Set<string>;
  /** Used where no test has ruled nil out. */
  untested: Set<string>;
  entered: Set<CallableModel>;
  /** A request was too long to follow, so nothing is known. */
  isIncomplete: boolean;
}

const RESPONDING =
  /^(?:render|redirect_to|redirect_back|redirect_back_or_to|head|respond_to|send_data|send_file)$/;
/** Whether a true answer means that the receiver is there. */
const TESTS = new Map([
  ["present?", true],
  ["nil?", false],
  ["blank?", false],
]);
const MAX_STEPS = 50_000;
const MAX_CALL_DEPTH = 12;

/** A way that has responded ends the request after its callback, so the other ways alone say what holds. */
function meet(a: Flow, b: Flow): Flow {
  if (!a || !b) return a ?? b;
  if (a.hasResponded !== b.hasResponded) return a.hasResponded ? b : a;
  const common = (key: "set" | "present"): string[] => a[key].filter((name) => b[key].includes(name));
  return { set: common("set"), present: common("present"), hasResponded: a.hasResponded };
}

export class Request {
  flow: Flow = START;
  private readonly stack: FoundMethod[] = [];
  private returned: Flow = undefined;
  private steps = 0;

  constructor(
    private readonly project: Project,
    private readonly controller: string,
    private readonly reads: Reads,
  ) {}

  /** Runs a callback or an action: a method by its name, or a block's body. */
  run(code: string | Expr, isCertain = true): void {
    const before = this.flow;
    if (typeof code === "string") this.enter(this.project.findMethod(this.controller, "instance", code));
    else this.body(code);
    const after = isCertain ? this.flow : meet(before, this.flow);
    this.flow = after?.hasResponded ? undefined : after;
  }

  private enter(found: FoundMethod | undefined): void {
    const model = found?.model;
    if (!found || !model || this.stack.some((each) => each.model === model)) return;
    this.reads.entered.add(model);
    if (model.kind === "reader" && model.definition.variable) this.read(model.definition.variable, false);
    if (model.kind !== "method") return;
    if (this.stack.length >= MAX_CALL_DEPTH) this.reads.isIncomplete = true;
    else {
      this.stack.push(found);
      this.either(
        model.definitions.map(
          ({ body }) =>
            () =>
              body && this.body(body),
        ),
      );
      this.stack.pop();
    }
  }

  private body(code: Expr): void {
    const outer = this.returned;
    this.returned = undefined;
    this.visit(code);
    this.flow = meet(this.flow, this.returned);
    this.returned = outer;
  }

  private read(name: string, isTest: boolean): void {
    if (this.flow && !this.flow.set.includes(name)) this.reads.unset.add(name);
    if (this.flow && !isTest && !this.flow.present.includes(name)) this.reads.untested.add(name);
  }

  private readonly visit = (node: Expr): void => {
    if (++this.steps > MAX_STEPS) this.reads.isIncomplete = true;
    if (!this.flow || this.reads.isIncomplete) return;
    switch (node.kind) {
      case "ivar":
        return this.read(node.name, false);
      case "call":
        return this.call(node);
      case "assign":
        if (node.operator && node.operator !== "||")
          this.visit(node.target.kind === "destructure" ? node.value : node.target);
        else if (node.target.kind === "call") this.visit(node.target);
        this.visit(node.value);
        return forEachTarget(node, (target) => {
          if (target.kind !== "ivar" || !this.flow) return;
          const { set, present, hasResponded } = this.flow;
          this.flow = {
            set: [...set, target.name],
            present: present.filter((name) => name !== target.name),
            hasResponded,
          };
        });
      case "if": {
        let ends: Flow;
        for (const { condition, body } of node.arms) {
          const [whenTrue, whenFalse] = this.test(condition);
          this.flow = whenTrue;
          this.visit(body);
          ends = meet(ends, this.flow);
          this.flow = whenFalse;
        }
        this.visit(node.otherwise);
        this.flow = meet(ends, this.flow);
        return;
      }
      case "and":
      case "or":
        this.flow = meet(...this.test(node));
        return;
      case "case":
      case "match":
        if (node.subject) this.visit(node.subject);
        return this.either(
          [...node.arms.map(({ body }) => body), node.otherwise].map((arm) => () => arm && this.visit(arm)),
        );
      case "begin":
        this.either([node.body, ...node.rescues.map(({ body }) => body)].map((arm) => () => this.visit(arm)));
        for (const last of [node.otherwise, node.ensure]) if (last) this.visit(last);
        return;
      case "return":
        this.visit(node.value);
        this.returned = meet(this.returned, this.flow);
        this.flow = undefined;
        return;
      case "super": {
        forEachChild(node, this.visit);
        const current = this.stack.at(-1);
        return this.enter(
          current?.model &&
            this.project.findMethod(this.controller, "instance", current.model.name, current.ancestor),
        );
      }
      case "block":
      case "loop":
      case "for": {
        // It may not run at all.
        const before = this.flow;
        forEachChild(node, this.visit);
        this.flow = before;
        return;
      }
      case "defined":
      case "def":
        return;
      default:
        forEachChild(node, this.visit);
    }
  };

  private call(node: CallNode): void {
    const { receiver, name, args, block, safe } = node;
    if (receiver?.kind === "ivar") this.read(receiver.name, safe || TESTS.has(name));
    else if (receiver) this.visit(receiver);
    args.forEach(this.visit);
    if (block) this.visit(block.kind === "block" ? block : block.value);
    if (!isOnSelf(node)) return;
    if (name === "raise" || name === "fail") this.flow = undefined;
    else if (RESPONDING.test(name)) this.flow &&= { ...this.flow, hasResponded: true };
    else this.enter(this.project.findMethod(this.controller, "instance", name));
  }

  /** The flows on which a condition is true, and false. */
  private test(node: Expr): [Flow, Flow] {
    if (node.kind === "and" || node.kind === "or") {
      const [whenTrue, whenFalse] = this.test(node.left);
      this.flow = node.kind === "and" ? whenTrue : whenFalse;
      const [rightTrue, rightFalse] = this.test(node.right);
      return node.kind === "and"
        ? [rightTrue, meet(whenFalse, rightFalse)]
        : [meet(whenTrue, rightTrue), rightFalse];
    }
    if (node.kind === "call" && node.name === "!" && node.receiver) {
      const [whenTrue, whenFalse] = this.test(node.receiver);
      return [whenFalse, whenTrue];
    }
    if (node.kind === "ivar") this.read(node.name, true);
    else this.visit(node);
    const { flow } = this;
    const isThere = node.kind === "call" && !node.safe ? TESTS.get(node.name) : true;
    const subject = node.kind === "call" ? node.receiver : node.kind === "assign" ? node.target : node;
    if (!flow || subject?.kind !== "ivar" || isThere === undefined) return [flow, flow];
    const there = { ...flow, present: [...flow.present, subject.name] };
    return isThere ? [there, flow] : [flow, there];
  }

  private either(arms: readonly (() => unknown)[]): void {
    const before = this.flow;
    let ends: Flow;
    for (const arm of arms) {
      this.flow = before;
      arm();
      ends = meet(ends, this.flow);
    }
    this.flow = ends;
  }
}
