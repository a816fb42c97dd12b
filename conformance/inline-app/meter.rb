# One of each thing that the inline parser of rbs declares, misreads or cannot see.
require "forwardable"

module Metering
  module Scale
    module_function

    def factor = 10
  end

  Reading = Struct.new(:value) do
    def zero? = value == 0
  end

  class Meter
    extend Forwardable
    include Comparable

    LIMIT = 3
    Units = Scale

    attr_reader :name
    attr_accessor :low, :high

    def_delegators :@values, :size, :empty?

    def initialize
      @name = "meter"
      @values = [1]
      @count = 0
    end

    def read = @values.first
    alias current read

    define_method(:twin) { Meter.new }
    define_method(:last) { Reading.new(1) }

    class << self
      def build = new
    end
  end
end
