class PenceType < ActiveModel::Type::Value
  # @return [Integer, nil]
  def cast(value) = value&.to_i
end
