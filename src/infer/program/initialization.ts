/** Which variables are certainly set before anything can read them: by `initialize`, or by a class's body. */
import type { BodyFact } from "../../collect/facts";
import type { FoundMethod, Project } from "../../model/project";
import type { CallNode, Expr, Target } from "../../ruby/ast";
import { derived } from "../../ruby/body-readings";
import { forEachChild } from "../../ruby/walk";
import type { InferenceHooks } from "../hooks";
import { MAX_VARIABLES_PER_BODY } from "../limits";
import { append, claim, ensure, type Holder, SideMap } from "../tables";
import { NONE } from "../values/value";
import type { Dispatch } from "./dispatch";

/** Calls from `initialize` to the object's other methods are followed down to this many levels of expressions. */
const MAX_DEPTH = 24;

type Names = readonly string[];

export class Initialization {
  private readonly known = new SideMap<ReadonlySet<string>>();
  private readonly bodies = new Map<string, BodyFact[]>();

  constructor(
    project: Project,
    private readonly dispatch: Dispatch,
    private readonly plugins: readonly InferenceHooks[],
  ) {
    for (const body of project.bodies) {
      const module = project.moduleOf(body.owner);
      if (module && body.side === "instance" && !body.branch) append(this.bodies, module.name, body);
    }
  }

  sets(holder: Holder, name: string): boolean {
    if (this.plugins.some((plugin) => plugin.setsBeforeRead?.(holder, name))) return true;
    const setter: Holder = name.startsWith("$") ? { name: holder.name, side: "singleton" } : holder;
    const traced = (): ReadonlySet<string> => derived(() => this.trace(setter));
    return (this.known.get(setter) ?? this.known.set(setter, traced())).has(name);
  }

  private trace(holder: Holder): ReadonlySet<string> {
    const traces = new Map<unknown, Trace>();
    const traceIn = (file: unknown): Trace => ensure(traces, file, () => new Trace(this.dispatch, holder));
    if (holder.side === "instance") traceIn(undefined).enter(this.dispatch.find(holder, "initialize"));
    // The order in which files load is unknown, but one that reads a variable presumably follows one that sets it.
    else for (const { file, code } of this.bodies.get(holder.name) ?? NONE) traceIn(file).run(code);
    return new Set(
      [...traces.values()].flatMap(({ assigned, readEarly }) =>
        assigned.filter((name) => !readEarly.has(name)),
      ),
    );
  }
}

/** Follows the code that sets up one object. */
class Trace {
  /** Never changed in place, so that branches share it. */
  assigned: Names = NONE;
  readonly readEarly = new Set<string>();
  private readonly entered = new Set<Expr>();
  private readonly methods: FoundMethod[] = [];
  /** What was assigned at each `return` of the current method. */
  private exits: Names[] = [];
  private raised = false;
  private depth = 0;

  constructor(
    private readonly dispatch: Dispatch,
    private readonly holder: Holder,
  ) {}

  enter(found: FoundMethod | undefined): void {
    const model = found?.model;
    if (!found || !model || model.kind === "alias") return;
    if (model.kind !== "method") {
      const { variable } = model.definition;
      if (variable && model.kind === "writer") this.add(variable);
      else if (variable) this.read(variable);
      return;
    }
    const body = model.definitions.length === 1 ? model.definitions[0]?.body : undefined;
    if (!body || this.depth > MAX_DEPTH || !claim(this.entered, body)) return;
    this.methods.push(found);
    this.run(body);
    this.methods.pop();
  }

  run(body: Expr): void {
    const outer = this.exits;
    this.exits = [];
    this.visit(body);
    this.meet(this.raised ? this.exits : [...this.exits, this.assigned]);
    this.raised = false;
    this.exits = outer;
  }

  private add(name: string): void {
    if (!this.assigned.includes(name)) this.assigned = [...this.assigned, name];
  }

  private read(name: string): void {
    if (!this.assigned.includes(name)) this.readEarly.add(name);
  }

  private readonly visit = (node: Expr): void => {
    const { kind } = node;
    if (kind === "local" || kind === "string" || kind === "symbol" || kind === "integer" || kind === "nil")
      return;
    this.depth++;
    this.step(node);
    this.depth--;
  };

  private step(node: Expr): void {
    switch (node.kind) {
      case "call":
        return this.call(node);
      case "ivar":
      case "global":
        return this.read(node.name);
      case "assign":
        this.visit(node.value);
        // `@a ||= 1` finds nil, but nothing else sees it.
        if (node.operator === undefined || node.operator === "||") this.assign(node.target);
        return;
      case "super": {
        node.args?.forEach(this.visit);
        const current = this.methods.at(-1);
        if (current?.model) this.enter(this.dispatch.find(this.holder, current.model.name, current.ancestor));
        return;
      }
      case "if":
        if (node.arms[0]) this.visit(node.arms[0].condition);
        return this.either([...node.arms.map(({ body }) => body), node.otherwise]);
      case "case":
      case "match":
        if (node.subject) this.visit(node.subject);
        return this.either([
          ...node.arms.map(({ body }) => body),
          ...(node.otherwise ? [node.otherwise] : []),
        ]);
      case "begin":
        this.either([node.body, ...node.rescues.map(({ body }) => body)]);
        if (node.ensure) this.visit(node.ensure);
        return;
      case "and":
      case "or":
        this.visit(node.left);
        return this.either([node.right, undefined]);
      case "loop":
      case "for":
        return this.either([node.body, undefined]);
      case "return":
        this.visit(node.value);
        this.exits.push(this.assigned);
        this.raised = true;
        return;
      case "block":
      case "def":
      case "class":
      case "module":
      case "singletonClass":
      case "defined":
        return;
      default:
        forEachChild(node, this.visit);
    }
  }

  private assign(target: Target): void {
    if (this.assigned.length >= MAX_VARIABLES_PER_BODY) return;
    if (target.kind === "ivar" || target.kind === "global") this.add(target.name);
    else if (target.kind === "call" && target.receiver?.kind === "self") {
      this.enter(this.dispatch.find(this.holder, `${target.name}=`));
    } else if (target.kind === "destructure") {
      for (const part of [...target.before, target.rest, ...target.after]) {
        if (typeof part !== "boolean") this.assign(part);
      }
    }
  }

  private call({ receiver, name, args, block }: CallNode): void {
    if (receiver) this.visit(receiver);
    args.forEach(this.visit);
    if (block?.kind === "block") {
      if (name === "synchronize") this.visit(block.body);
      else this.either([block.body, undefined]);
    }
    if (receiver && receiver.kind !== "self") return;
    if (name === "raise" || name === "fail") this.raised = true;
    else this.enter(this.dispatch.find(this.holder, name));
  }

  /** Runs one of several pieces of code; `undefined` is none. */
  private either(arms: readonly (Expr | undefined)[]): void {
    const { assigned, raised } = this;
    const ends: Names[] = [];
    for (const arm of arms) {
      this.assigned = assigned;
      this.raised = false;
      if (arm) this.visit(arm);
      if (!this.raised) ends.push(this.assigned);
    }
    this.meet(ends);
    this.raised = raised || ends.length === 0;
  }

  private meet(ends: readonly Names[]): void {
    if (ends.length > 0) this.assigned = ends.reduce(common);
  }
}

function common(these: Names, those: Names): Names {
  if (these === those) return these;
  const others = new Set(those);
  return these.filter((name) => others.has(name));
}
