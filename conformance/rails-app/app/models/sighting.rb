class Sighting < AnimalsRecord
  self.primary_key = "rowid"

  attribute :rowid, :integer
end
