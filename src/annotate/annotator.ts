/** One trial over a project: decides which definitions get a comment, and asks the style for it. */
import { notAnnotated, takenForConstant } from "../diagnostics/annotate";
import { type Diagnostic, located } from "../diagnostics/diagnostic";
import type { CommentStyle, TypedDefinition } from "../emit/comment-style";
import type { VariableModel } from "../model/model";
import type { OutputOptions } from "../options";
import type { Type } from "../rbs/ast";
import { mapChildren, mentionsVariable } from "../rbs/map-types";
import { sameType } from "../rbs/types";
import { lineIndexAt, type SourceFile } from "../text/source";
import { type Candidate, type Group, grouped, slotsOf, textOf } from "./candidates";
import { indentAt, type Insertion, insertionsFor } from "./insertions";
import type { Keeper } from "./keeper";
import type { Reading } from "./reading";
import { canEncode } from "./rewrite";
import { shortenerAt } from "./short-names";

export interface AnnotateRequest {
  /** Also the members of which nothing is known. */
  all: boolean;
  output: OutputOptions;
}

export class Annotator {
  /** The insertions of each annotation. */
  readonly written = new Map<SourceFile, Insertion[][]>();
  /** A note for each place that could not take its comment. */
  readonly skipped: Diagnostic[] = [];
  /** By name, a note for each class that the comments mention and that a reader of the style will not find. */
  readonly unfound = new Map<string, Diagnostic>();

  constructor(
    private readonly reading: Reading,
    private readonly keeper: Keeper,
    private readonly style: CommentStyle,
    private readonly request: AnnotateRequest,
  ) {}

  run(): this {
    // In RBS an attribute declares its variable too.
    const declared = new Set<VariableModel>();
    const members = this.reading.candidates.filter(({ variable }) => !variable);
    for (const sharing of grouped(members, ({ definition }) => definition.node).values()) {
      if (!this.annotateDefinition(sharing)) continue;
      for (const { attribute } of sharing) {
        const variable = attribute?.owner.variables[attribute.side].get(attribute.definition.variable ?? "");
        if (attribute && variable && sameType(variable.slot.type, attribute.slot.type))
          declared.add(variable);
      }
    }
    const assignments = this.reading.candidates.filter(({ variable }) => variable && !declared.has(variable));
    for (const alternatives of grouped(assignments, ({ variable }) => variable).values())
      this.annotateVariable(alternatives);
    return this;
  }

  /** One comment types all the members of a definition. True where it has one in the end. */
  private annotateDefinition(sharing: Group): boolean {
    const [first] = sharing;
    if (this.style.isAnnotated(first.site.comments)) return true;
    if (!sharing.some((each) => this.isWanted(each))) return false;
    const reason = this.writeEither(sharing);
    if (reason !== undefined) this.skip(sharing, reason);
    return reason === undefined;
  }

  /** The first assignment at which the style has a place for it decides. */
  private annotateVariable(alternatives: Group): void {
    const [first] = alternatives;
    const isAnnotated = first.variable?.assignments.some(
      ({ comments, type }) => type || this.style.isAnnotated(comments),
    );
    if (isAnnotated || !this.isWanted(first)) return;
    const write = (each: Candidate): string | undefined => this.writeEither([each]);
    const reason = write(first);
    if (reason !== undefined && alternatives.slice(1).every((each) => write(each) !== undefined))
      this.skip(alternatives, reason);
  }

  private isWanted(candidate: Candidate): boolean {
    if (this.request.all || this.keeper.threatened.has(candidate)) return true;
    const { definition } = candidate;
    if (definition.kind === "arguments" && this.style.needsArguments) return true;
    const types = slotsOf(definition);
    // That `initialize` returns `void` tells nothing, unless it is all there is to tell.
    const isInitializer =
      definition.kind === "method" && definition.node.name === "initialize" && types.length > 1;
    return types.some(({ kind }) => kind !== "untyped" && !(isInitializer && kind === "void"));
  }

  /** Where no comment can keep the types, those that they become are tried, or a second run would write them. */
  private writeEither(sharing: Group): string | undefined {
    const reason = this.write(sharing);
    const { threatened } = this.keeper;
    if (reason === undefined || !sharing.some((each) => threatened.has(each))) return reason;
    const retyped = (each: Candidate): Candidate => ({
      ...each,
      definition: withTypesOf(threatened.get(each) ?? each.definition, each.definition),
    });
    return this.write([retyped(sharing[0]), ...sharing.slice(1).map(retyped)]) && reason;
  }

  /** Answers with the reason where it cannot. */
  private write([first, ...others]: Group): string | undefined {
    const { definition, site, module } = first;
    if (others.some((other) => textOf(other.definition) !== textOf(definition)))
      return "they have different types, and one comment would type them all";
    const { style } = this;
    const { project, exists } = this.reading;
    const { file } = site;
    const ofModule = module ? project.typeParamsOf(module.name).map(({ name }) => name) : [];
    const isGeneric = slotsOf(definition).some((type) =>
      mentionsVariable(type, (name) => ofModule.includes(name)),
    );
    if (isGeneric && !module?.openings.some(({ comments }) => style.isAnnotated(comments)))
      return "its type has a type parameter of the class, which no inline annotation declares";

    const own =
      definition.kind === "method" ? definition.overloads.flatMap(({ typeParams }) => typeParams) : [];
    const comment = style.write(definition, {
      comments: site.comments,
      file,
      builderOf: (name) => this.reading.builderOf(name),
      shorten: shortenerAt(site.nesting, [...ofModule, ...own.map(({ name }) => name)], project, exists),
      width: this.request.output.printWidth - indentAt(file, lineIndexAt(file, site.at)).length,
    });
    if (typeof comment === "string") return comment;
    if (!canEncode(comment.lines.join(""), file)) return "the file's encoding cannot hold its type";
    const insertions = insertionsFor(comment, definition.around, file);
    if (typeof insertions === "string") return insertions;
    const ground =
      definition.kind === "method" ? definition.node.body : (first.attribute ?? first.variable)?.slot;
    const spared = ground && this.keeper.withheld.get(ground);
    if (spared) return `its comment would change the type of \`${spared}\`; --all writes it nonetheless`;
    const annotations = this.written.get(file) ?? [];
    this.written.set(file, annotations);
    annotations.push(insertions);
    if (style.missesBuiltClasses) for (const type of slotsOf(definition)) this.noteBuiltClasses(type);
    return undefined;
  }

  private noteBuiltClasses(type: Type): Type {
    if ((type.kind === "named" || type.kind === "singleton") && this.reading.builderOf(type.name)) {
      const site = this.reading.project.modules.get(type.name)?.site;
      if (site) this.unfound.set(type.name, located(site, takenForConstant(type.name.slice(2))));
    }
    return mapChildren(type, (child) => this.noteBuiltClasses(child));
  }

  private skip(group: Group, reason: string): void {
    const labels = new Set(group.map(({ label }) => `\`${label}\``));
    this.skipped.push(located(group[0].site, notAnnotated([...labels], reason)));
  }
}

function withTypesOf(source: TypedDefinition, definition: TypedDefinition): TypedDefinition {
  if ("overloads" in definition && "overloads" in source)
    return { ...definition, overloads: source.overloads };
  if ("args" in definition && "args" in source) return { ...definition, args: source.args };
  return "type" in definition && "type" in source ? { ...definition, type: source.type } : definition;
}
