class Post < ApplicationRecord
  include Discussable

  AUDIENCES = { everyone: "all", "paying readers": "paid" }.freeze

  belongs_to :author, class_name: "Person", optional: true
  has_many :revisions do
    def label = "revisions"
  end
  accepts_nested_attributes_for :revisions
  has_one_attached :cover
  has_many_attached :photos
  has_rich_text :summary
  has_and_belongs_to_many :categories
  has_many :mentions
  has_many :topics, through: :mentions
  enum :status, %i[draft published]
  enum :audience, AUDIENCES, prefix: :for, scopes: false
  enum :tone, { calm: 0, urgent: 1 }, suffix: true
  attribute :title, default: "untitled"
  attribute :reviewed_on, :date
  scope :titled, ->(title, limit: 5) { where(title: title).limit(limit) }
  scope :ranked, -> { published.order(:score) }
  scope :latest_three, -> { ranked.last(3) }

  def self.best = ranked.first
  def self.top_score = best&.score

  def title = super.strip
  def revision_count = revisions.where.not(body: nil).count
end
