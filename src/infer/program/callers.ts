/**
 * Which methods have all their callers in sight, so that their parameters can take the types that are passed.
 * Such a method is closed. Whatever may call it unseen opens it again.
 */
import type { CallableModel } from "../../model/model";
import type { Expr } from "../../ruby/ast";
import { words } from "../syntax/shapes";
import { append, claim, type Holder } from "../tables";
import { NONE, UNKNOWN } from "../values/value";
import { holderOf } from "./kinship";
import type { Program } from "./program";
import { addArgument } from "./samples";

/** Ruby calls these by itself. */
const CALLED_BY_RUBY = words(`
  method_missing respond_to_missing? const_missing initialize_copy initialize_dup initialize_clone coerce
  marshal_load _load _dump init_with encode_with to_json pretty_print deconstruct_keys call each <=> == === eql?
  inherited included extended prepended append_features extend_object method_added singleton_method_added`);

/** What is known of a method's name that is computed. */
export interface NamePattern {
  prefix: string;
  suffix: string;
}

/** Stands for all the places that mention a method only by its name, which may well mean another method. */
const BY_NAME: Expr = { kind: "opaque", children: [] };

export class Callers {
  private readonly closed = new Map<string, CallableModel[]>();
  private sortedNames: string[] | undefined = undefined;
  private readonly opened = new Set<string>();

  constructor(private readonly program: Program) {}

  /** Decides whether a method is closed, and remembers it if so. */
  close(method: CallableModel): boolean {
    const { closedWorld, project } = this.program;
    const { name, visibility } = method;
    const isConstructor = name === "initialize" || name === "new";
    if ((!closedWorld && (visibility === "public" || isConstructor)) || CALLED_BY_RUBY.has(name))
      return false;
    // The callers of a mixin that nothing here mixes in are elsewhere.
    const isMixin = method.side === "instance" && method.owner.kind === "module";
    if (isMixin && visibility !== "public" && this.program.kinship.heirsOf(holderOf(method)).length === 0)
      return false;
    if (!isConstructor) {
      // What overrides a library's method is called by that library.
      const holder = holderOf(method);
      const found = project.findMethod(holder.name, holder.side, name, holder);
      const declared = !found?.model && found?.declared;
      if (declared && (declared.visibility === "public" || declared.source !== "core")) return false;
    }
    append(this.closed, name, method);
    return true;
  }

  closedNamed(name: string): readonly CallableModel[] {
    return this.closed.get(name) ?? NONE;
  }

  open(method: CallableModel, site?: Expr): void {
    const { program } = this;
    if (method.kind === "writer") program.storage.write(program.variables.behind(method), UNKNOWN);
    const target = method.kind === "alias" ? program.dispatch.follow(method)?.model : undefined;
    if (target) this.open(target);
    for (const routine of program.routinesOf(method)) {
      // A default is a sample of what unseen callers pass, so they do not count against it.
      for (const input of routine.inputs)
        if (input.source === "arguments") addArgument(program, input, UNKNOWN, site);
    }
  }

  openNamed(name: string): void {
    if (!this.closed.has(name)) return;
    this.program.solver.afterWave(() => {
      if (claim(this.opened, name)) for (const method of this.closedNamed(name)) this.open(method, BY_NAME);
    });
  }

  /** Opens what `send` may reach on a receiver, or on any receiver where that is unknown. */
  openMatching(receiver: Holder | undefined, pattern: NamePattern): void {
    this.program.solver.effect(() => this.openEachMatching(receiver, pattern));
  }

  rewind(): void {
    this.opened.clear();
  }

  private openEachMatching(receiver: Holder | undefined, { prefix, suffix }: NamePattern): void {
    if (!claim(this.opened, `${receiver?.name} ${receiver?.side} ${prefix} ${suffix}`)) return;
    const matches = (name: string): boolean =>
      name.startsWith(prefix) && name.endsWith(suffix) && name !== "initialize" && this.closed.has(name);
    if (!receiver) {
      for (const name of this.namesStartingWith(prefix)) if (matches(name)) this.openNamed(name);
      return;
    }
    const { kinship, solver } = this.program;
    for (const { name, side } of kinship.familyOf(receiver)) {
      // Relatives share most of their family, and opening a method twice changes nothing.
      if (!claim(this.opened, `${name} ${side} has ${prefix} ${suffix}`)) continue;
      for (const method of kinship.moduleNamed(name)?.methods[side].values() ?? []) {
        if (matches(method.name)) solver.afterWave(() => this.open(method));
      }
    }
  }

  private namesStartingWith(prefix: string): string[] {
    const names = (this.sortedNames ??= [...this.closed.keys()].sort());
    let start = 0;
    for (let end = names.length; start < end;) {
      const middle = (start + end) >>> 1;
      if ((names[middle] ?? "") < prefix) start = middle + 1;
      else end = middle;
    }
    let end = start;
    while (names[end]?.startsWith(prefix)) end++;
    return names.slice(start, end);
  }
}
