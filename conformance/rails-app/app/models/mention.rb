class Mention < ApplicationRecord
  self.only_columns = %w[id post_id topic_slug noted_at]
  self.skip_time_zone_conversion_for_attributes = [:noted_at]

  belongs_to :post
  belongs_to :topic, foreign_key: :topic_slug, primary_key: :slug
end
