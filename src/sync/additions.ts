/** Adds new members to the files that declare their classes, and new classes to the files that mirror their source. */
import type { Entry } from "../emit/context";
import type { OutlinedModule } from "../emit/outline";
import { namespacesOf } from "../merge/names";
import { type Body, type Document, type Piece, piecesOf } from "./document";
import { insert } from "./edit";
import type { Generated, Generation } from "./generation";
import { bareHeader, entryForBare } from "./headers";
import type { Opening } from "./inventory";
import { headerKey } from "./parts";
import { isPublicMethod, Placement } from "./placement";
import { asWritten, insertParts } from "./rewrite";
import type { SyncState } from "./state";
import { entryOf } from "./user-members";
import type { Wanted } from "./wanted";

/** Puts variables before all other members, as generated files have them. */
const VARIABLES_FIRST = 2 ** 40;

export class Additions {
  private readonly placements = new Map<Body, Placement>();
  private readonly homes = new Map<string, Body | undefined>();
  private readonly lastPublic = new Map<string, number>();
  private readonly openedIn = new Map<OutlinedModule, Set<string>>();
  private readonly bodies = new Map<Document, Map<string, Body>>();

  constructor(
    private readonly wanted: Wanted,
    private readonly generation: Generation,
    private readonly state: SyncState,
    private readonly destinationOf: (source: string) => string,
  ) {}

  run(): void {
    const { wanted, generation } = this;
    const steps: [order: number, step: () => void][] = [];
    for (const name of wanted.modules) {
      const { model, needed } = this.moduleNamed(name);
      if (needed) steps.push([model.order, () => this.open(name, model.site.file.path, model.order)]);
    }
    for (const generated of wanted.parts) {
      const { twin, entry } = generated;
      const parts = twin && wanted.parts.delete(twin) ? [generated, twin] : [generated];
      steps.push([entry.model.order, () => this.add(generated, parts)]);
    }
    if (steps.length === 0) return;

    for (const { part, owner, source, entry } of generation.parts.values()) {
      const place = this.placeKey(owner, source);
      if (isPublicMethod(part))
        this.lastPublic.set(place, Math.max(entry.model.order, this.lastPublic.get(place) ?? 0));
    }
    for (const openings of this.state.inventory.openings.values())
      openings.forEach((opening) => this.remember(opening));
    for (const [, step] of steps.sort(([a], [b]) => a - b)) step();
  }

  private add({ owner, source, entry, part }: Generated, parts: readonly Generated[]): void {
    const { generation, wanted, state } = this;
    const { order } = entry.model;
    const body = this.homeOf(owner, source) ?? this.open(owner, source, order);
    const written = parts.map((generated) => {
      const result = asWritten(generated.key, generation.localize(wanted.declarable(generated.part), body));
      state.ledger.change(
        { action: "added", key: generated.key, path: body.document.path },
        entryOf(generated, result.fingerprint),
      );
      return result;
    });
    const publicFollows = (this.lastPublic.get(this.placeKey(owner, source)) ?? 0) > order;
    this.placementIn(body).add(part, rankOf(entry), publicFollows, (previous) =>
      insertParts(body, previous, written, true, state),
    );
  }

  /** Of a class that was declared before this sync, the opening with most of this Ruby file's members. */
  private homeOf(owner: string, source: string): Body | undefined {
    const { state, generation } = this;
    const openings = state.inventory.openings.get(owner);
    if (!openings || this.wanted.modules.has(owner)) return undefined;
    const place = `${owner} ${source}`;
    if (!this.homes.has(place)) {
      const destination = this.destinationOf(source);
      const merits = openings.map(({ body }): [Body, number[]] => {
        const items = [...piecesOf(body)].flatMap((piece) => state.inventory.items.get(piece)?.parts ?? []);
        const neighbours = items.filter(({ key }) => generation.parts.get(key)?.source === source);
        return [body, [neighbours.length, Number(body.document.path === destination), items.length]];
      });
      merits.sort(([, a], [, b]) => a.reduce((order, merit, index) => order || (b[index] ?? 0) - merit, 0));
      this.homes.set(place, merits[0]?.[0]);
    }
    return this.homes.get(place);
  }

  /** The body of a module in the file for a Ruby file's signatures. It is opened there if need be. */
  private open(name: string, source: string, order: number): Body {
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

    const header = bareHeader(generation.localize(module.header, parent));
    const isFirst = !state.inventory.openings.has(name);
    let body = parent;
    this.placementIn(parent).add(header, order, false, (previous) => {
      const piece = insert(parent, previous, header, state.input.output.printWidth);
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
      new Placement(body, (piece) => this.rankOfPiece(piece), this.state.input.output.printWidth);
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

  private moduleNamed(name: string): OutlinedModule {
    const module = this.generation.outline.modules.get(name);
    if (!module) throw new Error(`${name} is not a module of the code`);
    return module;
  }
}

function rankOf({ member, model }: Entry): number {
  return member.kind === "variable" ? model.order - VARIABLES_FIRST : model.order;
}
