class Kennel < AnimalsRecord
  self.primary_key = "code"
end
