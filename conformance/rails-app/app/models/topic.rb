class Topic < ApplicationRecord
  has_many :tickets
end
