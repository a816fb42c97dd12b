# frozen_string_literal: true

require "set"

# Each method is there for one thing that the recorder must get right. ../expected.observed has what it must find.
module Shop
  class Item
    attr_reader :name

    def initialize(name) = @name = name
  end

  module Priced; end

  Point = Struct.new(:x, :y) do
    def sum = x + y
  end

  Label = Struct.new(:text, :next)

  class Cart
    def initialize(owner, tags: Set.new)
      @owner = owner
      @tags = tags
      @items = []
    end

    def add(item, *notes, **options)
      @items << item
      self
    end
    alias << add

    def each_pair
      @items.each_with_index { |item, index| yield item, index }
    end

    def each_name(&block)
      @items.each { block.call(_1.name) }
      @items.size
    end

    def parse(text)
      Integer(text)
    end

    def try_parse(text)
      Integer(text)
    rescue ArgumentError
      nil
    end

    def thrown(tag)
      throw tag if tag == :done
      tag
    end

    def self.build(kind) = kind.new("nobody")

    class_eval "def evaluated(value) = value", __FILE__, __LINE__
  end

  class Menü
    def größe(maß) = maß
  end

  module Ways
    module_function

    def doubled(value) = nil
    def inherited_from(value) = nil
    def hostile(value) = nil
    def labelled(value) = nil
    def nested(value) = nil
    def threaded(value) = nil
    def forked(value) = nil
    def spawned(value) = nil
    def hot(value) = nil
    def numbered = yield(1, "a")
    def patched(value) = yield(value)
    def specified(value) = nil
    def parallel(value) = nil
    def interrupted(value) = nil
    def defining(value)
      def self.defined(value) = value
    end

    def deep(level) = deep(level + 1)
  end
end
