require "logger"

module Shop
  # What a customer has picked.
  class Cart
    attr_accessor :owner

    def add(item, count = 1) = 1

    def total = 0

    def clear = nil

    # The number of lines.
    def size = 0
  end
end
