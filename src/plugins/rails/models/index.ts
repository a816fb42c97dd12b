/** Gives ActiveRecord's models, and the classes that use parts of ActiveModel, what their macros define. */
import type { Type } from "../../../rbs/ast";
import { named, UNTYPED } from "../../../rbs/types";
import { derived } from "../../../ruby/body-readings";
import type { Application } from "../application";
import { mixIn } from "../members";
import { MODELS } from "../stand-ins";
import { ASSOCIATION_MACROS, Associations } from "./associations";
import { addAttachments, ATTACHMENT_MACROS } from "./attachments";
import { addAttributes, ATTRIBUTE_MACROS, attributesOf } from "./attributes";
import { addCallbackMacros } from "./callbacks";
import { addAggregations } from "./composed-of";
import { addDelegatedTypes } from "./delegated-type";
import { addEnums } from "./enum";
import { addFinders, findersCalledIn } from "./finders";
import { findModels, type Model, SETTINGS } from "./models";
import { addCreation, addQueries } from "./queries";
import { addScopes, type Scope, scopesOf } from "./scopes";
import { addSecrets } from "./secrets";
import { addStores } from "./store";
import { addValidationAccessors, VALIDATION_MACROS } from "./validations";

export const MODEL_MACROS = [
  ...SETTINGS,
  ...ATTRIBUTE_MACROS,
  ...ASSOCIATION_MACROS,
  ...ATTACHMENT_MACROS,
  ...VALIDATION_MACROS,
  ..."scope store_accessor delegated_type composed_of has_secure_password has_secure_token".split(" "),
  "define_model_callbacks",
];

/** Rails includes it in every model as it boots. */
const GLOBAL_ID = "::GlobalID::Identification";

const ACTIVE_MODEL = ["Attributes", "Model", "API", "Validations", "SecurePassword"].map(
  (name) => `::ActiveModel::${name}`,
);

export function addModels(app: Application): void {
  const models = findModels(app);
  if (models.size > 0) app.assembly.standIn(MODELS);
  const attributes = new Map(
    [...models.values()].map((model) => [model, attributesOf(app, model.module, model)]),
  );
  const attributeOf = (model: Model, name = ""): Type => attributes.get(model)?.get(name)?.gives ?? UNTYPED;
  const associations = new Associations(app, models, attributeOf);
  const finders = models.size > 0 ? derived(() => findersCalledIn(app)) : [];
  const scopes = new Map<string, Scope[]>();

  for (const [model, own] of attributes) {
    const { module } = model;
    addAttributes(app, module, model, own);
    addStores(app, model);
    addAggregations(app, model, associations);
    addSecrets(app, module, true);
    associations.addTo(model);
    const inherited = scopes.get(module.superclass?.name ?? "") ?? [];
    const defined = [
      ...addEnums(app, model),
      ...addDelegatedTypes(app, model, associations),
      ...addAttachments(app, model, associations),
      ...scopesOf(app, model),
    ];
    scopes.set(module.name, [...inherited, ...defined]);
    addScopes(app, model, defined, inherited);
    addValidationAccessors(app, module);
    addCreation(app, model);
    addFinders(app, model, finders);
    if (app.declares(GLOBAL_ID) && !app.inherits(module, GLOBAL_ID))
      mixIn(app, module, "include", named(GLOBAL_ID));
    if (!model.isAbstract) addQueries(app, model, attributeOf(model, "id"));
  }
  for (const module of app.classes) {
    addCallbackMacros(app, module);
    if (models.has(module.name) || !app.inherits(module, ...ACTIVE_MODEL)) continue;
    if (app.inheritedStatements(module, "attribute").length > 0)
      addAttributes(app, module, undefined, attributesOf(app, module, undefined));
    addSecrets(app, module, false);
    addValidationAccessors(app, module);
  }
}
