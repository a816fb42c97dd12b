module Billing
  class Invoice < ApplicationRecord
    belongs_to :payer, class_name: "::Person"
  end
end
