module Shop
  class Legacy
    def old = 1
  end
end
