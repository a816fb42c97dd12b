/** What the code gives today, by key. */
import type { Entry } from "../emit/context";
import { Locality } from "../emit/localize";
import { type Outline, type OutlinedModule, outline } from "../emit/outline";
import { absolute } from "../environment/type-names";
import { prefixOf } from "../model/names";
import type { Project } from "../model/project";
import type { OutputOptions } from "../options";
import type { Member } from "../rbs/ast";
import { isSameTree } from "./collections";
import type { Body, Document } from "./document";
import type { InlineDeclarations } from "./inline";
import { EMPTY_FIELD } from "./lock";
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
  readonly outline: Outline;
  readonly parts = new Map<string, Generated>();
  private readonly headerKeys = new Set<string>();
  private readonly localities = new Map<Body, Locality>();
  /** The names that there are, on which the spelling of any part may turn. */
  private readonly names: readonly string[];
  /** The parts of each entry, in the outline's order. */
  private readonly entries: (readonly Generated[])[] = [];

  /** A resumed analysis changes few members. The others keep the parts that they have in `earlier`. */
  constructor(
    readonly project: Project,
    options: OutputOptions,
    inline: InlineDeclarations,
    earlier?: Generation,
  ) {
    this.outline = inline.subtractFrom(outline(project, options));
    const { modules, declarations, roster } = this.outline;
    this.names = roster.ownAndForeignNames();
    const add = (entry: Entry, owner: string): void => {
      const known = earlier?.entries[this.entries.length];
      const old = known?.[0]?.entry;
      const isKept = known && old?.model === entry.model && isSameTree(old.member, entry.member);
      const parts = isKept ? known : generatedFrom(entry, owner);
      this.entries.push(parts);
      for (const part of parts) this.parts.set(part.key, part);
    };
    for (const [name, { entries, needed }] of modules) {
      if (needed || entries.length > 0) this.headerKeys.add(headerKey(name));
      for (const entry of entries) add(entry, name);
    }
    for (const entry of declarations) add(entry, prefixOf(entry.member.name) ?? "");
  }

  /** The parts that may differ from those of the `earlier` that it was made with. Absent where more than types does. */
  retypedSince(earlier: Generation): Generated[] | undefined {
    const frameOf = ({ names, headerKeys, parts, outline }: Generation): unknown => [
      [names, [...headerKeys], parts.size],
      [...outline.modules.values()].map(({ header, needed }) => [header, needed]),
    ];
    const retyped = this.entries.filter((parts, index) => parts !== earlier.entries[index]).flat();
    const isInPlace = ({ key, shape, source }: Generated): boolean => {
      const old = earlier.parts.get(key);
      return old?.shape === shape && old.source === source;
    };
    return retyped.every(isInPlace) && isSameTree(frameOf(this), frameOf(earlier)) ? retyped : undefined;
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
}

function generatedFrom(entry: Entry, owner: string): Generated[] {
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
  if (parts.length > 1) parts.forEach((part, index) => (part.twin = parts[1 - index]));
  return parts;
}

/** The Ruby file that answers for a header. `Object` has no place of its own, so its first member's stands in. */
export function sourceOf({ model, entries }: OutlinedModule): string {
  return model.site.file.path || (entries[0]?.model.site.file.path ?? EMPTY_FIELD);
}

/** Under this magic comment RBS takes every name in the file for an absolute one. */
function keepsNamesAsWritten({ file }: Document): boolean {
  const first = file.comments?.[0];
  return first?.start === 0 && /^\s*resolve-type-names\s*:\s+false$/.test(first.text);
}
