/**
 * Macros that run a block or a lambda with an instance as `self`. Signatures that `gems` generates cannot tell, and
 * lack the macros that Rails defines by computed names.
 *
 *     before_save -> { self.slug = title }, if: -> { title_changed? }
 */
import type { Project } from "../../../model/project";
import { callsIn } from "../calls";
import { also, CALLBACK, CALLBACK_MACRO, HANDLER, onClass } from "./phrases";

const product = (prefixes: string, names: string): string =>
  prefixes
    .split(" ")
    .flatMap((prefix) => names.split(" ").map((name) => `${prefix}_${name}`))
    .join(" ");

const WHEN = "before around after";
const ACTIONS = product(WHEN, "action");
const CONDITION = `${HANDLER} | ::Array[${HANDLER}]`;

/** The second overload is for callback objects, and whatever else Rails takes. */
const HANDLING = `(*${HANDLER}, ?if: ${CONDITION}, ?unless: ${CONDITION}, **untyped) ?${CALLBACK} -> void
  | ${CALLBACK_MACRO}`;

const MACROS: Record<string, Record<string, string>> = {
  "class ActiveRecord::Base": {
    [onClass(`${product(WHEN, "save create update destroy")} before_commit generates_token_for
      ${product("after", "initialize find touch commit rollback create_commit update_commit destroy_commit save_commit")}`)]:
      HANDLING,
    "self.belongs_to": `(*untyped, default: ${HANDLER}, **untyped) -> void`,
  },
  "module ActiveModel::Validations::ClassMethods": { "validate validates validates!": HANDLING },
  "module ActiveModel::Validations::Callbacks::ClassMethods": {
    "before_validation after_validation": HANDLING,
  },
  "module AbstractController::Callbacks::ClassMethods": {
    [`${ACTIONS} ${product("prepend append skip", ACTIONS)}`]: HANDLING,
  },
  "class ActionController::Base": {
    [onClass(
      "layout etag protect_from_forgery skip_forgery_protection content_security_policy permissions_policy",
    )]: HANDLING,
    "self.allow_browser": `(block: ${HANDLER}, **untyped) -> void`,
  },
  "class ActiveJob::Base": { [onClass("queue_as queue_with_priority")]: HANDLING },
};

/** Those that the code calls, unless their signatures type a parameter, as the collection's do. */
export function calledWithHandlers(project: Project): string {
  const { sites } = callsIn(project);
  const isWanted = (owner: string, method: string): boolean => {
    const name = method.replace("self.", "");
    if (!sites.has(name)) return false;
    const found = project.findMethod(owner, name === method ? "instance" : "singleton", name);
    return !found?.declared?.overloads.some(({ params }) =>
      params?.some(({ type }) => type.kind !== "untyped"),
    );
  };
  return Object.entries(MACROS)
    .flatMap(([header, macros]) => [
      header,
      ...Object.entries(macros).flatMap(([names, type]) =>
        names
          .split(/\s+/)
          .filter((name) => isWanted(header.replace(/^\w+ /, "::"), name))
          .map((name) => also(name, type)),
      ),
      "end",
    ])
    .join("\n");
}
