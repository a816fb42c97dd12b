/** The gems of one run. Each is generated against those before it, which is what makes them load together. */
import { version as toolVersion } from "../../../package.json";
import { createEnvironment } from "../../environment";
import type { Environment } from "../../environment/declared";
import { once } from "../../environment/lazy";
import { allLibraries, isLibrary } from "../../environment/libraries";
import { digestOf } from "../../gems/digest";
import { placeholderOf, printSignatures } from "../../gems/files";
import type { LockedGem } from "../../gems/lockfile";
import { nativeDefinitions } from "../../gems/native";
import type { GemRecord, Placeholder } from "../../gems/record";
import { type Claim, giveWay, isClaimed } from "../../gems/rivals";
import { GemShelf } from "../../gems/shelf";
import { judgeShipped } from "../../gems/shipped";
import { DEFAULT_ANALYSIS, type SignatureFile } from "../../options";
import { parseRbs } from "../../rbs/parser";
import type { Collection } from "../collection";
import { readBytes } from "../files/read";
import { besideOwnSignatures, shelve } from "../gem-store";
import type { InstalledGem } from "../bundler/installed-gems";
import type { Reporter } from "../reporter";
import { findSignatureFiles, readSignatureFile } from "../signatures";
import { type Faults, type GemFiles, readOwnSignatures, readText } from "./gem-files";

/** It sorts before the gem's Ruby, which may redefine what the extension does. */
const EXTENSION_PATH = "(extension).rb";

interface GemInput {
  installed: InstalledGem;
  identity: string;
  files: GemFiles;
  faults: Faults;
}

interface Generated {
  record: GemRecord;
  /** Absent for a gem that has signatures of its own. */
  text?: string;
  /** Why those are not used. */
  fault?: string;
}

type Description = Omit<Generated, "record"> & Pick<GemRecord, "libraries" | "shipped" | "generation">;

export class Bundle {
  readonly shelf = new GemShelf();
  readonly records = new Map<string, GemRecord>();
  private readonly placeholders: Placeholder[] = [];
  private rivals: Environment;
  private readonly libraries = once(() => createEnvironment({ libraries: allLibraries(), signatures: [] }));
  private readonly collectionFiles: () => SignatureFile[];

  constructor(
    private readonly collection: Collection,
    private readonly projectFiles: readonly SignatureFile[],
    reporter: Reporter,
  ) {
    this.rivals = this.rivalsNow();
    this.collectionFiles = once(() =>
      findSignatureFiles(collection.folders, reporter, true).flatMap((path) => {
        const file = readSignatureFile(path, reporter)?.file;
        return file ? { path, file, source: "collection" } : [];
      }),
    );
  }

  /** Adds a gem for those after it. Answers false if its file is missing or damaged. */
  add(record: GemRecord, text?: string): boolean {
    if (!shelve(this.shelf, record, text)) return false;
    this.records.set(record.name, record);
    const added = record.generation?.placeholders.filter(({ name }) => !this.shelf.shipped.has(name)) ?? [];
    this.placeholders.push(...added);
    if (added.length > 0) this.rivals = this.rivalsNow();
    return true;
  }

  /** Whether generating the same source now would give the same. */
  isCurrent(record: GemRecord): boolean {
    const { generation } = record;
    if (record.context !== this.contextFor(record.consulted.split(" "))) return false;
    if (!generation) return true;
    const own = new GemShelf();
    if (!shelve(own, { ...record, shipped: [] })) return false;
    const claims: Claim[] = [];
    for (const name of own.names()) {
      if (!this.rivals.find(name)) continue;
      for (const { file } of own.filesDeclaring(name))
        for (const each of file.declarations) giveWay(each, this.rivals, claims);
    }
    return claims.length === 0 && generation.ceded.every((id) => isClaimed(id, this.rivals));
  }

  async generate(gem: LockedGem, source: GemInput): Promise<Generated> {
    const words = (this.shelf.consulted = new Set<string>());
    const { text, fault, ...found } = await this.describe(gem, source).finally(
      () => (this.shelf.consulted = undefined),
    );
    const consulted = [...words].filter((word) => /^\S+$/.test(word)).sort();
    const record: GemRecord = {
      name: gem.name,
      version: source.installed.version,
      identity: source.identity,
      consulted: consulted.join(" "),
      context: this.contextFor(consulted),
      libraries: [...new Set([...gem.dependencies, ...found.libraries])].filter(isLibrary).sort(),
      shipped: found.shipped,
      generation: found.generation,
    };
    return { record, text, fault };
  }

