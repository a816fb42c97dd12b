class Comment < ApplicationRecord
  include Archivable

  self.table_name = "remarks"

  belongs_to :subject, polymorphic: true, optional: true
end
