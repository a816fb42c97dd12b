/**
 * Gives the user's signatures to the analysis. The tool's own must stay out of it: they would be taken for
 * the truth, and no generated type could ever change again.
 */
import { libraryDeclaring } from "../environment/libraries";
import { absolute } from "../environment/type-names";
import { lastSegment, namespacesOf } from "../model/names";
import type { AnalysisOptions, SignatureFile } from "../options";
import type { Member } from "../rbs/ast";
import { isDeclaration, isOpening } from "../rbs/members";
import { type Body, type Piece, piecesOf } from "./document";
import { Generation } from "./generation";
import { bareHeader, ownsSignature } from "./headers";
import type { Item } from "./inventory";
import { headerKey } from "./parts";
import { namesIn } from "./references";
import type { SyncState } from "./state";

/** Generates again only when what is fed has changed. */
export class GenerationCache {
  private last: { fed: Member[]; generation: Generation } | undefined;

  constructor(private readonly state: SyncState) {}

  /** `isWithheld` names the keys that are to come from the code alone. */
  generate(isWithheld?: (key: string) => boolean): Generation {
    const { files, analyze, output, inline } = this.state.input;
    const feed = new Feed(this.state, isWithheld);
    const { last } = this;
    const { fed } = feed;
    if (last?.fed.length === fed.length && last.fed.every((member, index) => member === fed[index]))
      return last.generation;

    this.last = undefined;
    const project = analyze(files, feed.analysisOptions());
    if (this.state.noteFailures(project)) return this.generate(isWithheld);
    const generation = new Generation(project, output, inline);
    this.last = { fed, generation };
    return generation;
  }
}

export class Feed {
  /** The members and headers that went in, for telling one feed from another. */
  readonly fed: Member[] = [];
  private readonly fedHeaders = new Map<string, boolean>();
  private readonly items = new Map<Piece, Item>();
  private readonly own: SignatureFile[];

  constructor(
    private readonly state: SyncState,
    private readonly isWithheld: (key: string) => boolean = () => false,
  ) {
    for (const item of state.inventory.items.values())
      if (this.feedsItem(item)) this.items.set(item.piece, item);
    this.own = [...state.documents.values()].flatMap(({ path, file, root }): SignatureFile[] => {
      const declarations = path === state.input.stubsPath ? [] : this.membersOf(root).filter(isDeclaration);
      return declarations.length === 0
        ? []
        : [{ path, source: "signatures", file: { directives: file.directives, declarations } }];
    });
  }

  analysisOptions(): AnalysisOptions {
    const { analysis } = this.state.input;
    // Other code's signatures will be loaded beside ours, as a collection's are.
    const others = analysis.signatures.map((each): SignatureFile => ({ ...each, source: "collection" }));
    const libraries = [...analysis.libraries, ...this.librariesNamed()];
    return { ...analysis, libraries, signatures: [...others, ...this.own], ownSignatures: true };
  }

  /** A hand-written `Pathname` needs its library as much as one in the code does. */
  private librariesNamed(): string[] {
    const { fed } = this;
    if (fed.length === 0) return [];
    const names = new Set(fed.flatMap(namesIn).map(absolute));

    const { inventory, input } = this.state;
    const local = new Set([...inventory.openings.keys()].map(lastSegment));
    for (const member of fed) if (isDeclaration(member)) local.add(lastSegment(member.name));
    for (const { facts } of input.files) {
      for (const fact of facts) {
        if (fact.kind === "opening" || fact.kind === "constant")
          local.add(lastSegment(fact.kind === "opening" ? fact.owner.path : fact.path));
      }
    }
    return [...names].flatMap((name) =>
      local.has((namespacesOf(name).at(-1) ?? name).slice(2)) ? [] : (libraryDeclaring(name) ?? []),
    );
  }

  private membersOf(body: Body): Member[] {
    const members: Member[] = [];
    let section = "public";
    for (const piece of piecesOf(body)) {
      const member = this.memberOf(piece);
      if (!member) continue;
      if (piece.section !== section) members.push({ kind: "section", visibility: (section = piece.section) });
      members.push(member);
    }
    return members;
  }

  private memberOf(piece: Piece): Member | undefined {
    const { member, body } = piece;
    if (isOpening(member) && body) {
      const members = this.membersOf(body);
      const whole = this.feedsHeader(body.nesting[0] ?? "");
      if (whole) this.fed.push(member);
      return whole || members.length > 0 ? { ...(whole ? member : bareHeader(member)), members } : undefined;
    }
    const item = this.items.get(piece);
    if (!member || !item) return undefined;
    const fed = item.parts.some(({ key }) => this.state.isOutOfSight(key)) ? member : item.said;
    this.fed.push(fed);
    return fed;
  }

  private feedsItem(item: Item): boolean {
    const { state } = this;
    if (item.owned && state.readsAll && state.stillNamed.size === 0) return false;
    return item.parts.every(({ key }) => {
      if (this.isWithheld(key)) return false;
      if (state.isOutOfSight(key) || state.stillNamed.has(key)) return true;
      // An overload that the user adds with `...` is not the type of the member that it adds to.
      return !item.owned && !state.inventory.declaring(key).some((other) => other.owned);
    });
  }

  private feedsHeader(name: string): boolean {
    let feeds = this.fedHeaders.get(name);
    if (feeds === undefined) {
      const key = headerKey(name);
      const { state } = this;
      feeds =
        !this.isWithheld(key) &&
        (state.isOutOfSight(key) || state.stillNamed.has(key) || !ownsSignature(name, state));
      this.fedHeaders.set(name, feeds);
    }
    return feeds;
  }
}
