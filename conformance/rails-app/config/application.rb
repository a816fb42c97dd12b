require "rails"
%w[active_model/railtie active_record/railtie active_job/railtie action_controller/railtie action_mailer/railtie
   action_view/railtie active_storage/engine action_text/engine].each { require _1 }
require "activerecord-typedstore"
require "devise"
require "sidekiq"
require "tmpdir"
require_relative "../lib/shop/engine"
require_relative "../lib/mounted"

module Journal
  PAGE_SIZE = 20

  def self.motto = "Write it down"

  class Application < Rails::Application
    config.load_defaults 8.1
    config.root = File.expand_path("..", __dir__)
    config.autoload_paths << Rails.root.join("extras")

    config.eager_load = false
    config.logger = Logger.new(nil)
    config.secret_key_base = "for samples only"
    config.active_support.report_deprecations = false
    config.active_job.queue_adapter = :test
    config.active_storage.draw_routes = false
    config.active_storage.service = :disk
    config.active_storage.service_configurations = { disk: { service: "Disk", root: Dir.tmpdir } }
  end
end
