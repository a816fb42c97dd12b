/** What the code gives today, by key. */
import { analyze } from "../analyze";
import type { FileFacts } from "../collect/facts";
import type { Entry } from "../emit/context";
import { Locality } from "../emit/localize";
import { type Outline, type OutlinedModule, outline } from "../emit/outline";
import { absolute } from "../environment/type-names";
import { prefixOf } from "../merge/names";
import type { Project } from "../merge/project";
import type { AnalysisOptions, OutputOptions } from "../options";
import type { Member } from "../rbs/ast";
import type { Body, Document } from "./document";
import { NONE } from "./lock";
import { headerKey, keyOf, partsOf } from "./parts";
import { shapeOf } from "./shape";

export interface Generated {
  key: string;
  /** With absolute names. */
  part: Member;
  /** The absolute name of the module that it belongs in; empty for the top level. */
  owner: string;
  entry: Entry;
  shape: string;
  source: string;
  /** The other part of the same member. */
  twin: Generated | undefined;
}

export class Generation {
  readonly project: Project;
  readonly outline: Outline;
  readonly parts = new Map<string, Generated>();
  private readonly headerKeys = new Set<string>();
  private readonly localities = new Map<Body, Locality>();

  constructor(files: readonly FileFacts[], analysis: AnalysisOptions, options: OutputOptions) {
    this.project = analyze(files, analysis);
    this.outline = outline(this.project, options);
    for (const [name, { entries, needed }] of this.outline.modules) {
      if (needed || entries.length > 0) this.headerKeys.add(headerKey(name));
      for (const entry of entries) this.add(entry, name);
    }
    for (const entry of this.outline.declarations) this.add(entry, prefixOf(entry.member.name) ?? "");
  }

  has(key: string): boolean {
    return this.parts.has(key) || this.headerKeys.has(key);
  }

  /** With its names as they are to be written in a body. */
  localize<T extends Member>(member: T, body: Body): T {
    return keepsNamesAsWritten(body.document) ? member : this.localityOf(body).localize(member);
  }

  private localityOf(body: Body): Locality {
    let locality = this.localities.get(body);
    if (!locality) {
      const header = body.owner?.member;
      locality =
        body.owner && header && "members" in header
          ? this.localityOf(body.owner.parent).inside(body.nesting[0] ?? "", header.typeParams)
          : new Locality(this.outline.roster, this.importedNames(body.document));
      this.localities.set(body, locality);
    }
    return locality;
  }

  private importedNames({ file }: Document): string[] {
    const { modules, environment } = this.project;
    return file.directives
      .flatMap(({ clauses }) => clauses)
      .flatMap(({ name, as }) => {
        if (!name.endsWith("*")) return [as ?? name.replace(/.*::/, "")];
        const prefix = absolute(name).slice(0, -1);
        return [...modules.keys(), ...environment.names()].flatMap((each) =>
          each.startsWith(prefix) ? each.slice(prefix.length) : [],
        );
      });
  }

  private add(entry: Entry, owner: string): void {
    const { member, model } = entry;
    const source = model.site.file.path;
    const parts = partsOf(member).map((part): Generated => ({
      key: keyOf(part, owner),
      part,
      owner,
      entry,
      shape: shapeOf(part, model),
      source,
      twin: undefined,
    }));
    parts.forEach((part, index) => {
      if (parts.length > 1) part.twin = parts[1 - index];
      this.parts.set(part.key, part);
    });
  }
}

/** The Ruby file that answers for a header. `Object` has no place of its own, so its first member's stands in. */
export function sourceOf({ model, entries }: OutlinedModule): string {
  return model.site.file.path || (entries[0]?.model.site.file.path ?? NONE);
}

/** Under this magic comment RBS takes every name in the file for an absolute one. */
function keepsNamesAsWritten({ file }: Document): boolean {
  const first = file.comments?.[0];
  return first?.start === 0 && /^\s*resolve-type-names\s*:\s+false$/.test(first.text);
}
