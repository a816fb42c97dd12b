module Discussable
  extend ActiveSupport::Concern
  include Archivable

  included do
    has_many :comments, as: :subject
  end
end
