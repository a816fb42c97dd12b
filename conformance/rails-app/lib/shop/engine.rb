module Shop
  class Engine < Rails::Engine
    isolate_namespace Shop
    config.root = __dir__
  end
end
