/**
 *     has_secure_password             def password=: (String? value) -> void
 *                                     def authenticate: (untyped password) -> (self | false)
 *     has_secure_token :invite        def regenerate_invite: () -> bool
 */
import { symbolValue } from "../../../collect/static-values";
import type { ModuleModel } from "../../../model/model";
import type { Application } from "../application";
import { includedMembers, Members, type Templates } from "../members";
import { ATTRIBUTE_METHODS } from "./attributes";

const READER = "() -> ::String?";
const WRITER = "(::String? value) -> void";
const AUTHENTICATE = "(untyped password) -> (self | false)";

const PASSWORD: Templates = {
  "%": READER,
  "%=": WRITER,
  "%_confirmation": READER,
  "%_confirmation=": WRITER,
  "%_challenge": READER,
  "%_challenge=": WRITER,
  "%_salt": READER,
  "authenticate_%": AUTHENTICATE,
};

/** Since Rails 8.0. */
const RESET_TOKEN: Templates = {
  "%_reset_token": "() -> ::String",
  "self.find_by_%_reset_token": "(untyped token) -> instance?",
  "self.find_by_%_reset_token!": "(untyped token) -> instance",
};

/** Since Rails 8.1. It gives whatever `expires_in` was given. */
const RESET_EXPIRY: Templates = { "%_reset_token_expires_in": "() -> untyped" };

export function addSecrets(app: Application, module: ModuleModel, isModel: boolean): void {
  for (const statement of app.statements.of(module, "has_secure_password")) {
    const { args, options, site } = statement;
    for (const name of app.namesIn([args[0] ?? symbolValue("password")], statement)) {
      const templates = name === "password" ? { ...PASSWORD, authenticate: AUTHENTICATE } : PASSWORD;
      includedMembers(app, module, ATTRIBUTE_METHODS, { site }).computed.add(templates, name);
      const { version } = app.config;
      if (isModel && version >= 8 && options.flag("reset_token", true))
        new Members(app, module, { site }).add({ ...RESET_TOKEN, ...(version >= 8.1 && RESET_EXPIRY) }, name);
    }
  }
  for (const statement of isModel ? app.statements.of(module, "has_secure_token") : []) {
    for (const name of app.namesIn([statement.args[0] ?? symbolValue("token")], statement))
      new Members(app, module, statement).add({ "regenerate_%": "() -> bool" }, name);
  }
}
