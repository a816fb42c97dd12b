/** Where in a class a new member goes: beside its neighbours in the source, and in a section that suits it. */
import type { Member } from "../rbs/ast";
import type { PrintOptions } from "../rbs/layout";
import { type Body, type Piece, piecesOf } from "./document";
import { insert } from "./edit";
import { followsSections } from "./parts";

interface Ranked {
  rank: number;
  piece: Piece;
}

export class Placement {
  /** The pieces that the code defines, by their order there. */
  private readonly ranked: Ranked[] = [];

  constructor(
    private readonly body: Body,
    rankOf: (piece: Piece) => number | undefined,
    private readonly style: PrintOptions,
  ) {
    for (const piece of piecesOf(body)) {
      const rank = rankOf(piece);
      if (rank !== undefined) this.ranked.push({ rank, piece });
    }
    this.ranked.sort((a, b) => a.rank - b.rank);
  }

  /**
   * `write` puts the member after the piece that it is given, or first.
   * `publicFollows` says that the code defines a public method after this one.
   */
  add(
    member: Member,
    rank: number,
    publicFollows: boolean,
    write: (previous: Piece | undefined) => Piece | undefined,
  ): void {
    const index = this.ranked.findLastIndex((each) => each.rank <= rank) + 1;
    const piece = write(
      this.anchorFor(member, this.ranked[index - 1]?.piece, this.ranked[index]?.piece, publicFollows),
    );
    if (piece) this.ranked.splice(index, 0, { rank, piece });
  }

  private anchorFor(
    member: Member,
    above: Piece | undefined,
    below: Piece | undefined,
    publicFollows: boolean,
  ): Piece | undefined {
    const { body } = this;
    const isPrivate = "visibility" in member && member.visibility === "private";
    if (isPrivate && followsSections(member)) {
      if (above?.section === "private") return above;
      if (below?.section === "private") return below.previous;
      if (above && (publicFollows || below || saysPrivate(above))) return above;
      if (publicFollows || below) return below ? below.previous : body.last;
      const section =
        body.last?.section === "private"
          ? undefined
          : insert(body, body.last, { kind: "section", visibility: "private" }, this.style);
      return section ?? body.last;
    }

    const suits = (piece: Piece): boolean =>
      piece.section === "public" || isPrivate || !isPublicMethod(member);
    if (above && suits(above)) return above;
    if (below?.section === "public") return below.previous;
    if (member.kind === "variable") return undefined;
    for (const piece of piecesOf(body)) if (piece.section === "private") return piece.previous;
    return body.last;
  }
}

/** One that would look private, or be so, under a `private`. */
export function isPublicMethod(member: Member): boolean {
  if (member.kind !== "method" && member.kind !== "attribute") return false;
  return member.visibility !== "private" && (member.side !== "instance" || followsSections(member));
}

function saysPrivate({ member }: Piece): boolean {
  return member !== undefined && followsSections(member) && member.visibility === "private";
}
