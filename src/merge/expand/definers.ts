/** Tells code that may define something from the rest, which is most, so that only the first is replayed. */
import { SENDERS } from "../../collect/evaluate/send";
import type { DeferredFact, MethodFact, Receiver, Scope } from "../../collect/facts";
import type { Knowledge, ProjectMethod } from "../../collect/knowledge";
import type { Macros } from "../../collect/macros";
import type { CallNode, Expr } from "../../ruby/ast";
import { forEachChild } from "../../ruby/walk";

interface Setting {
  self: Receiver;
  nesting: Scope | undefined;
  /** Absent in a class body. */
  method: ProjectMethod | undefined;
}

export class Definers {
  private readonly known = new Map<MethodFact, boolean>();

  constructor(
    private readonly knowledge: Knowledge,
    private readonly macros: Macros,
  ) {}

  statementMayDefine(fact: DeferredFact): boolean {
    return this.codeMayDefine(fact.call, { self: fact, nesting: fact.nesting, method: undefined });
  }

  methodMayDefine(method: ProjectMethod, self: Receiver): boolean {
    const { fact } = method;
    let defines = this.known.get(fact);
    if (defines !== undefined) return defines;
    this.known.set(fact, false);
    defines = !!fact.body && this.codeMayDefine(fact.body, { self, nesting: fact.nesting, method });
    this.known.set(fact, defines);
    return defines;
  }

  private codeMayDefine(code: Expr, setting: Setting): boolean {
    let found = false;
    const visit = (node: Expr): void => {
      if (found) return;
      const { kind } = node;
      if (kind === "call") found = this.callMayDefine(node, setting);
      else if (kind === "assign") found = node.target.kind === "ivar" && !setting.method;
      else if (kind === "super") found = this.superMayDefine(setting);
      else found = kind === "def" || kind === "alias" || kind === "undef";
      if (!found) forEachChild(node, visit);
    };
    visit(code);
    return found;
  }

  private superMayDefine({ self, method }: Setting): boolean {
    if (!method) return false;
    const { name } = method.fact;
    return this.macros.ofLibraries.has(name) || this.reachesDefiner(self, name, method);
  }

  private callMayDefine(
    { receiver, name, args, block }: CallNode,
    { self, nesting, method }: Setting,
  ): boolean {
    // A replay never knows what such a variable holds, so nothing comes of a call on one.
    if (receiver?.kind === "ivar" || receiver?.kind === "cvar" || receiver?.kind === "global") return false;
    const [sent] = args;
    if (SENDERS.has(name) && sent?.kind !== "symbol") return args.length > 1;
    const called = SENDERS.has(name) && sent?.kind === "symbol" ? sent.value : name;
    const { ofFile, ofReplay, ofLibraries } = this.macros;
    const isMacro = ofFile.has(called) || ofReplay.has(called) || ofLibraries.has(called);
    // In a method, a bare name is more likely a reader of the same name.
    if (isMacro && (args.length > 0 || block || (!method && !receiver && ofLibraries.has(called))))
      return true;

    if (receiver?.kind === "constant") {
      const target = this.knowledge.constant(receiver.path, nesting);
      return target.kind === "module" && this.reachesDefiner(target, called);
    }
    // In a class body a local may hold any module. In a method it is likely to hold one of the same family.
    if (receiver?.kind === "local" && !method) return true;
    return (
      (!receiver || receiver.kind === "self" || receiver.kind === "local") &&
      this.reachesDefiner(self, called)
    );
  }

  private reachesDefiner(self: Receiver, name: string, after?: ProjectMethod): boolean {
    const method = this.knowledge.findMethod(self, name, after);
    return !!method && this.methodMayDefine(method, self);
  }
}
