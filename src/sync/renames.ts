/** Renames a class where it stands, so that all that the user put in it and around it goes along. */
import { once } from "../environment/lazy";
import { absolute } from "../environment/type-names";
import { lastSegment, namespacesOf } from "../model/names";
import type { Member } from "../rbs/ast";
import { isDeclaration, isOpening } from "../rbs/members";
import { importsOf } from "../rbs/use-clauses";
import { keysWithAsides, moveAsides } from "./asides";
import { memoized } from "./collections";
import {
  absoluteName,
  type Body,
  type Document,
  indentationOf,
  link,
  piecesOf,
  renderPiece,
} from "./document";
import { isMovedKey } from "./destination";
import { remove, setCode } from "./edit";
import { type Generation, sourceOf } from "./generation";
import { isBare, isUntouched, ownsSignature } from "./headers";
import { meaningsOf, type Opening } from "./inventory";
import { isBookkeeping } from "./lock";
import { renamedModules } from "./moves";
import { fingerprintOf, headerKey, splitKey } from "./parts";
import { mapNames, namesIn, spellingOf } from "./references";
import { withSlots } from "./slots";
import type { SyncState } from "./state";
import { touchedModules } from "./touched";

export function followRenamedModules(
  generation: Generation,
  state: SyncState,
  destinationOf: (source: string) => string,
): void {
  const touched = once(() => touchedModules(generation, state));
  const found = renamedModules(generation, state, (name) => touched().has(name));
  // A class with nothing of the user's is simply removed and added, which also gives it the right file.
  const renames = new Map(
    [...found].filter(([name]) =>
      [name, ...namespacesOf(name)].some(
        (each) => found.has(each) && [each, found.get(each) ?? ""].some((either) => touched().has(either)),
      ),
    ),
  );
  if (renames.size > 0) new Renaming(renames, generation, state).run(destinationOf);
}

class Renaming {
  private readonly declared: Set<string>;
  /** The new fingerprints of the tool's members whose names were spelled anew. */
  private readonly fingerprints = new Map<string, string>();

  constructor(
    private readonly renames: ReadonlyMap<string, string>,
    private readonly generation: Generation,
    private readonly state: SyncState,
  ) {
    const { openings, items } = state.inventory;
    const named = [...items.keys()].flatMap(({ member, parent }) =>
      member && isDeclaration(member) && member.kind !== "constant" ? absoluteName(member.name, parent) : [],
    );
    this.declared = new Set([...openings.keys(), ...named].map(this.rename));
  }

  run(destinationOf: (source: string) => string): void {
    const { state, generation } = this;
    const { inventory, ledger, input } = state;
    const openings = [...inventory.openings.values()].flat();
    const mirrors = new Set(input.files.map(({ file }) => input.mirror(file.path)));
    const paths = new Map<string, string>();
    const taken = new Set(state.documents.keys());
    for (const [from, to] of this.renames) {
      const module = generation.outline.modules.get(to);
      const [old = "", now = ""] = [
        ledger.entries(headerKey(from))[0]?.source,
        module && sourceOf(module),
      ].map((source) => source && input.mirror(source));
      const isFree = !taken.has(now) && state.documents.has(old) && !mirrors.has(old) && !paths.has(old);
      if (module && isFree && destinationOf(sourceOf(module)) === now) {
        paths.set(old, now);
        taken.add(now);
      }
      const path = inventory.openings.get(from)?.[0]?.body.document.path ?? "";
      const isImplied = namespacesOf(from).some(
        (outer) => this.renames.get(outer) + from.slice(outer.length) === to,
      );
      if (!isImplied)
        ledger.moves.push({ from: headerKey(from), to: headerKey(to), path: paths.get(path) ?? path });
    }

    this.respellMembers();
    for (const document of state.documents.values()) this.respellDirectives(document);
    const isTools = memoized((name) => ownsSignature(name, state));
    for (const opening of openings) this.respellHeader(opening, !isTools(opening.name));
    for (const key of keysWithAsides(state)) {
      const body =
        inventory.declaring(key)[0]?.piece.parent ?? inventory.openings.get(splitKey(key).owner)?.[0]?.body;
      moveAsides(key, this.renameKey(key), (member) => (body ? this.respelled(member, body) : member), state);
    }
    this.renameKeys();
    for (const opening of openings.toSorted((a, b) => b.body.nesting.length - a.body.nesting.length))
      if (this.isUprooted(opening.body)) this.moveToTop(opening);
    for (const { path, edited } of [...state.documents.values()])
      if (edited || paths.has(path)) state.reopen(path, paths.get(path) ?? path);
    state.takeInventory((key) => generation.has(key));
  }

  private readonly rename = (name: string): string => {
    const renamed = [name, ...namespacesOf(name)].find((each) => this.renames.has(each));
    return renamed ? this.renames.get(renamed) + name.slice(renamed.length) : name;
  };

  private respellMembers(): void {
    for (const { piece, parts, owned, toolSlots } of this.state.inventory.items.values()) {
      const { member, parent, hasInnerComment } = piece;
      if (!member || hasInnerComment) continue;
      // The tool's slots keep their text, by which they are known, until they are generated again.
      const respell = (part: Member): Member => withSlots(this.respelled(part, parent), toolSlots, part);
      const result = respell(member);
      if (fingerprintOf(result) === fingerprintOf(member)) continue;
      setCode(piece, result, this.state.input.output);
      if (owned) for (const { key, part } of parts) this.fingerprints.set(key, fingerprintOf(respell(part)));
    }
  }

