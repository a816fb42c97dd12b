class AnimalsRecord < ApplicationRecord
  self.abstract_class = true
  self.primary_key = "breed" # Its heirs ask their tables all the same.
  connects_to database: { writing: :animals }
end
