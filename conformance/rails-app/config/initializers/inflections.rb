ActiveSupport::Inflector.inflections(:en) do |inflect|
  inflect.acronym "OAuth"
  inflect.irregular "cactus", "cacti"
  inflect.uncountable %w[feedback]
  inflect.plural(/(criteri)on\z/i, '\1a')
  inflect.singular(/(criteri)a\z/i, '\1on')
end
