/** The types of a project, as it is or with comments added, in a form that can be compared. */
import type { CommentStyle } from "../emit/comment-style";
import type { Entry } from "../emit/context";
import { outline } from "../emit/outline";
import { ValidTypes } from "../emit/valid-types";
import type { AttributeModel, ConstantModel, MethodModel, VariableModel } from "../model/model";
import type { Project } from "../model/project";
import type { OutputOptions } from "../options";
import type { Member, MethodType } from "../rbs/ast";
import { printMethodType, printType } from "../rbs/printer";
import type { Expr } from "../ruby/ast";
import { type Candidate, findCandidates, labelOf } from "./candidates";
import { Spots } from "./spots";

export interface TypedMember {
  label: string;
  model: MethodModel | AttributeModel | VariableModel | ConstantModel;
  /** As `rb` would give it. */
  type: string;
}

export class Reading {
  readonly candidates: Candidate[];
  /** Whether the output would have a class or module of this name. */
  readonly exists: (name: string) => boolean;
  /** By label. Unlike the candidates, they include the members that no statement defines. */
  private readonly members = new Map<string, TypedMember>();
  private readonly spots: Spots;

  constructor(
    readonly project: Project,
    style: CommentStyle,
    output: OutputOptions,
  ) {
    const { roster, modules, declarations } = outline(project, output);
    this.exists = roster.exists;
    const valid = new ValidTypes(project, roster);
    this.spots = new Spots(project.files);
    this.candidates = findCandidates(project, this.spots, valid, output.private).filter(
      ({ site }) => !site.file.isEvidence && !style.isDisabledIn(site.file),
    );
    for (const { entries } of modules.values()) for (const entry of entries) this.add(entry);
    for (const entry of declarations) this.add(entry);
  }

  /** The members that have another type there. One that is no longer declared, as an attribute's variable, has none. */
  changesIn(other: Reading): TypedMember[] {
    return [...this.members.values()].filter(
      ({ label, type }) => (other.members.get(label)?.type ?? type) !== type,
    );
  }

  builderOf(name: string): Expr | undefined {
    const nodes = this.project.modules.get(name)?.openings.map((opening) => this.spots.of(opening)?.node);
    return nodes?.find((node) => node?.kind === "assign")?.value;
  }

  private add({ member, model }: Entry): void {
    if (!("kind" in model) || model.kind === "alias" || model.kind === "embedded") return;
    const label = labelOf(model);
    this.members.set(label, { label, model, type: typeOf(member) });
  }
}

function typeOf(member: Member): string {
  if (member.kind === "method")
    return member.overloads.map(withoutRestNames).map(printMethodType).join(" | ");
  return "type" in member ? printType(member.type) : "";
}

/** The reader gives `*String` the name that it has in Ruby. */
function withoutRestNames(overload: MethodType): MethodType {
  const params = overload.params?.map((param) =>
    param.kind === "rest" || param.kind === "keywordRest" ? { ...param, name: undefined } : param,
  );
  return { ...overload, params: params ?? null };
}
