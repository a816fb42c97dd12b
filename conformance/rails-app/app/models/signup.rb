class Signup
  include ActiveModel::Model
  include ActiveModel::Attributes
  include ActiveModel::Dirty

  attribute :email, :string
  attribute :age, :integer
  attribute :agreed, :boolean
  alias_attribute :address, :email
  validates :email, confirmation: true

  def age = super || 18
end
