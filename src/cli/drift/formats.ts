import { join, resolve } from "node:path";
import { plainKey } from "../../diagnostics/sync";
import type { Finding } from "../../drift/finding";
import { printable } from "../../text/printable";
import { foldersAbove, pathWithin, realPath } from "../files/paths";
import { exists } from "../files/walk";
import { formatDiagnostic } from "../format-diagnostic";
import type { Format } from "./command";

const JSON_VERSION = 1;

export function formatFindings(findings: readonly Finding[], format: Format): string {
  if (format !== "json")
    return findings.map((each) => `${(format === "text" ? formatDiagnostic : annotation)(each)}\n`).join("");
  const listed = findings.map(({ code, key, message, signature = null, ruby = null }) => ({
    code,
    name: plainKey(key),
    message,
    signature,
    ruby,
  }));
  return `${JSON.stringify({ version: JSON_VERSION, findings: listed }, undefined, 2)}\n`;
}

/** A workflow command of GitHub Actions. */
function annotation({ path, line, column, code, message }: Finding): string {
  const escaped = (text: string, special: RegExp): string =>
    printable(text).replace(special, encodeURIComponent);
  const properties = Object.entries({
    file: path && pathInRepository(path),
    line,
    col: column,
    title: code,
  }).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${escaped(String(value), /[%\r\n:,]/g)}`,
  );
  return `::error ${properties.join()}::${escaped(message, /[%\r\n]/g)}`;
}

/** GitHub reads a path from the top of the repository. A checkout made without git has no `.git`, and fills the workspace. */
function pathInRepository(path: string): string {
  const top = foldersAbove(resolve(path)).find((folder) => exists(join(folder, ".git")));
  return pathWithin(top ?? realPath(process.env.GITHUB_WORKSPACE || "."), path) ?? path;
}
