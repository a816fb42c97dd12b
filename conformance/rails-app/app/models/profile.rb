class Profile < ApplicationRecord
  self.time_zone_aware_types = [:datetime]

  belongs_to :person
  has_many :writings, through: :person, source: :posts
end
