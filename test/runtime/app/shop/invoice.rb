module Shop
  class Invoice
    def number = 7
  end
end
