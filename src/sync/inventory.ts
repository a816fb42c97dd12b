/** What the signature files declare, by key, and whose each member is. */
import type { Member, MixinMember } from "../rbs/ast";
import { importsOf } from "../rbs/use-clauses";
import {
  absoluteName,
  type Body,
  type Document,
  type Header,
  isPlain,
  type Piece,
  piecesOf,
} from "./document";
import { isDeclaration, isOpening } from "../rbs/members";
import { asideKey, WHOLE } from "./asides";
import type { Ledger } from "./ledger";
import { fingerprintOf, keyOf, moduleOfHeader, partsOf } from "./parts";
import { COMMENT_SLOT, NO_SLOTS, slotsAsRecorded, withSlots } from "./slots";

/** One part as it stands in a file, with its names as written. */
export interface Written {
  key: string;
  part: Member;
  fingerprint: string;
}

export interface Ownership {
  /** It is the tool's, not the user's. */
  owned: boolean;
  /** Of the user's member, the slots that they have left as they were generated. */
  toolSlots: ReadonlySet<string>;
}

export const TOOLS: Ownership = { owned: true, toolSlots: NO_SLOTS };
export const USERS: Ownership = { owned: false, toolSlots: NO_SLOTS };

/** A member, other than a class or module. */
export interface Item extends Ownership {
  piece: Piece;
  parts: readonly Written[];
  /** The member with the tool's slots emptied. */
  said: Member;
}

/** One `class` or `module` declaration. */
export interface Opening {
  name: string;
  piece: Piece;
  body: Body;
  header: Header;
  /** This sync has removed something from it. */
  shrunk: boolean;
}

export class Inventory {
  readonly items = new Map<Piece, Item>();
  /** By absolute name. */
  readonly openings = new Map<string, Opening[]>();
  private readonly byKey = new Map<string, Item[]>();
  private readonly byBody = new Map<Body, Opening>();
  private documents = new Set<Document>();

  /**
   * `isKnown` tells the keys that the lock or the code has, which settle what a mixin's name means.
   * A second call reads only the documents that are new, so the lock must still say of the others what it said.
   */
  take(documents: readonly Document[], ledger: Ledger, isKnown: (key: string) => boolean): this {
    const known = this.documents;
    this.documents = new Set(documents);
    const isStale = ({ parent }: Piece): boolean => !this.documents.has(parent.document);
    for (const item of this.items.values()) if (isStale(item.piece)) this.dropItem(item);
    for (const opening of this.byBody.values())
      if (isStale(opening.piece) && this.byBody.delete(opening.body)) this.dropOpening(opening);

    const members: [Piece, Member][] = [];
    const visit = (body: Body): void => {
      for (const piece of piecesOf(body)) {
        if (piece.body) visit(this.addOpening(piece).body);
        else if (piece.member && piece.member.kind !== "section") members.push([piece, piece.member]);
      }
    };
    for (const document of documents) if (!known.has(document)) visit(document.root);
    const mixinKey: MixinKey = (mixin, body) => this.mixinKey(mixin, body, isKnown);
    for (const [piece, member] of members) this.addItem(piece, writtenAs(member, piece, mixinKey), USERS);
    if (known.size > 0) this.restoreOrder(members.map(([piece]) => piece));

    for (const item of this.items.values()) {
      if (item.owned || !this.isOwnable(item)) continue;
      item.owned = item.parts.every(
        ({ key, fingerprint }) =>
          ledger.isGenerated(key, fingerprint) &&
          ledger.entries(asideKey(key)).every(({ shape }) => shape === WHOLE),
      );
      setToolSlots(item, item.owned ? NO_SLOTS : toolSlotsOf(item, ledger));
    }
    return this;
  }

  /** Every member that declares a key. There are several where some end in `...`. */
  declaring(key: string): readonly Item[] {
    return this.byKey.get(key) ?? [];
  }

  /** Of a member or a header. */
  has(key: string): boolean {
    return this.declaring(key).length > 0 || this.openings.has(moduleOfHeader(key) ?? "");
  }

  usersItems(): Item[] {
    return [...this.items.values()].filter(({ owned }) => !owned);
  }

  /** It is the one declaration of its keys. A duplicate is left alone, as is an overload of a member declared elsewhere. */
  isPrimary(item: Item): boolean {
    return item.parts.every(({ key }) =>
      this.declaring(key).every((other) => other === item || (isOverloading(other) && !isOverloading(item))),
    );
  }

  isOwnable(item: Item): boolean {
    return isPlain(item.piece) && this.isPrimary(item);
  }

  openingOf(body: Body): Opening | undefined {
    return this.byBody.get(body);
  }

  /** Whether a name in a type could mean it. */
  declaresType(name: string): boolean {
    return (
      this.openings.has(name) || this.declaring(name.slice(2)).some(({ said }) => said.kind !== "constant")
    );
  }

