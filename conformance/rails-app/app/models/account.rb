class Account < ApplicationRecord
  devise :database_authenticatable, :registerable, :recoverable, :confirmable, :lockable

  before_create :skip_confirmation!

  def self.named(email) = Account.find_by_email(email) || Account.find_by_id_and_email!(1, email)
end