  private async describe(gem: LockedGem, source: GemInput): Promise<Description> {
    const own = readOwnSignatures(gem.name, source.installed, source.files.signatures, source.faults);
    const shipped = own?.files ?? [];
    const parsed = shipped.map(({ path, text }): SignatureFile => ({
      path,
      file: parseRbs(text),
      source: "collection",
    }));
    if (!own?.coverGem) {
      const library = own ? besideOwnSignatures(gem.name) : gem.name;
      return { shipped, ...(await this.readSource(gem, source, library, parsed)) };
    }
    const verdict = judgeShipped(parsed, this.collectionFiles(), this.shelf);
    return "fault" in verdict
      ? { shipped: [], libraries: [], fault: verdict.fault }
      : { shipped, libraries: [...own.libraries, ...verdict.libraries] };
  }

  private async readSource(
    { name, dependencies }: LockedGem,
    { files, faults }: GemInput,
    library: string,
    skeleton: readonly SignatureFile[],
  ): Promise<Omit<Description, "shipped">> {
    // A run that finds nothing to do loads none of the stages.
    const [{ Workspace }, { macrosIn }, { GemDeclarations }] = await Promise.all([
      import("../../workspace"),
      import("../../workspace/analyze"),
      import("../../gems/declarations"),
    ]);
    const workspace = new Workspace({
      ...DEFAULT_ANALYSIS,
      libraries: [...dependencies.filter(isLibrary), ...this.collection.libraries],
      signatures: [...this.collectionFiles(), ...skeleton],
      shelf: this.shelf,
      ownSignatures: true,
      forCallers: true,
    });
    for (const [path, file] of files.ruby) {
      const content = readBytes(file);
      if (Buffer.isBuffer(content)) workspace.set({ path, content });
      else faults.report([content]);
    }
    const extension = nativeDefinitions(files.c.map((file) => readText(file, faults)));
    if (extension) workspace.set({ path: EXTENSION_PATH, content: extension });
    const project = workspace.project();
    faults.report(project.diagnostics);

    const { declarations, claims, placeholders, mentioned, patched } = new GemDeclarations(project, {
      hasUnreadCode: files.hasExtension && !extension,
      rivals: [this.rivals, this.libraries()],
      isShipped: (each) => this.shelf.shipped.has(each),
    });
    for (const declaration of declarations) mentioned.delete(declaration.name);
    const restsOn = [
      ...[...mentioned].flatMap((each) =>
        this.libraries().find(each) ? [] : this.shelf.gemsDeclaring(each).slice(0, 1),
      ),
      ...[...patched].flatMap((each) => this.shelf.gemsDeclaring(each)),
    ];
    const text = printSignatures(declarations);
    return {
      text,
      libraries: [...project.environment.libraries, ...claims.flatMap(({ rival }) => rival.library ?? [])],
      generation: {
        library,
        digest: digestOf(text),
        ceded: claims.filter(({ rival }) => rival.source !== "library").map(({ id }) => id),
        placeholders: [...placeholders.values()],
        restsOn: [...new Set(restsOn)].sort(),
        macros: macrosIn(project.files).map((excerpt) => ({ ...excerpt, path: `${name}/${excerpt.path}` })),
      },
    };
  }

  private contextFor(consulted: readonly string[]): string {
    const { releases, libraries } = this.collection;
    return digestOf(toolVersion, ...releases, ...libraries, this.shelf.digestFor(consulted));
  }

  private rivalsNow(): Environment {
    // A namespace may yet turn out to be a class, as may one that `sync` has guessed.
    const fileOf = (
      source: SignatureFile["source"],
      placeholders: readonly Placeholder[],
    ): SignatureFile => ({
      path: "",
      file: { directives: [], declarations: placeholders.map(placeholderOf) },
      source,
    });
    const ancestors = fileOf(
      "collection",
      this.placeholders.filter(({ role }) => role !== "namespace"),
    );
    const namespaces = fileOf(
      "signatures",
      this.placeholders.filter(({ role }) => role === "namespace"),
    );
    return createEnvironment({ libraries: [], signatures: [ancestors, ...this.projectFiles, namespaces] });
  }
}
