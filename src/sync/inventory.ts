/** What the signature files declare, by key, and whose each member is. */
import { absolute } from "../environment/type-names";
import type { Member, MixinMember } from "../rbs/ast";
import {
  absoluteName,
  type Body,
  type Document,
  type Header,
  isOpening,
  type Piece,
  piecesOf,
} from "./document";
import { isDeclaration } from "../rbs/members";
import type { Ledger } from "./ledger";
import { fingerprintOf, keyOf, partsOf } from "./parts";

/** One part as it stands in a file, with its names as written. */
export interface Written {
  key: string;
  part: Member;
  fingerprint: string;
}

/** A member, other than a class or module. */
export interface Item {
  piece: Piece;
  parts: readonly Written[];
  /** It is the tool's, not the user's. */
  owned: boolean;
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

  /** `isKnown` tells the keys that the lock or the code has, which settle what a mixin's name means. */
  constructor(
    documents: Iterable<Document>,
    ledger: Ledger,
    private readonly isKnown: (key: string) => boolean,
  ) {
    const members: [Piece, Member][] = [];
    const visit = (body: Body): void => {
      for (const piece of piecesOf(body)) {
        if (piece.body) visit(this.addOpening(piece).body);
        else if (piece.member && piece.member.kind !== "section") members.push([piece, piece.member]);
      }
    };
    for (const document of documents) visit(document.root);
    for (const [piece, member] of members) this.addItem(piece, this.written(member, piece), false);
    for (const item of this.items.values()) {
      item.owned =
        this.isOwnable(item) &&
        item.parts.every(({ key, fingerprint }) =>
          ledger.entries(key).some((entry) => entry.fingerprint === fingerprint),
        );
    }
  }

  /** Every member that declares a key. There are several where some end in `...`. */
  declaring(key: string): readonly Item[] {
    return this.byKey.get(key) ?? [];
  }

  /** It is the one declaration of its keys. A duplicate is left alone, as is an overload of a member declared elsewhere. */
  isPrimary(item: Item): boolean {
    return item.parts.every(({ key }) =>
      this.declaring(key).every((other) => other === item || (isOverloading(other) && !isOverloading(item))),
    );
  }

  isOwnable(item: Item): boolean {
    return !item.piece.trailing && !item.piece.hasInnerComment && this.isPrimary(item);
  }

  openingOf(body: Body): Opening | undefined {
    return this.byBody.get(body);
  }

  addItem(piece: Piece, parts: readonly Written[], owned: boolean): void {
    const item = { piece, parts, owned };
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

  private written(member: Member, { parent, section }: Piece): Written[] {
    const owner = parent.nesting[0] ?? "";
    return partsOf(member, section).map((part) => {
      let key: string;
      if (part.kind === "mixin") key = this.mixinKey(part, parent);
      else
        key = keyOf(isDeclaration(part) ? { ...part, name: absoluteName(part.name, parent) } : part, owner);
      return { key, part, fingerprint: fingerprintOf(part) };
    });
  }

  private mixinKey(mixin: MixinMember, body: Body): string {
    const keyAs = (name: string): string =>
      keyOf({ ...mixin, module: { ...mixin.module, name } }, body.nesting[0] ?? "");
    const candidates = meaningsOf(mixin.module.name, body);
    const meant = candidates.find((name) => this.openings.has(name) || this.isKnown(keyAs(name)));
    return keyAs(meant ?? candidates.at(-1) ?? mixin.module.name);
  }
}

/** The absolute names that a written one could stand for, in the order in which RBS tries them. */
export function meaningsOf(written: string, { nesting, document }: Body): string[] {
  if (written.startsWith("::")) return [written];
  const [head, ...tail] = written.split("::");
  const wildcards: string[] = [];
  for (const { name, as } of document.file.directives.flatMap(({ clauses }) => clauses).reverse()) {
    const imported = absolute(name);
    if (imported.endsWith("*")) wildcards.push(imported.slice(0, -1) + written);
    else if (as === undefined ? imported.endsWith(`::${head}`) : as === head)
      return [[imported, ...tail].join("::")];
  }
  return [...wildcards, ...[...nesting, ""].map((namespace) => `${namespace}::${written}`)];
}

function isOverloading({ piece: { member } }: Item): boolean {
  return member?.kind === "method" && member.overloading === true;
}
