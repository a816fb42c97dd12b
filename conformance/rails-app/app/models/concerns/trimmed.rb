module Trimmed
  extend ActiveSupport::Concern

  RETIRED = %w[old_scope].freeze

  included { self.ignored_columns += RETIRED }
end
