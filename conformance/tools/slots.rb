# frozen_string_literal: true

require "rbs"

# Lists the types in RBS declarations, one for each parameter, block, return value, attribute, variable and constant.
# Types are normalized, so that two generators agree wherever they differ only in spelling:
# names lose their namespaces, unions are sorted, and `untyped` type arguments are dropped.
class Slots
  D = RBS::AST::Declarations
  M = RBS::AST::Members
  T = RBS::Types
  PLAIN = { "NilClass" => "nil", "TrueClass" => "true", "FalseClass" => "false" }.freeze

  # "Foo#bar 0 return" => "String", where 0 counts overloads.
  attr_reader :types

  def self.read(path)
    files = File.directory?(path) ? Dir.glob("#{path}/**/*.rbs").sort : [path]
    new(files.flat_map { RBS::Parser.parse_signature(File.read(_1, encoding: "UTF-8")).last })
  end

  def initialize(declarations)
    @types = {}
    declarations.each { add(_1, "Object") }
  end

  private

  def child(owner, name) = name.absolute? || owner == "Object" ? name.to_s.delete_prefix("::") : "#{owner}::#{name}"

  def put(key, type) = @types[key] = spell(type)

  def add(node, owner)
    case node
    when D::Class, D::Module, D::Interface then add_module(node, child(owner, node.name))
    when D::Constant then put("#{child(owner, node.name)} constant", node.type)
    when D::TypeAlias then put("#{child(owner, node.name)} alias", node.type)
    when M::InstanceVariable, M::ClassVariable then put("#{owner} #{node.name}", node.type)
    when M::ClassInstanceVariable then put("#{owner} self.#{node.name}", node.type)
    when M::Mixin then add_arguments(owner, node)
    when M::MethodDefinition then keys(node, owner).each { add_method(node, _1) }
    when M::Attribute
      key = keys(node, owner).first
      put("#{key} 0 return", node.type) unless node.is_a?(M::AttrWriter)
      put("#{key}= 0 arg0", node.type) unless node.is_a?(M::AttrReader)
    end
  end

  def add_module(node, name)
    node.type_params.each_with_index { |param, index| @types["#{name} parameter#{index}"] = param.name.to_s }
    parents = node.is_a?(D::Class) ? [*node.super_class] : node.is_a?(D::Module) ? node.self_types : []
    parents.each { add_arguments(name, _1) }
    node.members.each { add(_1, name) }
  end

  def add_arguments(owner, parent)
    parent.args.each_with_index { |type, index| put("#{owner} < #{parent.name.name} #{index}", type) }
  end

  def keys(node, owner)
    { instance: ["#"], singleton: ["."], singleton_instance: ["#", "."] }.fetch(node.kind).map { "#{owner}#{_1}#{node.name}" }
  end

  def add_method(node, key)
    node.overloads.each_with_index do |overload, index|
      parts(overload.method_type.type).each { |part, type| put("#{key} #{index} #{part}", type) }
      block = overload.method_type.block or next
      parts(block.type).each { |part, type| put("#{key} #{index} block #{part}", type) }
    end
  end

  def parts(function)
    return { "return" => function.return_type } unless function.is_a?(T::Function)

    positionals = function.required_positionals + function.optional_positionals + function.trailing_positionals
    params = positionals.each_with_index.to_h { |param, index| ["arg#{index}", param] }
    params.update(function.required_keywords.merge(function.optional_keywords).transform_keys { "#{_1}:" })
    params.update({ "*" => function.rest_positionals, "**" => function.rest_keywords }.compact)
    params.transform_values(&:type).update("return" => function.return_type)
  end

  def spell(type)
    all = alternatives(type).uniq.sort
    all.include?("untyped") ? "untyped" : all.join(" | ")
  end

  def alternatives(type)
    case type
    when T::Union then type.types.flat_map { alternatives(_1) }
    when T::Optional then [*alternatives(type.type), "nil"]
    when T::Bases::Bool then %w[true false]
    when T::Bases::Any then ["untyped"]
    when T::Intersection then ["(#{type.types.map { spell(_1) }.join(" & ")})"]
    when T::Tuple then ["[#{type.types.map { spell(_1) }.join(", ")}]"]
    when T::Record then ["{#{type.all_fields.map { |key, (value, required)| "#{"?" unless required}#{key}: #{spell(value)}" }.join(", ")}}"]
    when T::Proc then ["^(#{parts(type.type).map { |part, inner| "#{part} #{spell(inner)}" }.join(", ")})"]
    when T::ClassSingleton then ["singleton(#{type.name.name})"]
    when T::ClassInstance, T::Interface, T::Alias
      args = type.args.map { spell(_1) }
      args.pop while args.last == "untyped"
      [PLAIN.fetch(type.name.name.to_s) { args.empty? ? _1 : "#{_1}[#{args.join(", ")}]" }]
    else [type.to_s]
    end
  end
end
