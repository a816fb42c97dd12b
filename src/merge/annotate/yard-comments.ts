/** Gathers the YARD tags of one definition, with those that it takes from macros and from other methods. */
import { MAX_EXPANSIONS, MAX_MACRO_NESTING } from "../../annotations/limits";
import { isBlank, type Line } from "../../annotations/lines";
import { leadingReference, outdent, readTags, type Tag, tagReference } from "../../annotations/yard/tags";
import { readNamedType } from "../../annotations/yard/fields";
import { commentBlocksBetween, commentsAround } from "../../collect/comments";
import { unknownReference } from "../../diagnostics/annotations";
import type { Side } from "../../rbs/ast";
import { lineIndexAt, type SourceFile } from "../../text/source";
import type { CallableModel, ModuleModel } from "../model";
import type { Commented } from "./inline-comments";
import type { Resolver, Setting } from "./resolver";
import { settingAt } from "./settings";

export interface PlacedTag {
  tag: Tag;
  setting: Setting;
}

interface Expansion {
  /** The comments that are being read, so that cycles end. */
  open: Set<object>;
  budget: { left: number };
  /** Where `(see #name)` looks. */
  owner: ModuleModel | undefined;
}

const NO_TAGS: readonly PlacedTag[] = [];
const MACRO_HEAD = /^\s*(?:\[([^\]]*)\])?\s*([^\s[]+)?/;

export class YardComments {
  private macros: Map<string, readonly Line[]> | undefined = undefined;
  private readonly tagged = new Map<SourceFile, boolean>();

  constructor(private readonly resolver: Resolver) {}

  tagsOf(site: Commented, generic: ModuleModel | undefined): readonly PlacedTag[] {
    if (site.comments.isProse && site.comments.above.length > 0) return NO_TAGS;
    const lines = this.linesOf(site);
    if (lines.length === 0) return NO_TAGS;
    const tags = readTags(lines);
    const reference = leadingReference(lines);
    if (tags.length === 0 && reference === undefined) return NO_TAGS;
    const expansion = newExpansion(site, this.resolver.project.moduleOf(site.owner));
    return this.expand(tags, reference, settingAt(site, "yard", generic, lines[0]?.at), expansion);
  }

  /** The tags that are indented below an `@overload`. */
  tagsBelow({ tag, setting }: PlacedTag): readonly PlacedTag[] {
    const expansion = newExpansion(tag, this.resolver.project.moduleOf(setting.nesting));
    return this.expandLines(outdent(tag.body), setting, expansion);
  }

  /** YARD lets one blank line stand between a comment and its definition. */
  private linesOf({ comments, file, at }: Commented): readonly Line[] {
    if (comments.above.length > 0 || !this.hasTags(file)) return comments.above;
    const line = lineIndexAt(file, at);
    const gap = file.lineStarts[line - 1];
    if (gap === undefined || !isBlank(file.text.slice(gap, file.lineStarts[line]).trimEnd())) return [];
    const { above } = commentsAround(file, gap, gap);
    return readTags(above).some(({ name }) => /^!(?:method|attribute|macro|parse)$/.test(name)) ? [] : above;
  }

  private hasTags(file: SourceFile): boolean {
    let tagged = this.tagged.get(file);
    if (tagged === undefined) {
      tagged = file.text.includes("@return") || file.text.includes("@param");
      this.tagged.set(file, tagged);
    }
    return tagged;
  }

  private expandLines(lines: readonly Line[], setting: Setting, expansion: Expansion): PlacedTag[] {
    return this.expand(readTags(lines), leadingReference(lines), setting, expansion);
  }

  private expand(
    tags: readonly Tag[],
    reference: string | undefined,
    setting: Setting,
    expansion: Expansion,
  ): PlacedTag[] {
    const own = tags.flatMap((tag): readonly PlacedTag[] => {
      const placed = { tag, setting: { ...setting, at: tag.at } };
      if (tag.name === "!macro") return this.expandMacro(tag, setting, expansion);
      const target = tag.name === "deprecated" || tag.name === "see" ? undefined : tagReference(tag);
      if (!target) return [placed];
      return this.follow(target.path, placed.setting, expansion).filter(
        (other) =>
          other.tag.name === tag.name && (!target.name || readNamedType(other.tag).name === target.name),
      );
    });
    return reference === undefined ? own : [...own, ...this.follow(reference, setting, expansion)];
  }

  private expandMacro(tag: Tag, setting: Setting, expansion: Expansion): readonly PlacedTag[] {
    const [, flags = "", name = ""] = MACRO_HEAD.exec(tag.head.text) ?? [];
    // An attached macro describes what calls of the method define.
    if (flags.includes("attach")) return NO_TAGS;
    const body = tag.body.length > 0 ? tag.body : (this.macros ??= this.findMacros()).get(name);
    if (!body) return NO_TAGS;
    return this.taking(body, expansion, () =>
      this.expandLines(outdent(body), { ...setting, borrowed: true }, expansion),
    );
  }

  private findMacros(): Map<string, readonly Line[]> {
    const macros = new Map<string, readonly Line[]>();
    const enter = (lines: readonly Line[], depth: number): void => {
      for (const { name, head, body } of readTags(lines)) {
        const defined = name === "!macro" && body.length > 0 ? MACRO_HEAD.exec(head.text)?.[2] : undefined;
        if (defined !== undefined && !macros.has(defined)) macros.set(defined, body);
        if (body.length > 0 && depth < MAX_MACRO_NESTING) enter(outdent(body), depth + 1);
      }
    };
    for (const { file } of this.resolver.project.files) {
      if (!file.text.includes("@macro") && !file.text.includes("@!macro")) continue;
      for (const { lines } of commentBlocksBetween(file, 0, file.text.length)) enter(lines, 0);
    }
    return macros;
  }

  private follow(path: string, setting: Setting, expansion: Expansion): readonly PlacedTag[] {
    const target = this.findTarget(path, setting, expansion.owner);
    const site = target?.kind === "method" ? target.definitions[0] : target?.definition;
    if (!target || !site) return NO_TAGS;
    const there = { ...settingAt(site, "yard", undefined), borrowed: true };
    return this.taking(site, expansion, () =>
      this.expandLines(this.linesOf(site), there, { ...expansion, owner: target.owner }),
    ).filter(({ tag }) => tag.name !== "deprecated");
  }

  private taking(source: object, expansion: Expansion, read: () => PlacedTag[]): readonly PlacedTag[] {
    if (expansion.open.has(source) || expansion.budget.left-- <= 0) return NO_TAGS;
    expansion.open.add(source);
    const tags = read();
    expansion.open.delete(source);
    return tags;
  }

  private findTarget(
    path: string,
    setting: Setting,
    owner: ModuleModel | undefined,
  ): CallableModel | undefined {
    const [, namespace = "", sign, name] =
      /^\{?([\w:]*?)(#|\.|::|(?<![\w:]))([^A-Z#.:{}\d][^#.:{}]*)\}?$/.exec(path) ?? [];
    if (name === undefined) return undefined;
    const { project } = this.resolver;
    const module =
      namespace === "" ? owner : project.modules.get(this.resolver.find(namespace, setting).name);
    if (!module) return undefined;
    const sides: Side[] =
      sign === "." || sign === "::" ? ["singleton", "instance"] : ["instance", "singleton"];
    for (const side of sides) {
      const found = project.findMethod(
        module.name,
        side,
        name === "new" && side === "instance" ? "initialize" : name,
      );
      if (found?.model?.kind === "alias")
        return project.findMethod(module.name, side, found.model.target)?.model;
      if (found?.model || (found && name !== "new")) return found.model;
    }
    if (sign) this.resolver.warn(setting, unknownReference(path));
    return undefined;
  }
}

function newExpansion(start: object, owner: ModuleModel | undefined): Expansion {
  return { open: new Set([start]), budget: { left: MAX_EXPANSIONS }, owner };
}
