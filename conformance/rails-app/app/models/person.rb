class Person < ApplicationRecord
  self.ignored_columns += ["legacy_code"]

  scope :verified, -> { where(verified: true) }

  has_one :profile
  with_options foreign_key: :author_id do
    has_many :posts
  end
  has_many :categories, through: :posts
  store :settings, accessors: %i[theme], prefix: true, coder: JSON
  store_accessor :settings, :locale
  serialize :nicknames, type: Array, coder: JSON
  alias_attribute :full_name, :name
  delegate :wakes_at, to: :profile, prefix: true, allow_nil: true
  mattr_accessor :registry, instance_writer: false
  thread_mattr_accessor :current
  attr_internal :visit
end
