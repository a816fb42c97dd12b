class Ticket < ApplicationRecord
  alias_attribute :number, :id

  def self.opening = find([1, 7])
  def self.by_param = find("1_7".split("_"))
end
