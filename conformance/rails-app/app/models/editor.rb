class Editor < Person
  attribute :shift, :integer, default: 1
end
