module Shop
  class Product < ApplicationRecord
    self.primary_key = "code"

    attribute :price, PenceType.new
    enum :size, %i[small large].index_with(&:to_s)
    composed_of :address, mapping: { street: :street }, allow_nil: true
    has_many :stock_levels, foreign_key: :code

    typed_store :limits, coder: JSON do |store|
      store.integer :per_order, default: 1, null: false
      store.string :regions, array: true
      store.boolean :seasonal
    end
  end
end
