# frozen_string_literal: true

module RbsProtoReflect
  # One class or module, as plain data. RBS cannot name an anonymous superclass or mixin,
  # so what those contribute counts as the module's own.
  class Description
    # A protected method can be called on another object, which RBS allows only for a public one.
    VISIBILITIES = {
      public_instance_methods: "public",
      protected_instance_methods: "public",
      private_instance_methods: "private"
    }.freeze

    # Data is another, unrelated class before Ruby 3.2.
    WITH_FIELDS = { "struct" => Struct, "data" => (Data if RUBY_VERSION >= "3.2") }.compact.freeze

    def initialize(name, mod, constants, owners)
      @name = name
      @mod = mod
      @singleton = Mirror.ask(mod, :singleton_class)
      @constants = constants
      @owners = owners
      @superclass = superclasses(mod).find { |parent| Mirror.name_of(parent) }
      @fields = fields
    end

    def to_h
      {
        name: @name,
        kind: Mirror.kind_of(@mod),
        location: module_location,
        superclass: @superclass && Mirror.name_of(@superclass),
        mixins: mixins,
        ancestors: (own_ancestors(@mod) + own_ancestors(@singleton) + inherited).filter_map { |mod| Mirror.name_of(mod) }.uniq,
        fields: @fields,
        methods: methods_of(@singleton, "singleton") + methods_of(@mod, "instance"),
        constants: @constants.filter_map { |name, value| constant(name, value) }
      }
    end

    private

    def superclasses(mod)
      Mirror.ask(mod, :ancestors).select { |ancestor| Class === ancestor && !Mirror.same?(ancestor, mod) }
    end

    def module_location
      *path, name = @name.split("::")
      scope = path.reduce(Object) { |outer, part| Mirror.ask(outer, :const_get, part, false) }
      location(Mirror.ask(scope, :const_source_location, name, false))
    end

    def location(pair)
      path, line = pair
      { path: path, line: line } if String === path
    end

    # The modules that the named superclass brings along, on either side.
    def inherited
      return [] unless @superclass

      [@superclass, Mirror.ask(@superclass, :singleton_class)].flat_map { |mod| Mirror.ask(mod, :ancestors) }
    end

    # The ancestors that come before those of the named superclass, nearest first.
    def own_ancestors(side)
      ancestors = Mirror.ask(side, :ancestors)
      parent = Mirror.same?(side, @mod) ? @superclass : singleton_parent
      own = parent ? ancestors[0, ancestors.size - Mirror.ask(parent, :ancestors).size] : ancestors
      own.reject { |mod| !(Class === mod) && internal?(mod) }
    end

    # A class that is not written in Ruby may mix private modules of its own into each heir, as Set does.
    def internal?(mod)
      outer, inner = Mirror.name_of(mod)&.split("::")
      parent = inner && superclasses(@mod).find { |candidate| Mirror.name_of(candidate) == outer }
      return false unless parent

      _, line = Mirror.ask(Object, :const_source_location, outer, false)
      line.to_i.zero? && !Mirror.ask(parent, :constants, false).include?(inner.to_sym)
    end

    def singleton_parent
      @superclass ? Mirror.ask(@superclass, :singleton_class) : Mirror.ask(@singleton, :superclass)
    end

    # In the order in which they were mixed in.
    def mixins
      prepended = Mirror.prepended_to(@mod)
      prepends, includes = own_ancestors(@mod).partition { |mod| Mirror.among?(mod, prepended) }
      includes.reject! { |mod| Mirror.same?(mod, @mod) }
      { "include" => includes, "prepend" => prepends, "extend" => own_ancestors(@singleton) }.flat_map do |how, modules|
        direct(modules).reverse.map { |mod| { how: how, name: Mirror.name_of(mod) } }
      end
    end

    # The named modules that no other named one brings along.
    def direct(modules)
      named = modules.select { |mod| !(Class === mod) && Mirror.name_of(mod) }
      brought = named.flat_map { |mod| Mirror.ask(mod, :ancestors).reject { |other| Mirror.same?(other, mod) } }
      named.reject { |mod| Mirror.among?(mod, brought) }
    end

    def fields
      kind, = WITH_FIELDS.find { |_, base| Mirror.among?(base, superclasses(@mod)) }
      members = kind && built_in(:members)
      members && { readOnly: kind == "data", names: members, keywordInit: kind == "struct" ? keyword_init : nil }
    end

    # Before Ruby 3.1 only `inspect` tells.
    def keyword_init
      built_in(:inspect)&.end_with?("(keyword_init: true)") || built_in(:keyword_init?)
    end

    # Calls the class method that Struct.new or Data.define made, if no Ruby code has replaced it.
    def built_in(name)
      method = Mirror.ask(@singleton, :instance_method, name)
      method = method.super_method while method&.source_location
      method&.bind_call(@mod)
    rescue NameError
      nil
    end

    def methods_of(side, side_name)
      holders = own_ancestors(side).select { |mod| Mirror.same?(mod, side) || !Mirror.name_of(mod) }
      found = {}
      # The module's own definition says more than that of an anonymous module which wraps it.
      ([side] + holders).each do |holder|
        each_method(holder, false) { |name, visibility| found[name] ||= [Mirror.own_method(holder, name), visibility] }
      end
      add_methods_of_owners(side, found)
      callable = {}
      each_method(side, true) { |name, _| callable[name] = true }
      found.sort_by(&:first).filter_map do |name, (method, visibility, is_inherited)|
        next unless method && callable[name]

        describe_method(side, name, method).merge(side: side_name, visibility: visibility, isInherited: is_inherited)
      end
    end

    def add_methods_of_owners(side, found)
      return if @owners.empty?

      owners = Mirror.same?(side, @mod) ? @owners : @owners.map { |owner| Mirror.ask(owner, :singleton_class) }
      each_method(side, true) do |name, visibility|
        method = Mirror.own_method(side, name)
        found[name] ||= [method, visibility, true] if method && Mirror.among?(method.owner, owners)
      end
    end

    def each_method(mod, inherit)
      VISIBILITIES.each do |question, visibility|
        Mirror.ask(mod, question, inherit).each { |name| yield name, visibility }
      end
    end

    def describe_method(side, name, method)
      original = method.original_name unless method.original_name == name
      {
        name: name,
        parameters: method.parameters.map { |kind, parameter| { kind: kind, name: parameter } },
        location: location(method.source_location),
        originalName: original,
        isAlias: (true if original && same_body?(method, Mirror.own_method(side, original)))
      }
    end

    # UnboundMethod#== also compares the classes that the two were taken from.
    def same_body?(one, other)
      other && %i[original_name source_location parameters].all? { |fact| one.public_send(fact) == other.public_send(fact) }
    end

    def constant(name, value)
      module_name = Module === value ? Mirror.name_of(value) : nil
      return if module_name == "#{@name}::#{Json.utf8(name.to_s)}".delete_prefix("Object::")

      own_class = Mirror.ask(value, :class)
      {
        name: name,
        location: location(Mirror.ask(@mod, :const_source_location, name, false)),
        aliasOf: module_name,
        className: [own_class, *superclasses(own_class)].filter_map { |mod| Mirror.name_of(mod) }.first
      }
    end
  end
end
