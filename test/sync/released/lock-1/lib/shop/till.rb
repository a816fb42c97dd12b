module Shop
  class Till
    def open? = true
  end
end
