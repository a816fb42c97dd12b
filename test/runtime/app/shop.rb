require "forwardable"

class Record
  def self.column(name) = define_method(name) { |fallback = nil| fallback }

  def id = 1
end

# A small shop.
module Shop
  LIMIT = 10
  OPENED = Object.const_get(:Time).at(0)
  FIRST = Record.new
  autoload :Invoice, File.expand_path("shop/invoice", __dir__)

  module Priced
    def currency = :eur
  end

  # What a customer means to buy.
  class Cart < Record
    extend Forwardable
    include Shop.const_get("Priced".dup)

    def_delegators :@items, :size
    attr_reader :owner

    # @param owner [String] who pays
    def initialize(owner)
      @owner = owner
      @items = []
    end

    # The most that fits.
    def limit = LIMIT

    if RUBY_VERSION.start_with?("1.")
      def label(old, style) = 0
      def legacy = 0
    else
      def label = "cart"
    end

    ENV.fetch("SHOP_NO_SUCH_VARIABLE", "total tax").split.each { |name| column(name) }
    binding.eval("def evaluated(a, b = 1, *c, d, e:, f: 2, **g, &h); end")
    send(:alias_method, instance_methods(false).grep(/\Alab/).first.to_s.sub("l", "t"), :label)

    def audit = true
    private(*instance_methods(false).grep(/audit/))
  end

  Basket = const_get(constants.grep(/Car/).first)
  Point = Struct.new(:x, :y)
  const_set("Line".dup.reverse.reverse, Struct.new(*"sku-count".split("-").map(&:to_sym), keyword_init: true))

  def self.mixin
    Module.new do
      # Comes from a module with no name.
      def wrapped = "yes"
    end
  end

  def self.base
    Class.new(Record) do
      def middle = 1.5
    end
  end

  class Gift < base
    include Shop.mixin
  end

  class Masked
    class << self
      %i[name to_s ancestors instance_method instance_methods constants superclass hash ==].each do |name|
        define_method(name) { |*| raise "reflection was overridden" }
      end
    end

    def visible = nil
  end
end
