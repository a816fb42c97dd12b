/** Where a member goes: to the file that mirrors its source, unless the user has put its neighbours elsewhere. */
import type { Entry } from "../emit/context";
import type { OutlinedModule } from "../emit/outline";
import { namespacesOf } from "../model/names";
import { type Body, type Document, type Piece, piecesOf } from "./document";
import { insert } from "./edit";
import type { Generated, Generation } from "./generation";
import { bareHeader, entryForBare } from "./headers";
import type { Opening } from "./inventory";
import { headerKey } from "./parts";
import { isPublicMethod, Placement } from "./placement";
import type { SyncState } from "./state";

/** Puts variables before all other members, as generated files have them. */
const VARIABLES_FIRST = 2 ** 40;

export class Places {
  private readonly placements = new Map<Body, Placement>();
  private readonly homes = new Map<string, Body | undefined>();
  private readonly lastPublic = new Map<string, number>();
  private readonly openedIn = new Map<OutlinedModule, Set<string>>();
  private readonly bodies = new Map<Document, Map<string, Body>>();
  private isSurveyed = false;

  constructor(
    private readonly generation: Generation,
    private readonly state: SyncState,
    readonly destinationOf: (source: string) => string,
  ) {}

  pathFor(owner: string, source: string): string {
    return this.homeOf(owner, source)?.document.path ?? this.destinationOf(source);
  }

  /** Its class is opened if need be. `isNewClass` says that this sync is adding that, file by file. */
  bodyFor({ owner, source, entry }: Generated, isNewClass = false): Body {
    return (
      (isNewClass ? undefined : this.homeOf(owner, source)) ?? this.open(owner, source, entry.model.order)
    );
  }

  /** `write` puts the member after the piece that it is given, or first. */
  put(
    { owner, source, entry, part }: Generated,
    body: Body,
    write: (previous: Piece | undefined) => Piece | undefined,
  ): void {
    this.survey();
    const publicFollows = (this.lastPublic.get(this.placeKey(owner, source)) ?? 0) > entry.model.order;
    this.placementIn(body).add(part, rankOf(entry), publicFollows, write);
  }

  /** Put off until something is added, which most syncs never do. */
  private survey(): void {
    if (this.isSurveyed) return;
    this.isSurveyed = true;
    for (const { part, owner, source, entry } of this.generation.parts.values()) {
      const place = this.placeKey(owner, source);
      if (isPublicMethod(part))
        this.lastPublic.set(place, Math.max(entry.model.order, this.lastPublic.get(place) ?? 0));
    }
    for (const openings of this.state.inventory.openings.values())
      openings.forEach((opening) => this.remember(opening));
  }

  /** Absent where the class is to be opened anew, in the mirrored file. */
  private homeOf(owner: string, source: string): Body | undefined {
    const { state, generation } = this;
    const place = `${owner} ${source}`;
    if (!this.homes.has(place)) {
      const destination = this.destinationOf(source);
      const merits = (state.inventory.openings.get(owner) ?? []).map(({ body }): [Body, number[]] => {
        const { path } = body.document;
        const pieces = [...piecesOf(body)];
        const items = pieces.flatMap((piece) => state.inventory.items.get(piece)?.parts ?? []);
        const neighbours = items.filter(({ key }) => generation.parts.get(key)?.source === source);
        const isNamespace = items.length === 0 && pieces.some((piece) => piece.body);
        const isUsersPlace = !isNamespace && !this.belongsIn(owner, path);
        const isMirror = path === destination;
        return [body, [Number(isMirror), neighbours.length, isUsersPlace ? items.length + 1 : 0]];
      });
      merits.sort(([, a], [, b]) => a.reduce((order, merit, index) => order || (b[index] ?? 0) - merit, 0));
      this.homes.set(place, merits.find(([, merit]) => merit.some(Boolean))?.[0]);
    }
    return this.homes.get(place);
  }

  /** The body of a module in the file for a Ruby file's signatures. It is opened there if need be. */
  open(name: string, source: string, order: number): Body {
    this.survey();
    const { state, generation } = this;
    const document = state.documentAt(this.destinationOf(source));
    const existing = this.bodies.get(document)?.get(name);
    if (existing) return existing;
    const namespace = namespacesOf(name).find(
      (each) => this.bodies.get(document)?.has(each) || this.belongsIn(each, document.path),
    );
    const parent = namespace === undefined ? document.root : this.open(namespace, source, order);
    // A constant in the namespace of a library or of another gem stands outside, under its full name.
    const module = generation.outline.modules.get(name);
    if (!module || !(module.needed || module.entries.length > 0 || this.belongsIn(name, document.path)))
      return parent;

    const local = generation.localize(module.header, parent);
    // Where the user's kind differs from Ruby's, all openings must still agree.
    const [other] = state.inventory.openings.get(name) ?? [];
    const header = bareHeader(
      other && other.header.kind !== local.kind ? { ...other.header, name: local.name } : local,
    );
    const isFirst = !other;
    let body = parent;
    this.placementIn(parent).add(header, order, false, (previous) => {
      const piece = insert(parent, previous, header, state.input.output);
      body = this.remember(state.inventory.addOpening(piece));
      return piece;
    });
    if (isFirst)
      state.ledger.change(
        { action: "added", key: headerKey(name), path: document.path },
        entryForBare(header, module),
      );
    return body;
  }

  /** Whether the Ruby that a signature file stands for opens a module. */
  private belongsIn(name: string, path: string): boolean {
    const module = this.generation.outline.modules.get(name);
    if (!module) return false;
    let paths = this.openedIn.get(module);
    if (!paths) {
      const { site, openings } = module.model;
      paths = new Set(
        [...(module.needed ? [site] : []), ...openings].map(({ file }) => this.destinationOf(file.path)),
      );
      this.openedIn.set(module, paths);
    }
    return paths.has(path);
  }

  private remember({ name, body }: Opening): Body {
    const bodies = this.bodies.get(body.document) ?? new Map<string, Body>();
    this.bodies.set(body.document, bodies.set(name, body));
    return body;
  }

  private placementIn(body: Body): Placement {
    const placement =
      this.placements.get(body) ??
      new Placement(body, (piece) => this.rankOfPiece(piece), this.state.input.output);
    this.placements.set(body, placement);
    return placement;
  }

  private rankOfPiece(piece: Piece): number | undefined {
    const { generation, state } = this;
    if (piece.body) return generation.outline.modules.get(piece.body.nesting[0] ?? "")?.model.order;
    const entry = generation.parts.get(state.inventory.items.get(piece)?.parts[0]?.key ?? "")?.entry;
    return entry && rankOf(entry);
  }

  private placeKey(owner: string, source: string): string {
    return `${owner} ${this.destinationOf(source)}`;
  }
}

function rankOf({ member, model }: Entry): number {
  return member.kind === "variable" ? model.order - VARIABLES_FIRST : model.order;
}
