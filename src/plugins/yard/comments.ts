/** Gathers the YARD tags of one definition, with those that it takes from macros and from other methods. */
import { commentBeyondGap } from "../../collect/comments";
import type { CommentLine, MethodFact } from "../../collect/facts";
import { unknownReference } from "../../diagnostics/annotations";
import type { TypeResolver } from "../../merge/annotate/resolver";
import { type Commented, type TypeSite, typeSiteAt } from "../../merge/annotate/type-site";
import { findOriginal } from "../../model/method-lookup";
import type { CallableModel, ModuleModel } from "../../model/model";
import type { Side } from "../../rbs/ast";
import type { SourceFile } from "../../text/source";
import { readNamedType, readTypeParams } from "./fields";
import { MAX_EXPANSIONS } from "./limits";
import { bodyOfMacro, interpolate, readMacroHead } from "./macros";
import { leadingReference, outdent, readTags, type Tag, tagReference } from "./tags";

export interface PlacedTag {
  tag: Tag;
  where: TypeSite;
}

interface Expansion {
  /** The comments that are being read, so that cycles end. */
  open: Set<object>;
  budget: { left: number };
  /** Where `(see #name)` looks. */
  owner: ModuleModel | undefined;
  /** What `$0`, `$1` and so on stand for in a macro. */
  words: readonly string[];
}

const NO_TAGS: readonly PlacedTag[] = [];

export class YardComments {
  private readonly tagged = new Map<SourceFile, boolean>();

  constructor(private readonly resolver: TypeResolver) {}

  tagsOf(site: Commented | MethodFact, generic: ModuleModel | undefined): readonly PlacedTag[] {
    if (site.comments.isProse && site.comments.above.length > 0) return NO_TAGS;
    const lines = this.linesOf(site);
    if (lines.length === 0) return NO_TAGS;
    const tags = readTags(lines);
    const reference = leadingReference(lines);
    if (tags.length === 0 && reference === undefined) return NO_TAGS;
    const isMethod = "parameters" in site;
    const words = isMethod ? [site.name, ...(site.parameters?.list ?? []).map(({ name }) => name)] : [];
    const expansion = newExpansion(site, this.resolver.project.moduleOf(site.owner), words);
    const methodVariables = isMethod ? readTypeParams(tags).map(({ name }) => name) : [];
    const where = { ...typeSiteAt(site, "yard", generic, lines[0]?.at), methodVariables };
    return this.expand(tags, reference, where, expansion);
  }

  /** The tags that are indented below an `@overload`. */
  tagsBelow({ tag, where }: PlacedTag): readonly PlacedTag[] {
    const expansion = newExpansion(tag, this.resolver.project.moduleOf(where.nesting));
    return this.expandLines(outdent(tag.body), where, expansion);
  }

  /** YARD lets one blank line stand between a comment and its definition. */
  private linesOf({ comments, file, at }: Commented): readonly CommentLine[] {
    if (comments.above.length > 0 || !this.hasTags(file)) return comments.above;
    const { lines, gap } = commentBeyondGap(file, at);
    return gap > 1 || readTags(lines).some(({ name }) => /^!(?:method|attribute|macro|parse)$/.test(name))
      ? []
      : lines;
  }

  private hasTags(file: SourceFile): boolean {
    let tagged = this.tagged.get(file);
    if (tagged === undefined) {
      tagged = file.text.includes("@return") || file.text.includes("@param");
      this.tagged.set(file, tagged);
    }
    return tagged;
  }

  private expandLines(lines: readonly CommentLine[], where: TypeSite, expansion: Expansion): PlacedTag[] {
    return this.expand(readTags(lines), leadingReference(lines), where, expansion);
  }

  private expand(
    tags: readonly Tag[],
    reference: string | undefined,
    where: TypeSite,
    expansion: Expansion,
  ): PlacedTag[] {
    const own = tags.flatMap((tag): readonly PlacedTag[] => {
      const placed = { tag, where: { ...where, at: tag.at } };
      if (tag.name === "!macro") return this.expandMacro(tag, where, expansion);
      const target = tag.name === "deprecated" || tag.name === "see" ? undefined : tagReference(tag);
      if (!target) return [placed];
      return this.follow(target.path, placed.where, expansion).filter(
        (other) =>
          other.tag.name === tag.name && (!target.name || readNamedType(other.tag).name === target.name),
      );
    });
    return reference === undefined ? own : [...own, ...this.follow(reference, where, expansion)];
  }

  private expandMacro(tag: Tag, where: TypeSite, expansion: Expansion): readonly PlacedTag[] {
    // An attached macro describes what calls of the method define.
    const body = !readMacroHead(tag).attaches && bodyOfMacro(tag, this.resolver.project);
    if (!body) return NO_TAGS;
    return this.taking(body, expansion, () =>
      this.expandLines(interpolate(body, expansion.words, "") ?? [], { ...where, borrowed: true }, expansion),
    );
  }

  private follow(path: string, where: TypeSite, expansion: Expansion): readonly PlacedTag[] {
    const target = this.findTarget(path, where, expansion.owner);
    const site = target?.kind === "method" ? target.definitions[0] : target?.definition;
    if (!target || !site) return NO_TAGS;
    const there = { ...typeSiteAt(site, "yard", undefined), borrowed: true, methodVariables: [] };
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
    where: TypeSite,
    owner: ModuleModel | undefined,
  ): CallableModel | undefined {
    const [, namespace = "", sign, name] =
      /^\{?([\w:]*?)(#|\.|::|(?<![\w:]))([^A-Z#.:{}\d][^#.:{}]*)\}?$/.exec(path) ?? [];
    if (name === undefined) return undefined;
    const { project } = this.resolver;
    const module = namespace === "" ? owner : project.modules.get(this.resolver.find(namespace, where).name);
    if (!module) return undefined;
    const sides: Side[] =
      sign === "." || sign === "::" ? ["singleton", "instance"] : ["instance", "singleton"];
    for (const side of sides) {
      const found = findOriginal(
        project,
        { name: module.name, side },
        name === "new" && side === "instance" ? "initialize" : name,
      );
      if (found?.model || (found && name !== "new")) return found.model;
    }
    if (sign) this.resolver.warn(where, unknownReference(path));
    return undefined;
  }
}

function newExpansion(
  start: object,
  owner: ModuleModel | undefined,
  words: readonly string[] = [],
): Expansion {
  return { open: new Set([start]), budget: { left: MAX_EXPANSIONS }, owner, words };
}
