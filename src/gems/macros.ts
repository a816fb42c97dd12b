/**
 * Cuts the code that defines things for other classes out of a gem, so that it can be read as evidence where a
 * class calls it. Reading the whole gem at each sync would take longer than reading the project.
 */
import type { FileFacts } from "../collect/facts";
import type { Macros } from "../collect/macros";
import type { MacroExcerpt, Shelf } from "../options";
import type { AssignNode, CallNode, DefNode, Expr } from "../ruby/ast";
import { forEachChild } from "../ruby/walk";
import { type Body, bodiesOf, methodsOf, spellingsOf, statementsOf } from "./bodies";

/** These are macros to the collector, but alone they add no method. */
const NOT_DEFINING = /^(instance_|public|private|protected|remove_|undef_|eval$|Constant=|const_set)/;
/** Ruby calls these itself, so naming their module is what triggers them. */
const HOOKS = new Set(["included", "extended", "prepended", "inherited"]);
const MIXINS = new Set(["include", "extend", "prepend"]);
/** Whatever such a method is called on is a class or module. */
const ONLY_OF_MODULES =
  /^(define_(singleton_)?method|(class|module)_(eval|exec)|attr_\w+|alias_method|include)$/;
/** The body of a heredoc that starts on a statement's last line lies outside the statement. */
const OPEN_HEREDOC = /<<[-~]?["'`]?[A-Z_a-z].*$/;

/** What some code refers to. */
interface Uses {
  /** The methods that it calls or sends to what may be a class or module. */
  calls: Set<string>;
  /** As written. */
  constants: Set<string>;
  /** It has a `def`, or calls a macro of Ruby's or of a plugin's. */
  defines: boolean;
}

export function cutMacros(files: readonly FileFacts[], macros: Macros): MacroExcerpt[] {
  const bodies = files.flatMap(bodiesOf);
  const cutter = new Cutter(bodies, macros);
  const excerpts = bodies.flatMap((body) => cutter.excerptOf(body) ?? []);
  // A module of the gem's own that has no hook must not lead to its namesakes in other gems.
  const idle = new Set(bodies.flatMap(spellingsOf));
  for (const { triggers } of excerpts) for (const trigger of triggers) idle.delete(trigger);
  return excerpts.map((excerpt) => ({ ...excerpt, needs: excerpt.needs.filter((need) => !idle.has(need)) }));
}

/** The excerpts that the class bodies of these files may reach. */
export function macrosCalledIn(files: readonly FileFacts[], shelf: Shelf): Set<MacroExcerpt> {
  const triggers = new Set<string>();
  for (const { facts } of files) {
    for (const fact of facts) {
      if (fact.kind === "deferred") for (const name of usesOf(fact.call).calls) triggers.add(name);
      else if (fact.kind === "mixin") triggers.add(fact.module.name);
      else if (fact.kind === "opening" && typeof fact.superclass === "object")
        triggers.add(fact.superclass.name);
    }
  }
  const excerpts = new Set([...triggers].flatMap((trigger) => shelf.macrosFor(trigger)));
  for (const excerpt of excerpts) {
    for (const needed of excerpt.needs) {
      const all = shelf.macrosFor(needed);
      const own = all.filter((each) => gemOf(each) === gemOf(excerpt));
      for (const each of own.length > 0 ? own : all) excerpts.add(each);
    }
  }
  return excerpts;
}

function gemOf({ path }: MacroExcerpt): string {
  return path.slice(0, path.indexOf("/"));
}

/** It goes by names alone. To take too much costs only time, since a replay decides what is really called. */
class Cutter {
  private readonly namesakes = new Map<string, { method: DefNode; body: Body }[]>();
  private readonly defining = new Set<DefNode>();

  constructor(
    bodies: readonly Body[],
    private readonly macros: Macros,
  ) {
    const all = bodies.flatMap((body) =>
      this.methodsIn(body).map((method) => ({ method, body, uses: this.usesOf(method) })),
    );
    for (const each of all)
      this.namesakes.set(each.method.name, [...(this.namesakes.get(each.method.name) ?? []), each]);
    for (let before = -1; this.defining.size > before;) {
      before = this.defining.size;
      for (const { method, body, uses } of all)
        if (!this.defining.has(method) && this.mayDefine(uses, body)) this.defining.add(method);
    }
  }

  excerptOf(body: Body): MacroExcerpt | undefined {
    const methods = this.methodsIn(body);
    const macros = methods.filter((method) => this.defining.has(method));
    // A module may keep a block, or the modules that it takes in, for its includers.
    const forIncluders = body.statements
      .filter((node) => node.kind === "call")
      .filter(
        ({ receiver, name, block }) =>
          body.isModule &&
          !receiver &&
          (block?.kind === "block" ? this.mayDefine(this.usesOf(block), body) : MIXINS.has(name)),
      );
    const hasHook =
      macros.some(({ name }) => HOOKS.has(name)) ||
      forIncluders.some(({ name, block, args }) => block || (name === "extend" && args[0]?.kind !== "self"));
    if (macros.length === 0 && !hasHook) return undefined;

    const kept = new Set<DefNode | CallNode | AssignNode>([...macros, ...forIncluders]);
    const needs = new Set<string>();
    for (const node of kept) {
      const { calls, constants } = this.usesOf(node);
      for (const name of calls) if (this.isMacro(name, body) && !HOOKS.has(name)) needs.add(name);
      if ([...calls].some((name) => MIXINS.has(name))) for (const path of constants) needs.add(path);
      for (const method of methods) if (calls.has(method.name)) kept.add(method);
      for (const each of body.statements)
        if (each.kind === "assign" && each.target.kind === "constant" && constants.has(each.target.path))
          kept.add(each);
    }
    const code = [...kept].sort((a, b) => a.at - b.at).map(({ at, end }) => body.text.slice(at, end));
    const lines = [
      ...body.headers,
      ...code.filter((text) => !OPEN_HEREDOC.test(text)),
      ...body.headers.map(() => "end"),
      "",
    ];
    const inBlocks = forIncluders.flatMap(({ block }) =>
      block?.kind === "block" ? statementsOf(block.body) : [],
    );
    const called = [...macros, ...inBlocks.filter((node) => node.kind === "def")].map(({ name }) => name);
    return {
      path: body.path,
      ruby: lines.join("\n").replaceAll("\r\n", "\n"),
      triggers: [
        ...new Set([
          ...(hasHook ? spellingsOf(body) : []),
          ...called.filter((name) => !HOOKS.has(name) && !this.isBuiltIn(name)),
        ]),
      ],
      needs: [...needs],
    };
  }

  private readonly isBuiltIn = (name: string): boolean =>
    this.macros.ofFile.has(name) || this.macros.ofReplay.has(name) || this.macros.ofLibraries.has(name);

  /** Where a plugin knows a macro, it says more than the gem's code would. */
  private methodsIn(body: Body): DefNode[] {
    return methodsOf(body).filter(({ name }) => !this.isBuiltIn(name) && name !== "new");
  }

  private usesOf(code: Expr): Uses {
    return usesOf(code, this.isBuiltIn);
  }

  private mayDefine({ calls, defines }: Uses, caller: Body): boolean {
    return defines || [...calls].some((name) => this.isMacro(name, caller));
  }

  /** The caller's own module comes first. Among other modules, a name counts where all its methods agree. */
  private isMacro(name: string, caller: Body): boolean {
    const all = this.namesakes.get(name) ?? [];
    const own = all.filter(({ body }) => body.name === caller.name);
    const defines = ({ method }: { method: DefNode }): boolean => this.defining.has(method);
    return own.some(defines) || (all.length > 0 && all.every(defines));
  }
}

function usesOf(code: Expr, isBuiltIn?: (name: string) => boolean): Uses {
  const uses: Uses = { calls: new Set(), constants: new Set(), defines: false };
  const isHook = code.kind === "def" && HOOKS.has(code.name);
  const visit = (node: Expr): void => {
    if (node.kind === "call") {
      const [first] = node.args;
      const name = first?.kind === "symbol" && /send/.test(node.name) ? first.value : node.name;
      const receiver = node.receiver?.kind ?? "self";
      if (
        receiver === "self" ||
        receiver === "constant" ||
        (isHook && receiver === "local") ||
        ONLY_OF_MODULES.test(name)
      ) {
        uses.calls.add(name);
        if ((first || node.block) && isBuiltIn?.(name) && !NOT_DEFINING.test(name)) uses.defines = true;
      }
    } else if (node.kind === "constant") uses.constants.add(node.path);
    else if (node.kind === "def" && node !== code) uses.defines = true;
    forEachChild(node, visit);
  };
  visit(code);
  return uses;
}
