# frozen_string_literal: true

# Overrides nearly every method of the core classes, and prints those that were called while the project's code ran.
require "./lib/shop"

calls = []
push = Array.instance_method(:push)
watching = false
[Array, Hash, String, Symbol, Regexp, Module, Class, Kernel, Binding, File.singleton_class, IO.singleton_class].each do |mod|
  names = mod.instance_methods(false) - %i[new allocate object_id class_eval module_eval]
  names.each do |name|
    original = mod.instance_method(name)
    label = "#{mod}##{name}"
    mod.define_method(name) do |*args, **options, &block|
      push.bind_call(calls, label) if watching
      original.bind_call(self, *args, **options, &block)
    end
  end
end
value = { a: [Shop::Item.new("a"), Set[1], Class.new(Shop::Item).new("b")] }
watching = true
Shop::Ways.patched(value) { |given| given }
watching = false
# Ruby itself asks these while it opens a file.
puts calls.uniq - %w[Hash#default Kernel#respond_to?]
