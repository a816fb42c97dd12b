/** Additions to the signatures of ActiveRecord, ActiveModel and ActiveStorage. */
import { ANY_SCOPE, each, OF_BLOB, queries } from "../stand-ins";
import { also, CALLBACK, CALLBACK_MACRO, onClass, open, type Since } from "./phrases";
import { LOGGER } from "./support";

const IN_BATCHES = also("in_batches", "(**untyped) -> untyped");

const LOADING = `
  ${also("load reload", "() -> self")}
  ${also("size", "() -> ::Integer")}
  ${also("empty?", "() -> bool")}`;

export const models = (since: Since): string => `
  class ActiveRecord::Base
    ${each("previously_new_record? previously_persisted? strict_loading?", "() -> bool")}
    ${also("attributes", "() -> ::Hash[::String, untyped]")}
    ${also("attribute_names changed self.attribute_names self.column_names self.ignored_columns", "() -> ::Array[::String]")}
    ${also("new_record? persisted? destroyed? changed?", "() -> bool")}
    ${also("changes saved_changes previous_changes", "() -> ::Hash[untyped, untyped]")}
    ${also("cache_key cache_key_with_version self.table_name self.quoted_table_name", "() -> ::String")}
    ${also("logger self.logger", `() -> ${LOGGER}`)}
    ${ANY_SCOPE} | ...
    def signed_id: (**untyped) -> ::String
    ${open("model_name update_attribute! type_for_attribute attribute_previously_was strict_loading!")}
    ${also("[]", "(::String) -> untyped")}
    ${also("[]=", "(::String, untyped) -> untyped")}
    ${also(onClass("validate after_create_commit after_update_commit after_destroy_commit after_save_commit"), `(*untyped) ${CALLBACK} -> void`)}
    ${also("self.has_many", "(*untyped) { (?) -> void } -> void")}
    ${also(onClass("has_one_attached has_many_attached"), "(*untyped) ?{ (?) -> void } -> void")}
    ${also(onClass("default_scope"), "(*untyped) ?{ () -> untyped } -> void")}
    ${also(onClass("has_secure_password has_secure_token"), "(*untyped) -> void")}
    ${also(onClass("upsert upsert_all insert insert_all"), "(untyped, **untyped) -> untyped")}
    ${open(
      onClass(`delegated_type normalizes generates_token_for encrypts query_constraints update!
        strict_loading_by_default= connection_db_config define_model_callbacks validates_acceptance_of
        validates_comparison_of validates_confirmation_of validates_exclusion_of validates_format_of
        validates_inclusion_of validates_numericality_of`),
    )}
    ${since(7.2, open(onClass("with_connection lease_connection current_transaction")))}
  end
  module ActiveRecord::Base::ClassMethods[Model, Relation, PrimaryKey]
    ${queries("Relation")}
    ${IN_BATCHES}
  end
  module ActiveRecord::Relation::Methods[Model, PrimaryKey]
    ${queries("self")}
    ${IN_BATCHES}
  end
  class ActiveRecord::Relation
    ${LOADING}
    ${also("to_sql", "() -> ::String")}
    ${open("column_names sanitize_sql_like")}
    def length: () -> ::Integer
    ${open("[] & + - | index join reverse rotate sample shuffle slice in_groups in_groups_of to_sentence transaction")}
  end
  class ActiveRecord::Associations::CollectionProxy
    ${LOADING}
  end
  module ActiveModel::Attributes
    ${also("attributes", "() -> ::Hash[::String, untyped]")}
    ${also("attribute_names", "() -> ::Array[::String]")}
  end
  module ActiveModel::Validations::Callbacks::ClassMethods
    ${also("before_validation after_validation", CALLBACK_MACRO)}
  end
  class ActiveModel::Errors
    ${also("[]", "(untyped) -> ::Array[::String]")}
    ${also("full_messages", "() -> ::Array[::String]")}
    ${open("attribute_names group_by_attribute import messages_for objects where")}
  end
  module ActiveModel::API
    def initialize: (?untyped attributes) -> void
  end
  class ActiveStorage::Attached::One
    ${open(OF_BLOB)}
  end
  class ActiveStorage::Attached::Many
    ${open("any? none? empty? count size first last each map find where")}
  end
  class ActiveStorage::Attachment
    ${open(OF_BLOB)}
  end
  class ActiveStorage::Blob
    ${open("service self.service")}
  end`;
