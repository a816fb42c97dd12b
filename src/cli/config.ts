import { closest } from "fastest-levenshtein";
import { actionInConfig, invalidConfig, unknownConfigKey } from "../diagnostics/cli";
import type { Diagnostic, Message } from "../diagnostics/diagnostic";
import { CONFIG_FILE } from "../options";
import { readTextFile } from "./files/read";
import { exists } from "./files/walk";
import { type Option, list } from "./option";
import type { Reporter } from "./reporter";

/** On the command line paths are operands, except where those are another program. */
export const PATHS: Option<readonly string[]> = list({
  name: "paths",
  describe: "The project's Ruby: a file, folder or glob [default: lib and app]",
});

/** Options that overrule a check or discard a record, once. In the config they would do so at every run. */
const ACTIONS: readonly string[] = ["accept", "adopt", "regenerate", "reset"];

/** Valid values by option name. */
export type Config = ReadonlyMap<string, unknown>;

/** The config in the working directory, checked against the options of all commands. Absent if it is broken. */
export async function loadConfig(
  options: readonly Option<unknown>[],
  reporter: Reporter,
): Promise<Config | undefined> {
  if (!exists(CONFIG_FILE)) return new Map();
  const file = readTextFile(CONFIG_FILE, reporter);
  if (file === undefined) return undefined;
  const { config, diagnostics } = await parseConfig(file.text, [PATHS, ...options]);
  reporter.report(diagnostics);
  return diagnostics.length === 0 ? config : undefined;
}

async function parseConfig(
  text: string,
  options: readonly Option<unknown>[],
): Promise<{ config: Config; diagnostics: Diagnostic[] }> {
  const { LineCounter, isMap, isNode, isScalar, parseDocument } = await import("yaml");
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const config = new Map<string, unknown>();
  const diagnostics: Diagnostic[] = [];
  const complain = (offset: number, message: Message): void => {
    const { line, col } = lineCounter.linePos(offset);
    diagnostics.push({ ...message, path: CONFIG_FILE, line, column: col });
  };
  const valueOf = (node: unknown): unknown => {
    try {
      return isNode(node) ? node.toJS(document) : node;
    } catch {
      // An alias to nothing, or too many of them. No option accepts this, so the key is reported.
      return Symbol.for("unresolvable");
    }
  };

  const { contents } = document;
  const [error] = document.errors;
  if (error) complain(error.pos[0], invalidConfig(error.message));
  else if (isMap(contents)) {
    const settings = options.filter(({ name }) => !ACTIONS.includes(name));
    const byName = new Map(settings.map((option) => [option.name, option]));
    for (const pair of contents.items) {
      const name = String(pair.key);
      const at = pair.key?.range[0] ?? 0;
      const option = byName.get(name);
      const value = valueOf(pair.value);
      if (ACTIONS.includes(name)) complain(at, actionInConfig(name));
      else if (option === undefined) complain(at, unknownConfigKey(name, closest(name, [...byName.keys()])));
      else if (value === null) continue;
      else if (option.read(value) === undefined)
        complain(at, invalidConfig(`\`${name}\` must be ${option.expected}`));
      else config.set(name, value);
    }
  } else if (contents !== null && !(isScalar(contents) && contents.value === null)) {
    complain(contents.range[0], invalidConfig("expected lines of the form `key: value`"));
  }
  return { config, diagnostics };
}
