class Profile < ApplicationRecord
  belongs_to :person
  has_many :writings, through: :person, source: :posts
end
