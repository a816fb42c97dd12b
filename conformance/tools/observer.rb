# frozen_string_literal: true

# Usage: OBSERVE_LIB=lib OBSERVE_OUT=seen.json ruby -r ./observer.rb ...run the tests...
#
# Records the classes that a library's parameters, results and instance variables hold, for `contradicted`.
# It is the judge of our types, so it shares no code with the product.
# It does not see reads of unset variables, block parameters, constants, define_method bodies, or elements after the
# first 12. A block's `break` or `return` is seen as the yielding method's result.
module Observe
  # After this many calls of a method, only one call in 37 is looked at.
  FULLY_SEEN = 500
  CLASS = Kernel.instance_method(:class)
  IVARS = Kernel.instance_method(:instance_variables)
  IVAR = Kernel.instance_method(:instance_variable_get)
  NAME = Module.instance_method(:name)

  class Recorder
    Site = Struct.new(:keys, :params, :calls)

    def initialize(lib, out)
      @lib = "#{File.realpath(lib)}/"
      @slots = Hash.new { |h, k| h[k] = {} }
      @points = []
      @names, @metas, @sites = Array.new(3) { {}.compare_by_identity }
      pid = Process.pid
      out = File.expand_path(out)
      at_exit { write(out) if Process.pid == pid }
    end

    def start
      TracePoint.new(:script_compiled) do |tp|
        code = tp.instruction_sequence
        watch(code) if !tp.eval_script && File.expand_path(code.path).start_with?(@lib)
      end.enable
      TracePoint.new(:raise) { unwind }.enable
      me = self
      Kernel.alias_method(:observe_throw, :throw)
      Kernel.define_method(:throw) { |*a| me.unwind; observe_throw(*a) }
      Kernel.send(:module_function, :throw)
    end

    def unwind = stack.each { _1[2] = true if _1 }

    private

    def stack = (Thread.current[:observe_stack] ||= [])

    def watch(code)
      point = TracePoint.new(:call, :return) { _1.event == :call ? enter(_1) : leave(_1) }
      point.enable(target: code)
      @points << point
    rescue ArgumentError # a file without methods
      nil
    end

    def site(tp)
      owner = tp.defined_class
      (@sites[owner] ||= {})[tp.method_id] ||= begin
        if owner.singleton_class?
          target = Module === tp.self && tp.self.ancestors.find { _1.singleton_class.equal?(owner) }
          prefix = target && NAME.bind_call(target) && "#{NAME.bind_call(target)}."
        else
          prefix = NAME.bind_call(owner) && "#{NAME.bind_call(owner)}#"
        end
        key = "#{prefix}#{tp.method_id}"
        index = -1
        params = tp.parameters.filter_map do |kind, name|
          slot = case kind
                 when :req, :opt then "arg#{index += 1}"
                 when :key, :keyreq then "#{name}:"
                 when :rest then "*"
                 end
          ["#{key} #{slot}", name, kind == :rest] if slot && name&.match?(/\A\w+\z/)
        end
        Site.new(prefix && "#{key} return", params, 0)
      end
    end

    def enter(tp)
      site = site(tp)
      site.calls += 1
      return stack << nil unless site.keys && (site.calls <= FULLY_SEEN || (site.calls % 37).zero?)

      scope = tp.binding
      args = site.params.flat_map do |key, name, rest|
        value = scope.local_variable_get(name)
        (rest ? value.first(12) : [value]).map { [key, describe(_1)] }
      rescue NameError
        []
      end
      stack << [site, args, false]
    end

    def leave(tp)
      site, args, unwound = stack.pop
      return unless site

      value = tp.return_value
      raised = unwound && nil.equal?(value)
      args.each { |key, shape| note(key, shape, raised) }
      note(site.keys, describe(value), false) unless raised
      object = tp.self
      owner = Module === object ? meta(object) : name(CLASS.bind_call(object))
      return if site.calls > 200 && (site.calls % 7).positive?

      IVARS.bind_call(object).each { note("#{owner} #{_1}", describe(IVAR.bind_call(object, _1)), raised) }
    end

    def note(key, shape, raised)
      seen = @slots[key]
      entry = seen[shape]
      return if entry && (raised || !entry[:raised])
      return if seen.size > 150 && shape.is_a?(Array) && seen.any? { |s, _| s.is_a?(Array) && s[0] == shape[0] }

      frames = caller_locations(1, 80).reject { _1.path == __FILE__ }
      outside = frames.find { _1.path.match?(%r{(_spec|_test|/test_\w+)\.rb\z}) }
      from = frames.drop(1).find { _1.label != "new" }
      seen[shape] = { raised:, direct: !File.expand_path(from&.path.to_s).start_with?(@lib),
                      at: "#{frames[0].path.delete_prefix(@lib)}:#{frames[0].lineno}",
                      test: outside && "#{File.basename(outside.path)}:#{outside.lineno}" }
    end

    def name(klass)
      @names[klass] ||=
        NAME.bind_call(klass) || "#{names_above(klass.ancestors.grep(Class)).first}(anonymous)"
    end

    def meta(mod) = (@metas[mod] ||= "singleton(#{name(mod)})")

    def names_above(modules) = modules.filter_map { NAME.bind_call(_1) }

    # Taken at the end, since a class may first be seen while its body still runs.
    def ancestors
      table = Hash.new { [] }
      @names.each { |klass, text| table[text] |= names_above(klass.ancestors) }
      @metas.each do |mod, text|
        table[text] = names_above(mod.ancestors).map { "singleton(#{_1})" } | names_above(mod.singleton_class.ancestors)
      end
      table
    end

    # A class name, or [name, elements, in order?] for a list, or [name, keys, values] for a Hash.
    def describe(value, depth = 0)
      return meta(value) if Module === value

      klass = CLASS.bind_call(value)
      text = name(klass)
      return text if depth > 1

      if klass == Array && value.size <= 4 then [text, value.map { describe(_1, depth + 1) }, true]
      elsif klass == Array || text == "Set" then [text, some(value.first(12), depth), false]
      elsif klass == Hash then value.first(12).then { [text, some(_1.map(&:first), depth), some(_1.map(&:last), depth)] }
      else text
      end
    end

    def some(values, depth) = values.map { describe(_1, depth + 1) }.uniq

    def write(out)
      @points.each(&:disable)
      require "json"
      File.write(out, JSON.generate({ "ancestors" => ancestors, "slots" => @slots.transform_values(&:to_a) }))
    end
  end
end

Observe::Recorder.new(ENV.delete("OBSERVE_LIB"), ENV.delete("OBSERVE_OUT")).start
