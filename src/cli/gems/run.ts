import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { internalError } from "../../diagnostics/cli";
import type { Diagnostic } from "../../diagnostics/diagnostic";
import {
  faultyGemfileLock,
  gemFailed,
  gemNotLocked,
  gemPartlyRead,
  gemsMissing,
  lockTurnedOff,
  noGemfileLock,
  otherVersionUsed,
  ownSignaturesUnused,
} from "../../diagnostics/gems";
import { once } from "../../environment/lazy";
import { isLibrary } from "../../environment/libraries";
import { digestOf } from "../../gems/digest";
import { type LockedGem, parseLockfile } from "../../gems/lockfile";
import { type GemRecord, printRecord, recordPath, REPOSITORY, signaturesPath } from "../../gems/record";
import type { SignatureFile } from "../../options";
import { InstalledGems } from "../bundler/installed-gems";
import { type BundleLayout, findBundleLayout } from "../bundler/layout";
import { loadCollection } from "../collection";
import type { Invocation } from "../command";
import { tuneEngine } from "../engine";
import { canonicalPath, pathWithin, realPath } from "../files/paths";
import { readTextFile } from "../files/read";
import { holds, readRecords, removeGem, store } from "../gem-store";
import { SIG, SIGNATURES, STUBS } from "../options";
import type { Reporter } from "../reporter";
import { folderLeft } from "../root";
import { libraryNamer } from "../shipped-libraries";
import { findSignatureFiles, readSignatureFile } from "../signatures";
import { Bundle } from "./bundle";
import { REFRESH, SKIP_GEM } from "./command";
import { Faults, findGemFiles, readText } from "./gem-files";
import { linksOf } from "./links";

const NAMES_LISTED = 8;

type Outcome = "generated" | "unchanged" | "covered" | "removed" | "missing";

export async function runGems(invocation: Invocation): Promise<void> {
  const update = await updateGems(invocation);
  if (update) invocation.reporter.inform(update.summary);
}

export interface GemsUpdate {
  /** A line on what was done. */
  summary: string;
  wasCurrent: boolean;
}

/** Absent where an error stopped it before it began. A dry run writes nothing, and tells only `wasCurrent`. */
export async function updateGems(invocation: Invocation, isDryRun = false): Promise<GemsUpdate | undefined> {
  const { reporter, operands } = invocation;
  const layout = findBundleLayout(".", process.env, folderLeft());
  const gems = readLockedGems(layout, invocation);
  if (!gems) return undefined;
  const previous = readRecords(reporter);
  const projectFiles = readProjectSignatures(invocation);
  if (reporter.hasErrors) return undefined;
  const collection = loadCollection(invocation);
  reporter.report(collection.diagnostics);

  tuneEngine(0);
  const bundle = new Bundle(collection, projectFiles, reporter);
  const installed = once(() => new InstalledGems(layout.settings));
  const outcomes = new Map<string, Outcome>();
  for (const [index, gem] of gems.entries()) {
    const { name, source } = gem;
    const isProject =
      source.kind === "path" &&
      [resolve(layout.settings.root, source.path), installed().find(gem)[0]?.folder].includes(resolve("."));
    const isAskedFor = operands.length === 0 || operands.includes(name);
    if (isProject || invocation.get(SKIP_GEM).includes(name) || !(isAskedFor || previous.has(name))) continue;
    reporter.progress(`Generating ${name},`, index + 1, gems.length);
    if (isLibrary(name) || collection.names.includes(name)) outcomes.set(name, "covered");
    else {
      const refreshes = isAskedFor && invocation.get(REFRESH);
      try {
        outcomes.set(
          name,
          await updateGem(gem, previous.get(name), { bundle, installed, refreshes, isDryRun, reporter }),
        );
      } catch (cause) {
        reporter.report([gemFailed(name, internalError(cause))]);
      }
    }
  }
  for (const name of previous.keys()) {
    if (bundle.records.has(name)) continue;
    if (!isDryRun) removeGem(name, undefined, reporter);
    if (outcomes.get(name) !== "missing") outcomes.set(name, "removed");
  }
  const nameOfLibrary = libraryNamer(() => collection, reporter);
  const links = [...linksOf(bundle, gems, collection, projectFiles, nameOfLibrary)].filter(
    ([path, text]) => !holds(path, text),
  );
  if (!isDryRun) for (const [path, text] of links) store(path, text, reporter);
  const missing = gems.filter(({ name }) => outcomes.get(name) === "missing");
  if (missing.length > 0)
    reporter.report([gemsMissing(missing.map(({ name, version }) => `${name} ${version}`))]);
  const hasChanged = [...outcomes.values()].some(
    (outcome) => outcome === "generated" || outcome === "removed",
  );
  return { summary: summaryOf(outcomes), wasCurrent: !hasChanged && links.length === 0 };
}

