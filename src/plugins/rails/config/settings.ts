/**
 * The settings of `config/application.rb` and the initializers that change what Rails defines.
 *
 *     config.load_defaults 7.2
 *     belongs_to :author                def author: () -> Author
 */
import type { ProjectFile } from "../../../options";
import type { CallNode } from "../../../ruby/ast";
import { decodeText } from "../../../text/decode";
import { Inflector } from "./inflections";
import { nodesIn, parseFile, textsIn } from "./syntax";

export const APPLICATION_FILE = "config/application.rb";
export const INITIALIZERS = "config/initializers/*.rb";

export interface Config {
  inflector: Inflector;
  /** The version of Rails whose defaults are loaded, or 0. Rails itself is no older. */
  defaults: number;
  belongsToIsRequired: boolean;
  apiOnly: boolean;
  /** The settings of `TEXTS`, by name. */
  texts: Map<string, string>;
}

/** Most initializers have none of these words, and are not parsed. */
const RELEVANT = /load_defaults|inflections|belongs_to_required|api_only|table_name_|Devise/;
/** Those for all models, and Devise's. */
const TEXTS = /^(?:table_name_(?:prefix|suffix)|parent_controller|unlock_strategy)=$/;

export function isConfig({ name }: ProjectFile): boolean {
  return name === APPLICATION_FILE || name.startsWith("config/initializers/");
}

export function readConfig(files: readonly ProjectFile[]): Config {
  const inflector = new Inflector();
  const config = {
    inflector,
    defaults: 0,
    belongsToIsRequired: false,
    apiOnly: false,
    texts: new Map(),
  };
  for (const source of files) {
    if (!isConfig(source) || !RELEVANT.test(decodeText(source.content).text)) continue;
    const { file, body } = parseFile(source);
    for (const node of nodesIn(body)) if (node.kind === "call") apply(node, file.text, config);
  }
  return config;
}

function apply(call: CallNode, text: string, config: Config): void {
  const { name, args, block } = call;
  const isOn = args[0]?.kind === "true";
  const [first] = textsIn(args);
  if (name === "load_defaults") {
    // One that is not written out is the version that runs.
    config.defaults = Number(/\d+\.\d+/.exec(text.slice(call.at, call.end))?.[0] ?? 7.1);
    config.belongsToIsRequired = true;
  } else if (name === "belongs_to_required_by_default=") config.belongsToIsRequired = isOn;
  else if (name === "api_only=") config.apiOnly = isOn;
  else if (TEXTS.test(name) && first !== undefined) config.texts.set(name.slice(0, -1), first);
  else if (name === "inflections" && (first ?? "en") === "en" && block?.kind === "block") {
    for (const node of nodesIn(block.body))
      if (node.kind === "call")
        config.inflector.learn(node.name, textsIn(node.args), text.slice(node.at, node.end));
  }
}
