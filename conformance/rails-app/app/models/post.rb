class Post < ApplicationRecord
  include Discussable

  AUDIENCES = { everyone: "all", "paying readers": "paid" }.freeze

  belongs_to :author, class_name: "Person", optional: true
  has_many :revisions
  has_and_belongs_to_many :categories
  enum :status, %i[draft published]
  enum :audience, AUDIENCES, prefix: :for, scopes: false
  enum tone: { calm: 0, urgent: 1 }, _suffix: true
  attribute :title, default: "untitled"
  attribute :reviewed_on, :date
  scope :titled, ->(title, limit: 5) { where(title: title).limit(limit) }
end
