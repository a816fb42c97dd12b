/**
 *     devise :database_authenticatable        include Devise::Models::DatabaseAuthenticatable
 *     devise_for :users                       def new_user_session_path: (*untyped) -> String
 *                                             def current_user: () -> untyped
 */
import type { Options } from "../../collect/macros/invocation";
import { elementsOf, joinedElements, type StaticValue, textOf } from "../../collect/static-values";
import { findModule } from "../../environment/declared";
import type { ModuleModel } from "../../model/model";
import { named } from "../../rbs/types";
import type { Application } from "./application";
import { generatedModule, includedMembers, Members, mixIn, type Templates } from "./members";
import { ATTRIBUTE_METHODS } from "./models/attributes";
import { each } from "./stand-ins";

/** By the module that brings them: the resource, and the words that go before its routes' names. */
const ROUTES = new Map([
  ["database_authenticatable", { resource: "session", actions: ["", "new_", "destroy_"] }],
  ["recoverable", { resource: "password", actions: ["", "new_", "edit_"] }],
  ["registerable", { resource: "registration", actions: ["", "new_", "edit_", "cancel_"] }],
  ["confirmable", { resource: "confirmation", actions: ["", "new_"] }],
  ["lockable", { resource: "unlock", actions: ["", "new_"] }],
]);

/** The record is untyped, since it is nil only where no callback has demanded it, and RBS cannot say where that is. */
export const SESSION_READERS: Templates = {
  "current_%": "() -> untyped",
  "%_signed_in?": "() -> bool",
  "%_session": "() -> untyped",
};

const PASSWORDS: Templates = {
  password: "() -> untyped",
  "password=": "(untyped value) -> void",
  password_confirmation: "() -> untyped",
  "password_confirmation=": "(untyped value) -> void",
  current_password: "() -> untyped",
  "valid_password?": "(untyped password) -> bool",
};

const CONTROLLER = "::DeviseController";
const OF_CONTROLLER = `resource resource= resource_name resource_class resource_params devise_mapping signed_in_resource
  set_flash_message set_flash_message! set_minimum_password_length clean_up_passwords successfully_sent?
  respond_with respond_with_navigational`;

const wordsIn = (value: StaticValue | undefined): string[] =>
  value ? elementsOf(value).flatMap((element) => textOf(element) ?? []) : [];

function modulesOf(app: Application, model: ModuleModel, inherited: boolean): string[] {
  const statements = inherited
    ? app.inheritedStatements(model, "devise")
    : app.statements.of(model, "devise");
  return statements.flatMap(({ args }) => joinedElements(args).flatMap(wordsIn));
}

export function addDeviseModules(app: Application): void {
  for (const model of app.classes) {
    const modules = modulesOf(app, model, false).filter((name) => /^[a-z]\w*$/.test(name));
    if (modules.length === 0) continue;
    for (const name of ["authenticatable", ...modules])
      mixIn(app, model, "include", named(`::Devise::Models::${app.config.inflector.camelize(name)}`));
    if (modules.includes("database_authenticatable"))
      includedMembers(app, model, ATTRIBUTE_METHODS).add(PASSWORDS);
  }
  // Its superclass is computed from a setting, so signatures leave it out.
  const declared = findModule(app.project.environment, CONTROLLER);
  const parent = app.project.resolve(
    app.config.texts.get("parent_controller") ?? "ApplicationController",
    undefined,
  );
  if (declared?.kind !== "class" || declared.superclass || app.project.shapeOf(parent.name)?.kind !== "class")
    return;
  app.assembly.supplement(
    `class ${CONTROLLER.slice(2)} < ${parent.name} ${each(OF_CONTROLLER, "(?) -> untyped")} end`,
  );
}

/** What `devise_for` makes of one resource, within routes whose names start with `prefix`. */
export function mappingOf(
  app: Application,
  written: string,
  options: Options,
  prefix: string | undefined,
): { name: string; routes: string[] } {
  const { inflector, texts } = app.config;
  const as = options.text("as") ?? prefix;
  const name =
    options.text("singular") ??
    inflector.singularize((as ? `${as}_${written}` : written).replaceAll("/", "_"));
  const path = options.text("class_name") ?? inflector.camelize(inflector.singularize(written));
  const model = app.project.modules.get(`::${path.replace(/^::/, "")}`);
  if (!model) return { name, routes: [] };

  const setting = (key: string): StaticValue | undefined =>
    app
      .inheritedStatements(model, "devise")
      .findLast((each) => each.options.get(key))
      ?.options.get(key);
  const listed = (key: string): string[] =>
    wordsIn(options.get(key)).map((word) => inflector.singularize(word));
  const isDrawn = (resource: string): boolean =>
    options.get("only")
      ? listed("only").includes(resource)
      : options.text("skip") !== "all" && !listed("skip").includes(resource);
  const unlocksByMail = /^(?:both|email)$/.test(
    textOf(setting("unlock_strategy")) ?? texts.get("unlock_strategy") ?? "both",
  );

  const routes = modulesOf(app, model, true).flatMap((module) => {
    if (module === "omniauthable" && isDrawn("omniauth_callback")) {
      return wordsIn(setting("omniauth_providers")).flatMap((provider) =>
        ["authorize", "callback"].map((step) => `${name}_${provider}_omniauth_${step}`),
      );
    }
    const { resource = "", actions = [] } = ROUTES.get(module) ?? {};
    return isDrawn(resource) && (resource !== "unlock" || unlocksByMail)
      ? actions.map((action) => `${action}${name}_${resource}`)
      : [];
  });
  return { name, routes };
}

/** Devise puts them into Rails's own controller classes, so the application's first ones have them. */
export function addSessionHelpers(app: Application, controllers: readonly ModuleModel[]): void {
  const [first] = controllers;
  if (!first || app.deviseMappings.size === 0) return;
  const helpers = generatedModule(app, "::GeneratedDeviseHelpers", first.site);
  for (const name of app.deviseMappings)
    new Members(app, helpers).add(
      { ...SESSION_READERS, "authenticate_%!": "(?untyped options) -> untyped" },
      name,
    );
  for (const controller of controllers) {
    if (app.inherits(controller, helpers.name)) continue;
    for (const module of ["::Devise::Controllers::Helpers", helpers.name])
      mixIn(app, controller, "include", named(module));
  }
}
