/**
 * The settings of `config/application.rb` and the initializers that change what Rails defines.
 *
 *     config.load_defaults 7.2
 *     belongs_to :author                def author: () -> Author
 */
import type { ProjectFile } from "../../../options";
import type { CallNode, Expr } from "../../../ruby/ast";
import { decodeText } from "../../../text/decode";
import type { SourceFile } from "../../../text/source";
import { Inflector } from "./inflections";
import { nodesIn, parseFile, textsIn } from "./syntax";

export const APPLICATION_FILE = "config/application.rb";
export const INITIALIZERS = "config/initializers/*.rb";

export interface Config {
  inflector: Inflector;
  /** Rails is no older than the defaults that are loaded, or than the one that dumped a schema. It is 0 without both. */
  version: number;
  belongsToIsRequired: boolean;
  apiOnly: boolean;
  /** The settings of `TEXTS`, by name. */
  texts: Map<string, string>;
  /** The settings of `OF_MODELS`, by name, which hold for each model that does not have its own. */
  ofModels: Map<string, { file: SourceFile; value: Expr }>;
  /** The files with settings that do not parse. */
  unparsed: ProjectFile[];
}

/** Most initializers have none of these words, and are not parsed. */
const RELEVANT =
  /load_defaults|inflections|belongs_to_required|api_only|table_name|schema_format|time_zone_|Devise/;
/** Those for all models, and Devise's. */
const TEXTS = /^(?:table_name_(?:prefix|suffix)|schema_format|parent_controller|unlock_strategy)=$/;
const OF_MODELS =
  /^(?:pluralize_table_names|time_zone_aware_(?:attributes|types)|skip_time_zone_conversion_for_attributes)=$/;
/** A setting of any other class, such as one gem's model, does not hold for the application. */
const HOLDERS = /^(?:::)?(?:ActiveRecord|ApplicationRecord|Devise)\b/;

export function isConfig({ name }: ProjectFile): boolean {
  return name === APPLICATION_FILE || name.startsWith("config/initializers/");
}

export function readConfig(files: readonly ProjectFile[]): Config {
  const inflector = new Inflector();
  const config: Config = {
    inflector,
    version: 0,
    belongsToIsRequired: false,
    apiOnly: false,
    texts: new Map(),
    ofModels: new Map(),
    unparsed: [],
  };
  for (const source of files) {
    const { text } = decodeText(source.content);
    config.version = Math.max(
      config.version,
      Number(/^ActiveRecord::Schema\[(\d+\.\d+)\]/m.exec(text)?.[1] ?? 0),
    );
    if (!isConfig(source) || !(source.name === APPLICATION_FILE || RELEVANT.test(text))) continue;
    const { file, body, diagnostics } = parseFile(source);
    if (diagnostics.some(({ severity }) => severity === "error")) config.unparsed.push(source);
    for (const node of nodesIn(body)) if (node.kind === "call") apply(node, file, config);
  }
  return config;
}

function apply(call: CallNode, file: SourceFile, config: Config): void {
  const { text } = file;
  const { name, receiver, args, block } = call;
  if (call.assigns && receiver?.kind === "constant" && !HOLDERS.test(receiver.path)) return;
  const isOn = args[0]?.kind === "true";
  const [first] = textsIn(args);
  if (name === "load_defaults") {
    // One that is not written out is the version that runs.
    const defaults = Number(/\d+\.\d+/.exec(text.slice(call.at, call.end))?.[0] ?? 7.1);
    config.version = Math.max(config.version, defaults);
    config.belongsToIsRequired = true;
  } else if (name === "belongs_to_required_by_default=") config.belongsToIsRequired = isOn;
  else if (name === "api_only=") config.apiOnly = isOn;
  else if (TEXTS.test(name) && first !== undefined) config.texts.set(name.slice(0, -1), first);
  else if (OF_MODELS.test(name) && args[0]) config.ofModels.set(name.slice(0, -1), { file, value: args[0] });
  else if (name === "inflections" && (first ?? "en") === "en" && block?.kind === "block") {
    for (const node of nodesIn(block.body))
      if (node.kind === "call")
        config.inflector.learn(node.name, textsIn(node.args), text.slice(node.at, node.end));
  }
}
