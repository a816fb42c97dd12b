class Current < ActiveSupport::CurrentAttributes
  attribute :person

  def signed_in? = !person.nil?
end
