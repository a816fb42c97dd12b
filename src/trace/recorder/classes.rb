# frozen_string_literal: true

module RbsProtoTrace
  # What a value is recorded as. `holds` says how to reach its elements, and `arity` how many type arguments they fill.
  class Kind
    attr_reader :name, :arity, :in_source

    def initialize(name, holds = nil, arity = 0, in_source: false)
      @name = name
      @holds = holds
      @arity = arity
      @in_source = in_source
    end

    def holds?(shape) = Originals::SAME.bind_call(@holds, shape)

    # In RBS, with `bot` for each type argument. Given a `position`, the text before and after that argument.
    def spelling(position = nil)
      return @name if @arity == 0

      parts = Originals::List.new(@arity, "bot")
      return "#{@name}[#{parts.join(", ")}]" unless position

      before = Originals::List.new(position, "bot, ").join("")
      after = Originals::List.new(@arity - position - 1, ", bot").join("")
      ["#{@name}[#{before}", "#{after}]"]
    end

    SELF = new("self")
    OBJECT = new("Object")
    BUILT_IN = Originals::Table.new.update(
      "NilClass" => new("nil"), "TrueClass" => new("true"), "FalseClass" => new("false"), "Object" => OBJECT,
      "Array" => new("Array", :array, 1), "Set" => new("Set", :set, 1), "Range" => new("Range", :range, 1),
      "Hash" => new("Hash", :hash, 2)
    )
    # By length. A short array may be used by position.
    TUPLES = Originals::List.new([nil, nil, *(2..4).map { new("", :tuple, _1) }])
  end

  # Names the classes of values. A class that only tests know, as a double's, gives way to its nearest real ancestor.
  class Classes
    include Originals

    CONSTANT_PATH = /\A[A-Z\x80-\xff][\w\x80-\xff]*(?:::[A-Z\x80-\xff][\w\x80-\xff]*)*\z/n
    # These say nothing of a stand-in that descends from them.
    ROOT = /\A(?:Object|BasicObject|Struct|Data|Delegator|SimpleDelegator|Module)\z/

    def initialize(places, log)
      @places = places
      @log = log
      # Anonymous classes stay out of these, so that they can be collected.
      @instances = Table.new.compare_by_identity
      @singletons = Table.new.compare_by_identity
    end

    # Nothing for a value that does not count.
    def kind_of(value)
      return singleton_kind(value) if INSTANCE_OF.bind_call(Module, value)

      kind = instance_kind(CLASS_OF.bind_call(value))
      is_stub = SAME.bind_call(kind, Kind::OBJECT) && ARRAY_SIZE.bind_call(SINGLETON_METHODS.bind_call(value)) > 0
      kind unless is_stub
    end

    # The name of a module that is no test's.
    def real_name(mod)
      name = NAME.bind_call(mod)
      return unless name && MATCHES.bind_call(CONSTANT_PATH, name = BYTES.bind_call(name))

      role = role_of(mod)
      name if SAME.bind_call(role, :source) || SAME.bind_call(role, :other)
    end

    private

    def instance_kind(mod)
      @instances.fetch(mod) do
        name = real_name(mod)
        kind = name ? Kind::BUILT_IN.fetch(name) { own_kind(mod, name) } : inherited_kind(mod)
        @instances[mod] = kind if NAME.bind_call(mod)
        kind
      end
    end

    def own_kind(mod, name)
      note_superclass(mod, name) if INSTANCE_OF.bind_call(Class, mod)
      in_source = SAME.bind_call(role_of(mod), :source)
      Kind.new(name, (:members if in_source && has_members?(mod)), in_source: in_source)
    end

    def has_members?(mod)
      List.new(ANCESTORS.bind_call(mod)).any? { SAME.bind_call(_1, Struct) || (DATA_FIELDS && SAME.bind_call(_1, Data)) }
    end

    # For the classes that neither the source nor a signature shows, such as another gem's.
    def note_superclass(klass, name)
      parent = SUPERCLASS.bind_call(klass)
      parent = SUPERCLASS.bind_call(parent) while parent && !real_name(parent)
      return unless parent

      @log.write("#{name}\tsuperclass\t#{real_name(parent)}\n")
      instance_kind(parent)
    end

    # Its real superclass, or else the first of the project's modules that it mixes in.
    def inherited_kind(klass)
      parent = instance_kind(SUPERCLASS.bind_call(klass))
      return parent if parent && !MATCHES.bind_call(ROOT, parent.name)

      List.new(ANCESTORS.bind_call(klass)).each do |mod|
        break if SAME.bind_call(mod, Object)
        next if INSTANCE_OF.bind_call(Class, mod) || !real_name(mod)

        kind = instance_kind(mod)
        return kind if kind.in_source
      end
      nil
    end

    def singleton_kind(mod)
      @singletons.fetch(mod) do
        name = real_name(mod)
        in_source = name && instance_kind(mod).in_source
        is_class = INSTANCE_OF.bind_call(Class, mod)
        next (instance_kind(Module) if real_name(CLASS_OF.bind_call(mod))) unless is_class || in_source
        next @singletons[mod] = Kind.new("singleton(#{name})", in_source: in_source) if name

        parent = singleton_kind(SUPERCLASS.bind_call(mod))
        parent.in_source ? parent : instance_kind(Class)
      end
    end

    # That of the file which defines the constant. Triggers neither autoloading nor `const_missing`.
    def role_of(mod)
      scope = Object
      path = nil
      List.new(SPLIT.bind_call(NAME.bind_call(mod), "::")).each do |part|
        return :test unless INSTANCE_OF.bind_call(Module, scope) && HAS_CONSTANT.bind_call(scope, part, false)
        return :other if AUTOLOAD.bind_call(scope, part, false)

        path, = CONSTANT_PLACE.bind_call(scope, part, false)
        scope = CONSTANT.bind_call(scope, part, false)
      end
      return :test unless SAME.bind_call(scope, mod)

      path ? @places.role_of(path) : :other
    end
  end
end
