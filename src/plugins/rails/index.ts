import { spelt } from "../../collect/macros/invocation";
import type { ProjectFile } from "../../options";
import type { Plugin } from "../plugin";
import { addActions, controllersOf } from "./actions";
import { ControllerVariables } from "./actions/before-action";
import { CALLBACK_MACROS } from "./actions/callbacks";
import { ROUTE_FILES } from "./actions/routes";
import { Application, Statements } from "./application";
import { addAssumptions } from "./assumptions";
import { autoloadFolders, definingFiles } from "./config/autoload";
import { APPLICATION_FILE, INITIALIZERS, readConfig } from "./config/settings";
import { parseFile } from "./config/syntax";
import { addDeviseModules } from "./devise";
import { typeMirrors } from "./mirrors";
import { addModels, MODEL_MACROS } from "./models";
import { hasMany } from "./models/associations";
import { settingReaders } from "./models/models";
import { oneRecord } from "./models/queries";
import { SCHEMA_FILES } from "./models/schema";
import { addSupplements } from "./supplements";
import { SUPPORT_MACROS } from "./support";
import { aliasAttribute } from "./support/alias-attribute";
import { classMethods, concerning } from "./support/concern";
import { Concerns } from "./support/concern-includers";
import { editText, ITERATORS } from "./support/core-extensions";
import { addCurrentAttributes } from "./support/current-attributes";
import { addDeclaredClassMethods } from "./support/declared-concerns";

/** A class registers these, and its instances run them. */
const CALLBACK = /^(?:(?:before|after|around)_|(?:before|after|validate|scope|set_callback)$)/;

export const rails: Plugin = {
  name: "rails",
  fileMacros: { class_methods: classMethods, ...spelt(["concerning", "concern"], concerning) },
  macroHomes: /^::(?:Active(?:Support|Model|Record|Storage)|AbstractController|ActionText)::/,
  changesSelf: (name, onOwnClass) =>
    /^redefine_(?:singleton_)?method$/.test(name) || (onOwnClass && CALLBACK.test(name)),
  blockRunners: ["silence_warnings", "suppress"],
  iterators: ITERATORS,
  answersOfNil: new Map([
    ["present?", false],
    ["blank?", true],
  ]),
  callResult: oneRecord,
  projectFiles: [...SCHEMA_FILES, APPLICATION_FILE, INITIALIZERS, ...ROUTE_FILES],
  defaultSources(files) {
    const { folders, diagnostics } = autoloadFolders(files);
    return { paths: [...folders, ...definingFiles(files)], diagnostics };
  },
  forProject,
};

function forProject(files: readonly ProjectFile[]): Partial<Plugin> {
  const config = readConfig(files);
  const statements = new Statements();
  let concerns: Concerns | undefined;
  let app: Application | undefined;
  let variables: ControllerVariables | undefined;
  return {
    macros: {
      ...SUPPORT_MACROS,
      ...spelt(
        [...MODEL_MACROS, ...CALLBACK_MACROS, "helper_method", "identified_by", "devise", "engine_name"],
        statements.note,
      ),
      ...spelt(["has_many", "has_and_belongs_to_many"], hasMany(statements, config.inflector)),
      alias_attribute: aliasAttribute(statements.note),
      ...settingReaders(statements, config),
    },
    editText: (text, name, args) => editText(config.inflector, text, name, args),
    mixinRules: (project) => (concerns = new Concerns(project)),
    addMembers(assembly) {
      app = new Application(assembly, files, config, statements);
      for (const source of config.unparsed) parseFile(source, assembly.project);
      if (files.length > 0) addSupplements(app);
      addModels(app);
      addDeviseModules(app);
      addActions(app);
      addCurrentAttributes(app);
      addDeclaredClassMethods(app);
      variables = new ControllerVariables(app, controllersOf(app));
    },
    setsBeforeRead: ({ name, side }, variable) =>
      side === "instance" && !!variables?.isSetBeforeRead(name, variable),
    afterInference(project) {
      typeMirrors(project, app?.mirrors ?? []);
      variables?.dropGuardedNil();
      concerns?.typeBlocks();
      if (app && files.some(({ name }) => name === APPLICATION_FILE)) addAssumptions(app);
    },
  };
}
