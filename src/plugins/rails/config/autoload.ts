/**
 *     config.autoload_paths << Rails.root.join("extras")        extras/ is read, with app/ and lib/
 */
import { type Diagnostic, located } from "../../../diagnostics/diagnostic";
import type { ProjectFile } from "../../../options";
import type { Expr } from "../../../ruby/ast";
import { autoloadPathLeftOut } from "../messages";
import { APPLICATION_FILE, isConfig } from "./settings";
import { nodesIn, optionIn, parseFile } from "./syntax";

const PATH_LIST = /^(?:autoload|autoload_once|eager_load)_paths=?$/;
const ADDING = /^(?:<<|push|append|unshift|prepend|concat)$/;
/** Stands for the project's folder at the start of a path. */
const ROOT = ".";

export function autoloadFolders(files: readonly ProjectFile[]): {
  folders: string[];
  diagnostics: Diagnostic[];
} {
  const source = files.find(({ name }) => name === APPLICATION_FILE);
  const found: ReturnType<typeof autoloadFolders> = { folders: [], diagnostics: [] };
  if (!source) return found;
  const { file, body } = parseFile(source);
  for (const node of nodesIn(body)) {
    if (node.kind !== "call" && node.kind !== "assign") continue;
    const paths = addedBy(node)
      .flatMap(pathsIn)
      .map((path) => path?.replace(/^(?:\.\/+)+|\/+(?:\*\*\/*)?$/g, ""));
    const isPlain = (path: string | undefined): path is string =>
      path !== undefined && /^(?!\/|\.$|.*\.\.)[^*?[{]+$/.test(path);
    found.folders.push(...paths.filter(isPlain));
    if (!paths.every((path) => isPlain(path) || /^(?:app|lib)\//.test(path ?? "")))
      found.diagnostics.push(located({ file, at: node.at }, autoloadPathLeftOut()));
  }
  return found;
}

/** Those of `config/` that the rest of the code may rest on. Most initializers only change settings. */
export function definingFiles(files: readonly ProjectFile[]): string[] {
  const defines = (node: Expr): boolean =>
    node.kind === "assign"
      ? /^(?:constant|global)$/.test(node.target.kind)
      : /^(?:class|module|def)$/.test(node.kind);
  const mayDefine = ({ body, diagnostics }: ReturnType<typeof parseFile>): boolean =>
    diagnostics.some(({ severity }) => severity === "error") || nodesIn(body).some(defines);
  return files.filter((file) => isConfig(file) && mayDefine(parseFile(file))).map(({ name }) => name);
}

function isPathList(node: Expr | undefined): boolean {
  return (
    node?.kind === "call" &&
    (PATH_LIST.test(node.name) || (ADDING.test(node.name) && isPathList(node.receiver)))
  );
}

function addedBy(node: Expr): readonly Expr[] {
  if (node.kind === "assign")
    return node.target.kind === "call" && isPathList(node.target) && node.operator === "+"
      ? [node.value]
      : [];
  if (node.kind !== "call") return [];
  if (isPathList(node)) return node.args;
  const isLoaded = ["autoload", "autoload_once", "eager_load"].some(
    (key) => optionIn(node.args.at(-1), key)?.kind === "true",
  );
  return node.name === "add" && isLoaded ? node.args.slice(0, 1) : [];
}

/** One that cannot be told is absent. */
function pathsIn(node: Expr): (string | undefined)[] {
  if (node.kind === "array") return node.elements.flatMap(pathsIn);
  if (node.kind === "splat") return pathsIn(node.value);
  const isGlob = node.kind === "call" && node.receiver?.kind === "constant" && node.receiver.path === "Dir";
  return isGlob ? node.args.flatMap(pathsIn) : [pathOf(node)];
}

function pathOf(node: Expr | undefined): string | undefined {
  const joined = (parts: readonly (Expr | undefined)[], separator: string): string | undefined => {
    const texts = parts.map(pathOf);
    return texts.includes(undefined) ? undefined : texts.join(separator);
  };
  if (node?.kind === "string") return node.value;
  if (node?.kind === "interpolated") return joined(node.parts, "");
  if (node?.kind !== "call") return undefined;
  const { name, receiver, args } = node;
  if (name === "root") return ROOT;
  if (name === "to_s" || name === "to_path") return pathOf(receiver);
  if (name !== "join" && name !== "/") return undefined;
  return joined(receiver?.kind === "constant" && receiver.path === "File" ? args : [receiver, ...args], "/");
}
