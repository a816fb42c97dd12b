/** ActiveSupport's macros, which need nothing but their arguments. */
import type { Handlers } from "../../../collect/macro-hooks";
import { defineMethod, defineSingletonMethod } from "../../../collect/macros/define-method";
import { byAccess } from "../../../collect/macros/invocation";
import { attrInternal } from "./attr-internal";
import { classAttribute } from "./class-attribute";
import { delegate, delegateMissingTo } from "./delegate";
import { moduleAttribute } from "./module-attribute";
import { withOptions } from "./with-options";

export const SUPPORT_MACROS: Handlers = {
  delegate,
  delegate_missing_to: delegateMissingTo,
  class_attribute: classAttribute,
  ...byAccess("mattr", moduleAttribute),
  ...byAccess("cattr", moduleAttribute),
  ...byAccess("thread_mattr", moduleAttribute),
  ...byAccess("thread_cattr", moduleAttribute),
  attr_internal: attrInternal("accessor"),
  ...byAccess("attr_internal", attrInternal),
  redefine_method: defineMethod,
  redefine_singleton_method: defineSingletonMethod,
  with_options: withOptions,
};
