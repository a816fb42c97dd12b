module Archivable
  extend ActiveSupport::Concern

  included do
    scope :archived, -> { where.not(archived_at: nil) }
    class_attribute :retention, instance_writer: false, default: 30

    def archived? = !archived_at.nil?
  end

  class_methods do
    def archive_label = "archived #{name}"
  end
end
