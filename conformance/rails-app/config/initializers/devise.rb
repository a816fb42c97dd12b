Devise.setup do |config|
  require "devise/orm/active_record"
  config.secret_key = "for samples only"
end
