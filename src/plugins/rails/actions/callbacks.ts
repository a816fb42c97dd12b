/** Follows each action of each controller, after the callbacks that apply to it. */
import { elementsOf, textOf } from "../../../collect/static-values";
import type { CallableModel, ModuleModel } from "../../../model/model";
import type { Expr } from "../../../ruby/ast";
import type { Application, Statement } from "../application";
import { isGeneratedModule } from "../members";
import { publicMethodsOf } from "../mirrors";
import { type Reads, Request } from "./request";

export const CALLBACK_MACROS = [
  "before_action",
  "append_before_action",
  "prepend_before_action",
  "skip_before_action",
];

interface Callback {
  code: string | Expr;
  statement: Statement;
  skips: Statement[];
}

export interface Requests {
  /** By controller. One with a request that was too long to follow is left out. */
  reads: ReadonlyMap<string, Pick<Reads, "unset" | "untested">>;
  /** The variables that some callback certainly sets, and those that one also rules nil out for. */
  prepared: ReadonlySet<string>;
  guarded: ReadonlySet<string>;
}

export function followRequests(app: Application, controllers: readonly ModuleModel[]): Requests {
  const { reads, prepared, guarded } = new Follower(app, controllers);
  const complete = [...reads].filter(([, { isIncomplete }]) => !isIncomplete);
  return {
    reads: new Map(complete.map(([name, { unset, untested }]) => [name, { unset, untested }])),
    prepared,
    guarded,
  };
}

class Follower {
  readonly reads = new Map<string, Reads>();
  readonly prepared = new Set<string>();
  readonly guarded = new Set<string>();
  /** The code of the methods that are some controller's callback. One may be public, and is still no action. */
  private readonly callbackBodies = new Set<Expr | undefined>();

  constructor(
    private readonly app: Application,
    controllers: readonly ModuleModel[],
  ) {
    for (const controller of controllers) {
      for (const { code } of this.callbacksOf(controller)) {
        const found = typeof code === "string" && app.project.findMethod(controller.name, "instance", code);
        const body = found && bodyOf(found.model);
        if (body) this.callbackBodies.add(body);
      }
    }
    for (const controller of controllers) this.followActions(controller);
    const entered = new Set([...this.reads.values()].flatMap((reads) => [...reads.entered]));
    for (const controller of controllers) this.followOthers(controller, entered);
  }

  private followActions(controller: ModuleModel): void {
    const callbacks = this.callbacksOf(controller);
    const reads: Reads = {
      unset: new Set(),
      untested: new Set(),
      entered: new Set(),
      isIncomplete: false,
    };
    this.reads.set(controller.name, reads);
    // An action may have a template and no method.
    const named = callbacks
      .flatMap(({ statement }) => listed(statement, "only") ?? [])
      .filter((name) => name !== undefined);
    const methods = publicMethodsOf(this.app, controller, "instance").filter(
      (method) => method.kind === "method" && this.mayBeCalledFromOutside(method),
    );
    for (const action of new Set([...methods.map(({ name }) => name), ...named])) {
      if (!callbacks.some(({ code }) => code === action))
        this.prepare(controller, callbacks, action)?.run(action);
    }
  }

  /** Views and other gems call methods that no action does, after any action's callbacks. */
  private followOthers(controller: ModuleModel, entered: ReadonlySet<CallableModel>): void {
    const { app } = this;
    const parent = app.project.modules.get(controller.superclass?.name ?? "");
    const inherited = parent ? app.ownAncestors(parent) : [];
    const callbacks = this.callbacksOf(controller);
    for (const module of app.ownAncestors(controller).filter((each) => !inherited.includes(each))) {
      for (const method of module.methods.instance.values())
        if (!entered.has(method) && this.mayBeCalledFromOutside(method))
          this.prepare(controller, callbacks, "")?.run(method.name);
    }
  }

  private mayBeCalledFromOutside(method: CallableModel): boolean {
    return !isGeneratedModule(method.owner) && !this.callbackBodies.has(bodyOf(method));
  }

  /** A request that has passed the callbacks of an action. */
  private prepare(
    { name }: ModuleModel,
    callbacks: readonly Callback[],
    action: string,
  ): Request | undefined {
    const reads = this.reads.get(name);
    if (!reads) return undefined;
    const request = new Request(this.app.project, name, reads);
    for (const { code, statement, skips } of callbacks) {
      const verdicts = [applies(statement, action), ...skips.map((skip) => negated(applies(skip, action)))];
      if (!verdicts.includes(false)) request.run(code, !verdicts.includes(undefined));
    }
    for (const variable of request.flow?.set ?? []) this.prepared.add(variable);
    for (const variable of request.flow?.present ?? []) this.guarded.add(variable);
    return request;
  }

  private callbacksOf(controller: ModuleModel): Callback[] {
    let callbacks: Callback[] = [];
    for (const statement of this.app.inheritedStatements(controller, ...CALLBACK_MACROS)) {
      const { macro, args, block } = statement;
      const codes = [...args, block].flatMap((value) =>
        value?.kind === "proc" ? value.block.body : (textOf(value) ?? []),
      );
      if (macro === "skip_before_action") {
        for (const { code, skips } of callbacks) if (codes.includes(code)) skips.push(statement);
        continue;
      }
      const added = codes.map((code) => ({ code, statement, skips: [] }));
      // One that is named again loses its earlier place and conditions.
      const kept = callbacks.filter(({ code }) => !codes.includes(code));
      callbacks = macro === "prepend_before_action" ? [...added.reverse(), ...kept] : [...kept, ...added];
    }
    return callbacks;
  }
}

/** Each includer has its own copy of a method of `included do`, but they share the body. */
function bodyOf(method: CallableModel | undefined): Expr | undefined {
  return method?.kind === "method" ? method.definitions.at(-1)?.body : undefined;
}

function listed({ options }: Statement, key: string): (string | undefined)[] | undefined {
  const value = options.get(key);
  return value && elementsOf(value).map(textOf);
}

/** Absent where it depends on the request, or cannot be told. */
function applies(statement: Statement, action: string): boolean | undefined {
  const [only, except = []] = [listed(statement, "only"), listed(statement, "except")];
  if (except.includes(action) || (only && !only.includes(action) && !only.includes(undefined))) return false;
  const { options, site } = statement;
  const isOpen = (options.get("if") ?? options.get("unless") ?? site.branch) || except.includes(undefined);
  return isOpen || (only && !only.includes(action)) ? undefined : true;
}

function negated(verdict: boolean | undefined): boolean | undefined {
  return verdict === undefined ? undefined : !verdict;
}
