require "strscan"

module Shop
  class Cart
    def add(item, count = 1) = 1
    def total = 0
    def secret = :hidden
    def label(text) = text
    def cents = Coins.new.cents
    def code = StringScanner.new("a1").check_until(/\d/)
  end
end
