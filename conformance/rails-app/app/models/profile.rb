class Profile < ApplicationRecord
  belongs_to :person
end
