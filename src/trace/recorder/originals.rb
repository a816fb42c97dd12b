# frozen_string_literal: true

module RbsProtoTrace
  # Ruby's own methods, taken before the program can override, stub or remove them.
  module Originals
    CLASS_OF = Kernel.instance_method(:class)
    SINGLETON_CLASS = Kernel.instance_method(:singleton_class)
    SINGLETON_METHODS = Kernel.instance_method(:singleton_methods)
    VARIABLES = Kernel.instance_method(:instance_variables)
    VARIABLE = Kernel.instance_method(:instance_variable_get)
    SAME = BasicObject.instance_method(:equal?)
    INSTANCE_OF = Module.instance_method(:===)
    NAME = Module.instance_method(:name)
    ANCESTORS = Module.instance_method(:ancestors)
    IS_SINGLETON = Module.instance_method(:singleton_class?)
    HAS_CONSTANT = Module.instance_method(:const_defined?)
    AUTOLOAD = Module.instance_method(:autoload?)
    CONSTANT = Module.instance_method(:const_get)
    CONSTANT_PLACE = Module.instance_method(:const_source_location)
    SUPERCLASS = Class.instance_method(:superclass)
    LOCAL = Binding.instance_method(:local_variable_get)
    MATCHES = Regexp.instance_method(:match?)
    STARTS_WITH = String.instance_method(:start_with?)
    WITHOUT_PREFIX = String.instance_method(:delete_prefix)
    SPLIT = String.instance_method(:split)
    SAME_TEXT = String.instance_method(:eql?)
    TO_SYMBOL = String.instance_method(:to_sym)
    BYTES = String.instance_method(:b)
    TEXT = Symbol.instance_method(:name)
    ARRAY_SIZE = Array.instance_method(:size)
    ARRAY_AT = Array.instance_method(:at)
    HASH_SIZE = Hash.instance_method(:size)
    HASH_KEYS = Hash.instance_method(:keys)
    HASH_VALUES = Hash.instance_method(:values)
    RANGE_BEGIN = Range.instance_method(:begin)
    RANGE_END = Range.instance_method(:end)
    STRUCT_MEMBERS = Struct.instance_method(:members)
    STRUCT_VALUES = Struct.instance_method(:to_a)
    # Absent where these are not part of the interpreter.
    IMPLICIT_NAMES = (Binding.instance_method(:implicit_parameters) if Binding.method_defined?(:implicit_parameters))
    IMPLICIT = (Binding.instance_method(:implicit_parameter_get) if IMPLICIT_NAMES)
    CORE_SET = (Set if RUBY_VERSION.to_i >= 4)
    SET_ELEMENTS = CORE_SET&.instance_method(:to_a)
    SET_SIZE = CORE_SET&.instance_method(:size)
    DATA_FIELDS = (Data.instance_method(:to_h) if defined?(Data.define))

    CALLERS = Kernel.method(:caller_locations)
    CODE_OF = RubyVM::InstructionSequence.method(:of)
    FIBER = Fiber.method(:current)
    GC_STAT = GC.method(:stat)
    HOLD_INTERRUPTS = Thread.method(:handle_interrupt)
    NEW_TRACE_POINT = TracePoint.method(:new)
    PROCESS_ID = Process.method(:pid)
    REAL_PATH = File.method(:realpath)
    THREAD = Thread.method(:current)
    WRITE = File.method(:binwrite)

    # A subclass with its own copies of the methods, which later changes to the superclass do not reach.
    def self.copy_of(original)
      Class.new(original) do
        [:initialize, *original.instance_methods(false)].each do |name|
          define_method(name, original.instance_method(name))
        end
      end
    end

    List = copy_of(Array)
    Table = copy_of(Hash)
  end
end