  addItem(piece: Piece, parts: readonly Written[], { owned, toolSlots }: Ownership): void {
    if (!piece.member) throw new Error("Not a member");
    const item = { piece, parts, owned, toolSlots: NO_SLOTS, said: piece.member };
    if (toolSlots.size > 0) setToolSlots(item, toolSlots);
    this.items.set(piece, item);
    for (const { key } of parts) this.byKey.set(key, this.byKey.get(key)?.concat(item) ?? [item]);
  }

  dropItem(item: Item): void {
    this.items.delete(item.piece);
    for (const { key } of item.parts)
      this.byKey.set(
        key,
        this.declaring(key).filter((other) => other !== item),
      );
  }

  addOpening(piece: Piece): Opening {
    const { member: header, body } = piece;
    if (!isOpening(header) || !body) throw new Error("Not a class or module");
    const opening = { name: absoluteName(header.name, piece.parent), piece, body, header, shrunk: false };
    const others = this.openings.get(opening.name);
    if (others) others.push(opening);
    else this.openings.set(opening.name, [opening]);
    this.byBody.set(body, opening);
    return opening;
  }

  dropOpening(opening: Opening): void {
    const others = this.openings.get(opening.name)?.filter((other) => other !== opening) ?? [];
    if (others.length > 0) this.openings.set(opening.name, others);
    else this.openings.delete(opening.name);
  }

  /** Of those that declare the same name, the first in the files comes first. */
  private restoreOrder(added: readonly Piece[]): void {
    const inFiles = ({ piece: a }: Item | Opening, { piece: b }: Item | Opening): number => {
      const [here, there] = [a.parent.document.path, b.parent.document.path];
      return here === there ? (a.offset ?? 0) - (b.offset ?? 0) : here < there ? -1 : 1;
    };
    for (const openings of this.openings.values()) openings.sort(inFiles);
    for (const piece of added)
      for (const { key } of this.items.get(piece)?.parts ?? []) this.byKey.get(key)?.sort(inFiles);
  }

  private mixinKey(mixin: MixinMember, body: Body, isKnown: (key: string) => boolean): string {
    const keyAs = (name: string): string =>
      keyOf({ ...mixin, module: { ...mixin.module, name } }, body.nesting[0] ?? "");
    const candidates = meaningsOf(mixin.module.name, body);
    const meant = candidates.find((name) => this.openings.has(name) || isKnown(keyAs(name)));
    return keyAs(meant ?? candidates.at(-1) ?? mixin.module.name);
  }
}

/** An inventory may be taken several times, and under `--watch` a document outlives many. */
const WRITTEN = new WeakMap<Member, { parent: Body; parts: readonly Written[] }>();

type MixinKey = (mixin: MixinMember, body: Body) => string;

function writtenAs(member: Member, { parent, section }: Piece, mixinKey: MixinKey): readonly Written[] {
  const known = WRITTEN.get(member);
  if (known?.parent === parent) return known.parts;
  const parts = partsOf(member, section).map((part) => {
    const absolute = isDeclaration(part) ? { ...part, name: absoluteName(part.name, parent) } : part;
    const key = part.kind === "mixin" ? mixinKey(part, parent) : keyOf(absolute, parent.nesting[0] ?? "");
    return { key, part, fingerprint: fingerprintOf(part) };
  });
  // What a mixin's name means depends on the other files.
  if (member.kind !== "mixin") WRITTEN.set(member, { parent, parts });
  return parts;
}

/** The absolute names that a written one could stand for, in the order in which RBS tries them. */
export function meaningsOf(written: string, { nesting, document }: Body): string[] {
  const [head] = written.split("::", 1);
  if (!head) return [written];
  const imports = importsOf(
    head,
    document.file.directives.flatMap(({ clauses }) => clauses),
  );
  const imported = imports.map(({ name }) => name + written.slice(head.length));
  if (imports.some(({ byWildcard }) => !byWildcard)) return imported;
  return [...imported, ...[...nesting, ""].map((namespace) => `${namespace}::${written}`)];
}

export function setToolSlots(item: Item, toolSlots: ReadonlySet<string>): void {
  const member = item.piece.member ?? item.said;
  item.toolSlots = toolSlots;
  item.said = [...toolSlots].some((label) => label !== COMMENT_SLOT) ? withSlots(member, toolSlots) : member;
}

function toolSlotsOf({ parts }: Item, ledger: Ledger): ReadonlySet<string> {
  const [first = NO_SLOTS, ...others] = parts.map(({ key, part, fingerprint }) => {
    const records = ledger.entriesFor(key, fingerprint).flatMap(({ slots }) => slots ?? []);
    return records.length === 0 ? NO_SLOTS : slotsAsRecorded(part, records);
  });
  return new Set([...first].filter((label) => others.every((slots) => slots.has(label))));
}

export function isOverloading({ piece: { member } }: Item): boolean {
  return member?.kind === "method" && member.overloading === true;
}
