/**
 * The little of Rails's own interface that our signatures rest on, for a project with no signatures of Rails.
 * The names are those of ruby/gem_rbs_collection, so installing that changes no model's signature.
 */
export const each = (names: string, type: string): string =>
  names
    .split(/\s+/)
    .map((name) => `def ${name}: ${type}`)
    .join("\n");

/** These give a relation of the same model. */
export const CHAINING = `all none default_scoped order reorder in_order_of limit offset distinct joins left_joins
  left_outer_joins includes preload eager_load references merge or and unscope rewhere reselect having lock readonly
  excluding without invert_where from with create_with strict_loading extending annotate`;

export function queries(relation: string): string {
  return `
    def where: () -> ::ActiveRecord::QueryMethods::WhereChain[${relation}] | (*untyped) -> ${relation}
    ${each(CHAINING, `(*untyped) -> ${relation}`)}
    def unscoped: () -> ${relation} | () { () -> untyped } -> untyped
    def select: () { (Model) -> boolish } -> ::Array[Model] | (*untyped) -> ${relation}
    def find: (PrimaryKey) -> Model | (::Array[untyped]) -> ::Array[Model] | (::String | ::Integer) -> Model
            | () { (Model) -> boolish } -> Model?
    ${each("find_by find_signed find_by_token_for", "(*untyped) -> Model?")}
    ${each("find_by! find_sole_by find_signed! find_by_token_for!", "(*untyped) -> Model")}
    ${each("first last take", "() -> Model? | (::Integer) -> ::Array[Model]")}
    ${each("first! last! take! sole", "() -> Model")}
    ${each(
      "find_or_create_by find_or_create_by! find_or_initialize_by create_or_find_by create_or_find_by!",
      "(untyped) ?{ (Model) -> void } -> Model",
    )}
    ${each("first_or_create first_or_create! first_or_initialize", "(?untyped) ?{ (Model) -> void } -> Model")}
    def find_each: (**untyped) { (Model) -> void } -> void | (**untyped) -> ::Enumerator[Model, untyped]
    def find_in_batches: (**untyped) { (::Array[Model]) -> void } -> void | (**untyped) -> untyped
    ${each("exists? any? none? one? many?", "(*untyped) ?{ (Model) -> boolish } -> bool")}
    def count: (?untyped) ?{ (Model) -> boolish } -> ::Integer
    def ids: () -> ::Array[PrimaryKey]
    def pluck: (*untyped) -> ::Array[untyped]
    ${each("update_all delete_all delete_by", "(*untyped) -> ::Integer")}
    ${each("destroy_all destroy_by", "(*untyped) -> ::Array[Model]")}
    ${each(
      "group in_batches pick sum minimum maximum average insert_all upsert_all",
      "(*untyped) ?{ (?) -> untyped } -> untyped",
    )}`;
}

/** For a class that is no one model, as in a concern's `included` block. */
export const ANY_SCOPE = "def self.scope: (::Symbol, ^(?) [self: ::ActiveRecord::Relation] -> void) -> void";

export const MODELS = `
  module ActiveRecord end
  module ActiveRecord::Associations end
  module ActiveRecord::QueryMethods end
  module ActiveSupport end
  class ActiveRecord::Base
    def initialize: (?untyped) ?{ (self) -> void } -> void
    ${each("self.transaction transaction", "(**untyped) { (?) -> untyped } -> untyped")}
    ${each("save update valid? invalid? new_record? persisted? destroyed? changed?", "(*untyped) -> bool")}
    ${each("save! update! destroy destroy! touch errors", "(*untyped) -> untyped")}
    def reload: (*untyped) -> self
    ${ANY_SCOPE}
  end
  module ActiveRecord::Base::ClassMethods[Model, Relation, PrimaryKey]
    def scope: (::Symbol, ^(?) [self: Relation] -> void) -> void
    ${queries("Relation")}
  end
  class ActiveRecord::Relation
    include ::ActiveRecord::Relation::Methods[untyped, untyped]
    ${each("size length", "() -> ::Integer")}
    def empty?: () -> bool
    ${each("load reload", "() -> self")}
  end
  module ActiveRecord::Relation::Methods[Model, PrimaryKey]
    def each: () { (Model) -> void } -> void
    def reverse_order: () -> self
    ${queries("self")}
  end
  class ActiveRecord::Associations::CollectionProxy < ::ActiveRecord::Relation
    ${each("<< push delete destroy clear", "(*untyped) -> untyped")}
  end
  class ActiveRecord::QueryMethods::WhereChain[Relation]
    ${each("not missing associated", "(*untyped) -> Relation")}
  end
  class ActiveSupport::TimeWithZone < ::Time end
  class ActiveSupport::HashWithIndifferentAccess[K, V] < ::Hash[K, V]
    def []: (untyped) -> V?
    def []=: (untyped, V) -> V
    def fetch: (untyped) -> V | (untyped, ?untyped) ?{ (untyped) -> untyped } -> untyped
    def key?: (untyped) -> bool
  end`;

/** One attachment passes these on to its blob. */
export const OF_BLOB = `blob filename content_type byte_size key signed_id url download open analyze image? video? audio?
  variant variable? preview previewable? representation representable?`;

const attached = (name: string, more = ""): string => `
  class ActiveStorage::Attached::${name} < ::ActiveStorage::Attached
    def attached?: () -> bool
    ${each(`attach detach purge purge_later ${more}`.trim(), "(?) -> untyped")}
  end`;

export const ATTACHMENTS = `
  module ActiveStorage end
  class ActiveStorage::Attached end
  ${attached("One", OF_BLOB)}
  ${attached("Many")}`;

export const MAILERS = `
  module ActionMailer end
  class ActionMailer::MessageDelivery
    ${each("deliver_now deliver_now! deliver_later deliver_later! message", "(*untyped) -> untyped")}
  end`;