  private respellDirectives(document: Document): void {
    for (const { clauses, span } of document.file.directives) {
      if (clauses.every(({ name }) => this.rename(absolute(name)) === absolute(name))) continue;
      const texts = clauses.map(({ name, as = lastSegment(name) }) => {
        const renamed = this.rename(absolute(name)).slice(name.startsWith("::") ? 0 : 2);
        return as === lastSegment(renamed) ? renamed : `${renamed} as ${as}`;
      });
      const piece = [...piecesOf(document.root)].find(({ offset }) => offset === span?.start);
      if (piece) piece.code = `use ${texts.join(", ")}`;
      document.edited = true;
    }
  }

  private respellHeader({ name, piece, header, body }: Opening, isEdited: boolean): void {
    const place = this.isUprooted(body) ? body.document.root : piece.parent;
    const isUsers = isEdited && !piece.hasInnerComment;
    const result = isUsers ? mapNames(header, (written) => this.spell(written, piece.parent, place)) : header;
    const written = this.relative(this.rename(name), place);
    if (!isOpening(result)) return;
    if (namesIn(result).join() !== namesIn(header).join())
      setCode(piece, { ...result, name: written }, this.state.input.output);
    else if (this.rename(name) !== name && written !== header.name) {
      piece.code = piece.code.replace(new RegExp(`(?<=\\b${header.kind}\\s+)${header.name}`), written);
      body.document.edited = true;
    }
  }

  private respelled(member: Member, body: Body): Member {
    const result = mapNames(member, (written) => this.spell(written, body, body));
    if (!isDeclaration(result)) return result;
    const name = absoluteName(result.name, body);
    return this.rename(name) === name ? result : { ...result, name: this.relative(this.rename(name), body) };
  }

  private spell(written: string, from: Body, to: Body): string {
    const { inventory } = this.state;
    const { environment } = this.generation.project;
    const { directives } = from.document.file;
    const imports = importsOf(
      written.split("::", 1)[0] ?? "",
      directives.flatMap(({ clauses }) => clauses),
    );
    // Its `use` follows the class, and keeps the name that it gives.
    if (imports.some(({ byWildcard }) => !byWildcard)) return written;
    const meaning = meaningsOf(written, from).find(
      (name) => inventory.declaresType(name) || environment.find(name) || this.renames.has(name),
    );
    const exists = (name: string): boolean =>
      this.declared.has(name) || (this.rename(name) === name && this.generation.outline.roster.exists(name));
    const nesting = this.nestingOf(to);
    const isAffected =
      meaning && (this.rename(meaning) !== meaning || nesting.join() !== from.nesting.join());
    return isAffected ? spellingOf(this.rename(meaning), written, nesting, exists) : written;
  }

  private renameKey(key: string): string {
    const { owner, suffix } = splitKey(key);
    const mixin = /^( \w+ )(.*)/.exec(suffix);
    const rest = mixin ? mixin[1] + this.rename(`::${mixin[2]}`).slice(2) : suffix;
    return owner === "" ? key : this.rename(owner).slice(2) + rest;
  }

  private renameKeys(): void {
    const { inventory, ledger } = this.state;
    for (const [key, entries] of [...ledger.lock]) {
      if (isBookkeeping(key) && !isMovedKey(key)) continue;
      const renamed = this.renameKey(key);
      const fingerprint = this.fingerprints.get(key);
      if (renamed === key && !fingerprint) continue;
      // A sync that was killed may have renamed it already.
      const isPresent = [key, renamed].some((each) => inventory.has(each));
      ledger.move(
        key,
        renamed,
        fingerprint ? entries.map((entry) => ({ ...entry, fingerprint })) : entries,
        isPresent,
      );
    }
  }

  /** Its new name is not within the module around it. */
  private isUprooted({ owner, nesting: [name = "", outer = ""] }: Body): boolean {
    return (
      owner !== undefined &&
      this.rename(name) !== name &&
      !this.rename(name).startsWith(`${this.rename(outer)}::`)
    );
  }

  private nestingOf(body: Body): string[] {
    if (!body.owner) return [];
    return [
      this.rename(body.nesting[0] ?? ""),
      ...(this.isUprooted(body) ? [] : this.nestingOf(body.owner.parent)),
    ];
  }

  private relative(name: string, body: Body): string {
    const prefix = `${this.rename(body.nesting[0] ?? "")}::`;
    return name.startsWith(prefix) ? name.slice(prefix.length) : name;
  }

  private moveToTop({ piece, body: { document } }: Opening): void {
    const { inventory } = this.state;
    const code = renderPiece(piece).replaceAll(`\n${indentationOf(piece)}`, "\n");
    link(document.root, document.root.last, { section: "public", before: document.lineEnd.repeat(2), code });
    remove(piece);
    for (
      let around = inventory.openingOf(piece.parent);
      around;
      around = inventory.openingOf(around.piece.parent)
    ) {
      const isOpenedElsewhere = inventory.openings.get(around.name)?.length !== 1;
      if (around.body.first || !isOpenedElsewhere || !isBare(around) || !isUntouched(around, this.state))
        break;
      inventory.dropOpening(around);
      remove(around.piece);
    }
  }
}
