/** Decides which of the generated things that the signatures lack are to be added. */
import { findModule } from "../environment/declared";
import { lastSegment, namespacesOf } from "../model/names";
import type { AliasMember, Member, NamedType, Type } from "../rbs/ast";
import { mapAndFold, mapMember } from "../rbs/map-types";
import { isDeclaration } from "../rbs/members";
import { UNTYPED } from "../rbs/types";
import { bodyDigestOf } from "./bodies";
import type { Header } from "./document";
import { type Generated, type Generation, sourceOf } from "./generation";
import { ownsSignature } from "./headers";
import { EMPTY_FIELD } from "./lock";
import { headerKey, keyOf } from "./parts";
import { basesOf } from "./references";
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
      if (!this.isDeleted(part.owner) && !this.comesFromAttribute(part)) this.parts.add(part);
      // It counts as deleted, so that the next sync does not judge it afresh.
      else if (!state.hasBrokenFile) state.ledger.record(part.key, entryOf(part, EMPTY_FIELD));
    }
    for (const part of absent) {
      if (isDeclaration(part.part) && !this.parts.has(part)) this.noteMissing(part.part.name, part.key);
    }
    for (const { part, key } of this.missing.size > 0 ? generation.parts.values() : []) {
      const isTools = inventory.declaring(key).every(({ owned }) => owned);
      if (part.kind === "moduleAlias" && isTools && this.lacking(part)) this.noteMissing(part.name, key);
    }
    // They stay out of the lock, and so are added once they can be.
    for (const part of this.parts) if (this.lacking(part.part, part.owner)) this.parts.delete(part);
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

  /** What a header, a mixin or an alias stands on, if the signatures will not declare that. No `untyped` can replace it. */
  lacking(member: Member, owner = ""): string | undefined {
    if (member.kind === "alias") return this.lackingTarget(member, owner);
    return basesOf(member).find(
      (name) => this.missing.has(name) || (member.kind !== "module" && this.hasOtherKind(name)),
    );
  }

  declarableHeader(header: Header): Header {
    const exists = ({ name }: NamedType): boolean => !this.missing.has(name);
    if (!this.lacking(header)) return this.declarable(header);
    return this.declarable(
      header.kind === "class"
        ? { ...header, superclass: undefined }
        : { ...header, selfTypes: header.selfTypes.filter(exists) },
    );
  }

  /** Its header is the user's, and says `module` where Ruby now has a class, or the other way round. */
  private hasOtherKind(name: string): boolean {
    const written = this.state.inventory.openings.get(name)?.[0]?.header.kind;
    const kind = this.generation.project.modules.get(name)?.openings[0]?.owner.kind;
    return !!written && !!kind && written !== kind && !ownsSignature(name, this.state);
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
        : module.needed && this.isNew(key, source) && (!state.isHolding || module.model.openings.length > 0);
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

  /** An input that does not parse may be why it was made. A signature file that does not may hold it, or be its place. */
  private isHeldBack({ part, owner, source, entry }: Generated): boolean {
    const { state } = this;
    if (state.isHolding && state.inventory.openings.has(owner) && !bodyDigestOf(entry.model, owner))
      return true;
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
    const { inventory, previousLock } = this.state;
    return [reader, `${reader}=`].some((key) =>
      inventory
        .declaring(key)
        .some(
          ({ owned, piece: { member } }) =>
            member?.kind === "attribute" &&
            member.variable === undefined &&
            (!owned || !previousLock?.has(key)),
        ),
    );
  }

  private lackingTarget(alias: AliasMember, owner: string): string | undefined {
    const { ledger, inventory, hasBrokenFile } = this.state;
    const { name, side } =
      this.generation.project.findMethod(owner, alias.side, alias.target)?.ancestor ?? {};
    const target = name && side && keyOf({ ...alias, name: alias.target, side }, name);
    const isDeleted =
      target && !hasBrokenFile && ledger.wasWritten(target) && inventory.declaring(target).length === 0;
    return isDeleted && this.generation.has(target) ? target : undefined;
  }

  private noteMissing(name: string, key: string): void {
    if (this.state.input.inline.modules.has(name)) return;
    const mayExist =
      this.state.hasBrokenFile &&
      (this.state.ledger.wasWritten(key) || this.state.mayBeInBrokenFile(lastSegment(name)));
    if (!mayExist && !this.generation.project.environment.find(name)) this.missing.add(name);
  }
}
