# frozen_string_literal: true

# Usage: ruby -I LIB -r ./returns.rb -e 'Returns.watch(SIGNATURES); ...run the tests...'
#
# Wraps each loaded method that SIGNATURES gives a return type, and compares what it really returns,
# elements included. At exit it prints the methods that returned something else, and a count.
require "rbs"

module Returns
  T = RBS::Types
  SAMPLE = 20
  IS_A = Kernel.instance_method(:is_a?)
  CLASS = Kernel.instance_method(:class)

  @seen = {}
  @wrong = {}
  # Registered before a test framework's own hook, so that it runs after the tests.
  watcher = Process.pid
  at_exit do
    # A test may fork, and its child has seen only a part.
    next unless Process.pid == watcher

    @wrong.each { |key, (type, got)| puts "wrong #{key}: declared #{type}, returned #{got}" }
    puts "methods seen=#{@seen.size} wrong=#{@wrong.size}"
  end

  class << self
    def watch(path)
      loader = RBS::EnvironmentLoader.new
      File.foreach(path).first[/^# rbs libraries: (.*)/, 1]&.split&.each { loader.add(library: _1) }
      loader.add(path: Pathname(path))
      RBS::Environment.from_loader(loader).resolve_type_names.class_decls.each do |name, entry|
        owner = constant(name) or next
        own = entry.decls.map(&:decl).select { _1.location.buffer.name.to_s == path }
        own.flat_map(&:members).each { watch_member(owner, _1) }
      end
    end

    def check(key, types, receiver, value)
      @seen[key] = true
      return if @wrong.key?(key) || types.any? { fits?(_1, receiver, value) }

      @wrong[key] = [types.join(" | "), CLASS.bind_call(value)]
    end

    private

    def constant(name)
      Object.const_get(name.to_s)
    rescue NameError, LoadError
      nil
    end

    def watch_member(owner, member)
      types = case member
              when RBS::AST::Members::MethodDefinition then member.overloads.map { _1.method_type.type.return_type }
              when RBS::AST::Members::AttrReader, RBS::AST::Members::AttrAccessor then [member.type]
              else return
              end
      return if types.any? { T::Bases::Any === _1 || T::Bases::Void === _1 }

      wrap(owner, member.name, types) unless member.kind == :singleton
      wrap(owner.singleton_class, member.name, types) unless member.kind == :instance
    end

    # A wrapper sees only real returns; TracePoint also reports a method that an exception leaves.
    def wrap(owner, name, types)
      visibility = %i[public protected private].find { owner.send(:"#{_1}_method_defined?", name, false) } or return
      original = owner.instance_method(name)
      key = "#{owner}##{name}"
      owner.define_method(name) do |*args, &block|
        value = original.bind_call(self, *args, &block)
        Returns.check(key, types, self, value)
        value
      end
      owner.send(:ruby2_keywords, name)
      owner.send(visibility, name)
    end

    def fits?(type, receiver, value)
      all = ->(element, values) { values.first(SAMPLE).all? { fits?(element, receiver, _1) } }
      case type
      when T::Bases::Nil then nil.equal?(value)
      when T::Bases::Bool then true.equal?(value) || false.equal?(value)
      when T::Bases::Bottom then false
      when T::Bases::Self then IS_A.bind_call(value, CLASS.bind_call(receiver))
      when T::Bases::Instance then IS_A.bind_call(value, Module === receiver ? receiver : CLASS.bind_call(receiver))
      when T::Literal then type.literal == value
      when T::Optional then nil.equal?(value) || fits?(type.type, receiver, value)
      when T::Union then type.types.any? { fits?(_1, receiver, value) }
      when T::Tuple
        Array === value && value.size == type.types.size && type.types.zip(value).all? { fits?(_1, receiver, _2) }
      when T::ClassSingleton then Module === value && value <= constant(type.name)
      when T::ClassInstance
        return false unless IS_A.bind_call(value, constant(type.name) || BasicObject)

        case type.name.to_s
        when "::Array", "::Set" then all[type.args[0], value]
        when "::Hash" then all[type.args[0], value.keys] && all[type.args[1], value.values]
        else true
        end
      else true
      end
    end
  end
end
