/** Decides which of the generated things that the signatures lack are to be added. */
import { findModule } from "../environment/declared";
import { lastSegment, namespacesOf } from "../merge/names";
import type { Member, Type } from "../rbs/ast";
import { mapAndFold, mapMember } from "../rbs/map-types";
import { isDeclaration } from "../rbs/members";
import { UNTYPED } from "../rbs/types";
import { type Generated, type Generation, sourceOf } from "./generation";
import { NONE } from "./lock";
import { headerKey, keyOf } from "./parts";
import type { SyncState } from "./state";
import { entryOf } from "./user-members";

export class Wanted {
  /** Classes and modules that are not in the signatures yet, or only in part. Their members follow their Ruby files. */
  readonly modules = new Set<string>();
  readonly parts = new Set<Generated>();
  /** Types that the code has and the signatures will not, so no member may mention them. */
  private readonly missing = new Set<string>();

  constructor(
    private readonly generation: Generation,
    private readonly state: SyncState,
    private readonly destinationOf: (source: string) => string,
  ) {
    const { inventory } = state;
    const absent = [...generation.parts.values()].filter(({ key }) => inventory.declaring(key).length === 0);
    const candidates = absent.filter(
      (part) =>
        this.isNew(part.key, part.source) &&
        !this.isHeldBack(part) &&
        !this.isNameTaken(part) &&
        !this.comesFromInterface(part),
    );
    this.chooseModules(candidates);
    for (const part of candidates) {
      if (!this.isDeleted(part.owner) && !this.lacksTarget(part) && !this.comesFromAttribute(part))
        this.parts.add(part);
      // It counts as deleted, so that the next sync does not judge it afresh.
      else if (!state.hasBrokenFile) state.ledger.record(part.key, entryOf(part, NONE));
    }
    for (const part of absent) {
      if (isDeclaration(part.part) && !this.parts.has(part)) this.noteMissing(part.part.name, part.key);
    }
  }

  /** The member with `untyped` for each type that the signatures do not declare. */
  declarable<T extends Member>(member: T): T {
    if (this.missing.size === 0) return member;
    let erased = false;
    const erase = (type: Type): Type => {
      if ((type.kind !== "named" && type.kind !== "singleton") || !this.missing.has(type.name))
        return mapAndFold(type, erase);
      erased = true;
      return UNTYPED;
    };
    const mapped = mapMember(member, erase);
    return erased ? mapped : member;
  }

  private chooseModules(candidates: readonly Generated[]): void {
    const { generation, state } = this;
    const { modules } = generation.outline;
    const owners = new Set(candidates.map(({ owner }) => owner));
    for (const [name, module] of modules) {
      const key = headerKey(name);
      const source = sourceOf(module);
      const isStarted = state.ledger.lock.has(key) && !state.ledger.wasWritten(key);
      if (state.inventory.openings.has(name) && !isStarted) continue;
      const isWanted = owners.has(name)
        ? !state.ledger.wasWritten(key)
        : module.needed && this.isNew(key, source);
      if (!isWanted || state.mayBeInBrokenFile(lastSegment(name)) || !this.canWrite(source)) continue;
      this.modules.add(name);
      for (const namespace of namespacesOf(name)) {
        if (modules.get(namespace)?.needed && !state.inventory.openings.has(namespace))
          this.modules.add(namespace);
      }
    }
    for (const name of modules.keys()) if (this.isDeleted(name)) this.noteMissing(name, headerKey(name));
  }

  private isNew(key: string, source: string): boolean {
    return !this.state.ledger.wasWritten(key) && this.state.isSelected(key, source);
  }

  private isDeleted(name: string): boolean {
    return (
      this.generation.outline.modules.has(name) &&
      !this.modules.has(name) &&
      !this.state.inventory.openings.has(name)
    );
  }

  /** A file that does not parse may hold it already, or be where it belongs. */
  private isHeldBack({ part, owner, source }: Generated): boolean {
    const { state } = this;
    if (!state.hasBrokenFile) return false;
    if (!state.inventory.openings.has(owner) && !this.canWrite(source)) return true;
    return state.mayBeInBrokenFile(lastSegment(owner || (isDeclaration(part) ? part.name : "")));
  }

  /** A class that has become a constant or an alias in Ruby may have to stay, and RBS cannot declare both. */
  private isNameTaken({ part }: Generated): boolean {
    return isDeclaration(part) && this.state.inventory.openings.has(part.name);
  }

  private canWrite(source: string): boolean {
    const { state } = this;
    // With nothing readable to go by, the broken file may be the project's single one.
    return (
      !state.hasBrokenFile ||
      (state.inventory.openings.size > 0 && !state.isBroken(this.destinationOf(source)))
    );
  }

  /** The user has declared it by including an interface. */
  private comesFromInterface({ part, owner }: Generated): boolean {
    if (!("side" in part)) return false;
    const { environment } = this.generation.project;
    const name = part.kind === "attribute" && part.access === "writer" ? `${part.name}=` : part.name;
    const mixins = findModule(environment, owner)?.mixins.filter(
      ({ how }) => (how === "extend") === (part.side === "singleton"),
    );
    if (!mixins?.length) return false;
    const reached = new Set(mixins.map(({ module }) => module.name));
    for (const each of reached) {
      const mixed = findModule(environment, each);
      if (mixed?.kind !== "interface") continue;
      if (mixed.methods("instance").has(name)) return true;
      for (const { module } of mixed.mixins) reached.add(module.name);
    }
    return false;
  }

  /** In RBS an attribute declares its variable too, so one that sync did not write has said all there is to say. */
  private comesFromAttribute({ part, owner }: Generated): boolean {
    if (part.kind !== "variable") return false;
    const reader = keyOf({ ...part, name: part.name.slice(1) }, owner);
    const { inventory, input } = this.state;
    return [reader, `${reader}=`].some((key) =>
      inventory
        .declaring(key)
        .some(
          ({ owned, piece: { member } }) =>
            member?.kind === "attribute" &&
            member.variable === undefined &&
            (!owned || !input.lock?.has(key)),
        ),
    );
  }

  /** An alias of a method that the user deleted would not load. */
  private lacksTarget({ part, owner }: Generated): boolean {
    if (part.kind !== "alias") return false;
    const target = keyOf({ ...part, name: part.target }, owner);
    return this.state.ledger.wasWritten(target) && this.state.inventory.declaring(target).length === 0;
  }

  private noteMissing(name: string, key: string): void {
    const mayExist =
      this.state.hasBrokenFile &&
      (this.state.ledger.wasWritten(key) || this.state.mayBeInBrokenFile(lastSegment(name)));
    if (!mayExist && !this.generation.project.environment.find(name)) this.missing.add(name);
  }
}