/** Reports why there are none, and each operand that is not among them. */
function readLockedGems(
  { gemfile, lock }: BundleLayout,
  { reporter, operands }: Invocation,
): LockedGem[] | undefined {
  const fail = (diagnostic: Diagnostic): undefined => void reporter.report([diagnostic]);
  if (typeof lock !== "string") return fail(lock || { ...lockTurnedOff(), path: canonicalPath(gemfile) });
  const path = canonicalPath(lock);
  if (!existsSync(path)) return fail(noGemfileLock(path));
  const file = readTextFile(path, reporter);
  if (!file) return undefined;
  const { gems, faultyLine } = parseLockfile(file.text);
  if (faultyLine !== undefined) return fail({ ...faultyGemfileLock(), path, line: faultyLine, column: 1 });
  const unknown = operands.filter((name) => !gems.some((gem) => gem.name === name));
  reporter.report(unknown.map((name) => gemNotLocked(name, path)));
  return gems;
}

/** Stubs are left out, since they give way to the gems. */
function readProjectSignatures(invocation: Invocation): SignatureFile[] {
  const { reporter } = invocation;
  const folders = [...[invocation.get(SIG) ?? "sig"].filter(existsSync), ...invocation.get(SIGNATURES)];
  const stubs = invocation.get(STUBS);
  return findSignatureFiles(folders, reporter).flatMap((path) => {
    const isOurs =
      pathWithin(REPOSITORY, path) !== undefined ||
      (stubs !== undefined && realPath(path) === realPath(stubs));
    const file = isOurs ? undefined : readSignatureFile(path, reporter)?.file;
    return file ? { path, file, source: "signatures" } : [];
  });
}

interface Run {
  bundle: Bundle;
  installed(): InstalledGems;
  refreshes: boolean;
  isDryRun: boolean;
  reporter: Reporter;
}

async function updateGem(gem: LockedGem, previous: GemRecord | undefined, run: Run): Promise<Outcome> {
  const { name, version, source } = gem;
  const { bundle, reporter } = run;
  const keeps = (identity: string): boolean =>
    !run.refreshes && previous?.identity === identity && bundle.isCurrent(previous) && bundle.add(previous);
  const kept = previous?.generation ? "unchanged" : "covered";
  const locked = source.kind === "git" ? source.revision : version;
  if (source.kind !== "path" && keeps(locked)) return kept;

  const [installed] = run.installed().find(gem);
  // Signatures of the locked version, which another machine generated, are better than those of another.
  if (!installed || (installed.version !== version && previous?.identity === locked)) {
    if (previous) bundle.add(previous);
    return "missing";
  }
  if (installed.version !== version) reporter.report([otherVersionUsed(name, version, installed.version)]);
  const faults = new Faults();
  const files = findGemFiles(installed, faults);
  const contents = (): string[] =>
    [...files.ruby.values(), ...files.c, ...files.signatures].flatMap((file) => [
      pathWithin(installed.folder, file) ?? "",
      readText(file, faults),
    ]);
  const identity =
    source.kind === "path"
      ? digestOf(version, ...contents())
      : source.kind === "git"
        ? locked
        : installed.version;
  if (keeps(identity)) return kept;
  if (run.isDryRun) return "generated";

  const { record, text, fault } = await bundle.generate(gem, { installed, identity, files, faults });
  if (fault !== undefined) reporter.report([ownSignaturesUnused(name, fault)]);
  const said = faults.all.map(
    ({ path = "", line, message }) =>
      `${pathWithin(installed.folder, path) ?? path}${line ? `:${line}` : ""}: ${message}`,
  );
  if (said.length > 0) reporter.report([gemPartlyRead(name, [...new Set(said)])]);
  // A file that cannot be read here may be readable at the next run.
  if (faults.all.some(({ code }) => code === "unreadable")) record.identity = "";
  if (record.generation && !store(signaturesPath(record, record.generation), text, reporter))
    return "missing";
  store(recordPath(name), printRecord(record), reporter);
  removeGem(name, record, reporter);
  bundle.add(record, text);
  return record.generation ? "generated" : "covered";
}

function summaryOf(outcomes: ReadonlyMap<string, Outcome>): string {
  const part = (outcome: Outcome, words: string, isListed = false): string[] => {
    const names = [...outcomes.keys()].filter((name) => outcomes.get(name) === outcome).sort();
    const list = isListed && names.length <= NAMES_LISTED ? ` (${names.join(", ")})` : "";
    return names.length === 0 ? [] : [`${names.length} ${words}${list}`];
  };
  const parts = [
    ...part("generated", "generated", true),
    ...part("removed", "removed", true),
    ...part("unchanged", "unchanged"),
    ...part("covered", "covered by other signatures"),
    ...part("missing", "missing"),
  ];
  return `Gems in ${REPOSITORY}: ${parts.join(", ") || "none"}`;
}
