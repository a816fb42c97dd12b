import { closeSync, fstatSync, openSync, readFileSync, type Stats, statSync } from "node:fs";
import { unreadable } from "../../diagnostics/cli";
import type { Diagnostic } from "../../diagnostics/diagnostic";
import { fileTooLarge } from "../../diagnostics/ruby";
import { MAX_SOURCE_BYTES } from "../../ruby/limits";
import { type DecodedText, decodeText } from "../../text/decode";
import { Recent } from "../../workspace/recent";
import type { Reporter } from "../reporter";
import { readStream } from "../streams";
import { errorCode } from "./error-code";
import { hashOf, noteInput } from "./inputs";
import { standInFor } from "./paths";

/** The path under which standard input is read and reported. */
export const STANDARD_INPUT = "-";

/** Signature and lock files can describe a whole project, so they may be larger than one source file. */
export const MAX_TEXT_BYTES = 128 << 20;

/** What is noted of a pipe or a device. */
export const NO_FILE = "no file";
const OVER = "over ";

/** The limit with which to read a file again, given what was noted of it. */
export function limitBehind(answer: string): number {
  return answer.startsWith(OVER) ? Number(answer.slice(OVER.length)) : MAX_TEXT_BYTES;
}

/** FAT keeps times in steps of two seconds. A file that changed more recently could change again and show no sign. */
const SETTLED_MS = 3000;
const SIGNS_OF_CHANGE = ["ctimeMs", "mtimeMs", "size", "ino", "dev"] as const;

/** What one reading of a file gave. The hash and the text are worked out when they are first asked for. */
interface Content {
  /** Absent for a file that is too large. */
  bytes: Buffer | undefined;
  /** Absent for a pipe or a device. */
  stats: Stats | undefined;
  /** Any later change of the file will show in `stats`. */
  isSettled: boolean;
  hash?: string;
  text?: DecodedText;
}

let remembered: Recent<Content> | undefined;

/** From now on a file is read again only if it shows a sign of change. Each call forgets those not read since the last. */
export function rememberFiles(): void {
  (remembered ??= new Recent()).forgetUnused();
}

/** A file's bytes, which are not to be changed, or why they cannot be had. */
export function readBytes(path: string, limit: number = MAX_SOURCE_BYTES): Buffer | Diagnostic {
  return readAs(path, limit, (bytes) => bytes);
}

/** A signature, config or lock file. Absent, and reported, if it cannot be read. */
export function readTextFile(path: string, reporter: Reporter): DecodedText | undefined {
  const read = readText(path);
  if ("text" in read) return read;
  reporter.report([read]);
  return undefined;
}

/** For a file whose place is a guess: one that is absent or unreadable is just empty. */
export function textOf(path: string): string {
  const read = readText(path);
  return "text" in read ? read.text : "";
}

/** Whether such a file has this text now. */
export function hasText(path: string, text: string): boolean {
  const read = readText(path);
  return "text" in read && read.text === text;
}

function readText(path: string): DecodedText | Diagnostic {
  return readAs(path, MAX_TEXT_BYTES, (bytes, content) => (content.text ??= decodeText(bytes)));
}

function readAs<Form>(
  path: string,
  limit: number,
  formOf: (bytes: Buffer, content: Content) => Form,
): Form | Diagnostic {
  let content: Content;
  try {
    content = remembered?.update(path, (known) => renew(known, path, limit)) ?? readContent(path, limit);
  } catch (cause) {
    noteInput("content", path, () => String(errorCode(cause)));
    return { ...unreadable(cause), path };
  }
  const { bytes, stats } = content;
  const fits = bytes !== undefined && bytes.length <= limit;
  noteInput("content", path, () =>
    !stats ? NO_FILE : fits ? (content.hash ??= hashOf(bytes)) : `${OVER}${limit}`,
  );
  return fits ? formOf(bytes, content) : { ...fileTooLarge(limit), path };
}

function renew(known: Content | undefined, path: string, limit: number): Content {
  if (known && isUntouched(path, known)) return known;
  const today = readContent(path, limit);
  const { bytes, stats, isSettled } = today;
  // The lock is large, and is read several times between two writes.
  return bytes && known?.bytes?.equals(bytes) ? { ...known, stats, isSettled } : today;
}

function readContent(path: string, limit: number): Content {
  const streamed = (descriptor: number): Content => ({
    bytes: readStream(descriptor, limit),
    stats: undefined,
    isSettled: false,
  });
  if (path === STANDARD_INPUT) return streamed(0);
  const descriptor = openSync(standInFor(path), "r");
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) return streamed(descriptor);
    const isSettled = Date.now() - Math.max(stats.ctimeMs, stats.mtimeMs) > SETTLED_MS;
    return { bytes: stats.size > limit ? undefined : readFileSync(descriptor), stats, isSettled };
  } finally {
    closeSync(descriptor);
  }
}

/** A program can put a file's time of modification back, but not its `ctime`. */
function isUntouched(path: string, { bytes, stats, isSettled }: Content): boolean {
  if (!bytes || !stats || !isSettled) return false;
  const today = statSync(path);
  return SIGNS_OF_CHANGE.every((sign) => today[sign] === stats[sign]);
}
