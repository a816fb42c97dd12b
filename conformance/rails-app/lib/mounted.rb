module Forum
  class Engine < Rails::Engine
    config.root = __dir__
  end
end

module Wiki
  class Engine < Rails::Engine
    engine_name "handbook"
    config.root = __dir__
  end
end

class StatusPage
  def self.call(_env) = [200, {}, []]
end

module Echo
  def self.call(_env) = [200, {}, []]
end
