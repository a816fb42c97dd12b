class OAuthGrant < ApplicationRecord
  include Trimmed

  delegated_type :subject, types: %w[Post Billing::Invoice]
  has_secure_token :secret
  has_secure_password validations: false
  validates :scope, confirmation: true
  validates :terms, acceptance: true
end
