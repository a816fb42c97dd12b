module Shop
  class Legacy
    def run = 1
  end
end
