# frozen_string_literal: true

# Reads a JSON list of signature trees, each of `{ path => text }`, and prints a list of what keeps each from loading.
# `rbs validate` spends a second on core and the libraries. This builds them once, and validates only a tree's classes.
require "json"
require "rbs"

def load_libraries(names)
  loader = RBS::EnvironmentLoader.new
  names.each { loader.add(library: _1, version: nil) }
  RBS::DefinitionBuilder.new(env: RBS::Environment.from_loader(loader).resolve_type_names).tap do |builder|
    object = RBS::TypeName.parse("::Object")
    builder.build_instance(object)
    builder.build_singleton(object)
  end
end

LOADED = Hash.new { |loaded, names| loaded[names] = load_libraries(names) }

def validate(tree)
  libraries = tree.values.flat_map { _1[/\A# rbs libraries: (.*)/, 1]&.split || [] }.uniq.sort
  sources = tree.map { |name, content| RBS::Source::RBS.new(*RBS::Parser.parse_signature(RBS::Buffer.new(name: Pathname(name), content:))) }
  declarations = sources.flat_map(&:declarations)
  base = LOADED[libraries]
  # Reopening a class changes its entry, which later trees would share.
  base = load_libraries(libraries) if declarations.any? { base.env.class_decls.key?(_1.name.absolute!) }
  env = base.env.dup
  sources.each { env.add_source(_1) }
  env = env.resolve_type_names(only: declarations.to_set)

  own = env.class_decls.select { |_, entry| entry.each_decl.any? { tree.key?(_1.location&.name.to_s) } }
  builder = base.update(env:, except: own.keys, ancestor_builder: RBS::DefinitionBuilder::AncestorBuilder.new(env:))
  validator = RBS::Validator.new(env:)
  own.each_key do |name|
    [builder.build_instance(name), builder.build_singleton(name)].each do |definition|
      methods = definition.methods.values.select { _1.defined_in == name }
      methods.flat_map(&:method_types).each { |method| method.each_type { validator.validate_type(_1, context: nil) } }
    end
  end
  ""
rescue RBS::BaseError, RBS::EnvironmentLoader::UnknownLibraryError => error
  error.message
end

puts JSON.generate(JSON.parse($stdin.read).map { validate(_1) })
