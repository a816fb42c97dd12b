class Entry < ApplicationRecord
  self.primary_key = "rowid"

  attribute :rowid, :integer
end
