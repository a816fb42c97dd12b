class Address
  attr_reader :street

  def initialize(street) = @street = street
end
