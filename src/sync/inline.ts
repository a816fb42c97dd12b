/** What the Ruby files that Steep reads in place declare by themselves. RBS would refuse a second declaration. */
import type { FileFacts } from "../collect/facts";
import { declaredTwice } from "../diagnostics/annotate";
import type { CommentStyleHooks } from "../emit/comment-style";
import type { Entry } from "../emit/context";
import type { Outline, OutlinedModule } from "../emit/outline";
import { memberName, namespacesOf } from "../model/names";
import type { SourceFile } from "../text/source";
import { keyOf, partsOf } from "./parts";
import type { SyncState } from "./state";

export class InlineDeclarations {
  /** Classes and modules, which the signatures may open again, and name without doing so. */
  readonly modules = new Set<string>();
  /** Of members and constants. */
  readonly keys = new Set<string>();
  private readonly mixins = new Map<SourceFile, Set<number>>();

  constructor(files: readonly FileFacts[], plugins: readonly CommentStyleHooks[]) {
    for (const { file, facts } of files) {
      const program = facts.find((fact) => fact.kind === "body")?.code;
      const mixins = new Set<number>();
      this.mixins.set(file, mixins);
      for (const each of plugins.flatMap(
        (plugin) => (program && plugin.declaredInSource?.(file, program)) ?? [],
      )) {
        if (each.kind === "mixin") mixins.add(each.at);
        else if ("owner" in each) this.keys.add(memberName(each.owner.slice(2), each.side, each.name));
        else if (each.kind === "module") this.modules.add(each.name);
        else this.keys.add(each.name.slice(2));
      }
    }
  }

  /** What is left for the signatures to say. */
  subtractFrom(outline: Outline): Outline {
    if (this.mixins.size === 0) return outline;
    const modules = new Map<string, OutlinedModule>();
    for (const [name, module] of outline.modules) {
      const isTaken = this.isInConstant(name);
      const entries = isTaken ? [] : module.entries.flatMap((entry) => this.restOf(entry, name));
      modules.set(name, { ...module, entries, needed: module.needed && !isTaken && !this.modules.has(name) });
    }
    const declarations = outline.declarations.filter(({ member }) => !this.isInConstant(member.name));
    return { ...outline, modules, declarations };
  }

  /** Warns of the user's members among them. The tool's own are gone by now. */
  reportRepeats(state: SyncState): void {
    for (const key of this.keys) {
      const classes = state.inventory.openings.get(`::${key}`) ?? [];
      for (const { piece } of [...state.inventory.declaring(key), ...classes]) {
        const { member } = piece;
        // RBS lets a variable stand beside its attribute, and `...` add overloads.
        const mayRepeat = member?.kind === "variable" || (member?.kind === "method" && member.overloading);
        if (!mayRepeat) state.report(piece, declaredTwice(key));
      }
    }
  }

  /** `Point = Struct.new(:x)` declares a constant, so the signatures can have no class of that name, nor one inside it. */
  private isInConstant(name: string): boolean {
    return [name, ...namespacesOf(name)].some((each) => this.keys.has(each.slice(2)));
  }

  private restOf(entry: Entry, owner: string): Entry[] {
    const { member, model } = entry;
    if (member.kind === "mixin") return this.mixins.get(model.site.file)?.has(model.site.at) ? [] : [entry];
    const parts = partsOf(member);
    const left = parts.filter((part) => !this.keys.has(keyOf(part, owner)));
    return left.length === parts.length ? [entry] : left.map((part) => ({ member: part, model }));
  }
}
