# frozen_string_literal: true

require_relative "originals"
require_relative "places"
require_relative "log"
require_relative "classes"
require_relative "slots"
require_relative "target"
require_relative "block_watch"
require_relative "method_watch"
require_relative "pace"

module RbsProtoTrace
  # Puts a watch on each method of the project as Ruby compiles it. Once the program runs, the recorder calls only
  # the methods in Originals, its own, and those of TracePoint and of compiled code.
  class Recorder
    include Originals

    FOLDER = "#{File.dirname(__FILE__)}/".freeze
    NEVER = { Object => :never }.freeze
    NO_BLOCKS = List.new.freeze
    # A test's method or block stops driving the pace once it has run so often.
    MAX_PACING_RUNS = 2000

    module NoJit
      def enable(**) = false
    end

    # `raises` counts the exceptions so far.
    attr_reader :classes, :slots, :pace, :raises

    # `folder` has the list of sources, and takes the logs.
    def initialize(folder)
      @places = Places.new(File.binread(File.join(folder, "sources")))
      @log = Log.new(folder)
      @classes = Classes.new(@places, @log)
      @slots = Slots.new(@classes, @log)
      @pace = Pace.new
      @files = Table.new
      @blocks = Table.new
      @raises = 0
      # The threads that are inside the recorder. A count would stay too high for good once a full stack has left no
      # room to run an `ensure`.
      @busy = Table.new.compare_by_identity
    end

    def start
      @log.write("")
      keep_jits_off
      watch_loaded_methods
      TracePoint.new(:raise) { @raises += 1 }.enable
      TracePoint.new(:script_compiled) { |event| guarded { compiled(event.instruction_sequence, event.eval_script) } }.enable
    end

    # A fault of ours must not reach the program, and an exception meant for it, as from Timeout, must not be taken
    # for one.
    def guarded
      HOLD_INTERRUPTS.call(NEVER) do
        @busy[THREAD.call] = true
        yield
      rescue SystemStackError
        # The program is about to find that out for itself.
        nil
      rescue StandardError => e
        @log.fault(e)
      ensure
        @busy.delete(THREAD.call)
      end
    end

    # No other thread is inside the recorder.
    def alone? = @busy.size == 1

    # The place from which the code that fired the current event was called.
    def caller_of_traced
      places = List.new(CALLERS.call(1, 14))
      index = places.index { !STARTS_WITH.bind_call(_1.path || FOLDER, FOLDER) }
      index && places[index + 1]
    end

    # The compiled blocks that start on a line of a source or a test.
    def blocks_at(path, line)
      return NO_BLOCKS unless (file = @files[path])

      (@blocks[path] ||= index_blocks(file, Table.new))[line] || NO_BLOCKS
    end

    private

    # Under a JIT, Ruby walks its whole heap each time that a TracePoint comes on. Rails starts one as it boots.
    def keep_jits_off
      (RubyVM.constants & %i[YJIT ZJIT]).map { RubyVM.const_get(_1) }.each do |jit|
        jit.singleton_class.prepend(NoJit) if jit.respond_to?(:enable)
      end
    end

    def compiled(code, is_eval)
      role = @places.role_of(code.path)
      return unless SAME.bind_call(role, :source) || SAME.bind_call(role, :test)

      watch_methods(code) if SAME.bind_call(role, :source)
      return if is_eval

      @files[code.path] = code
      @blocks.delete(code.path)
      pace_by(code) if SAME.bind_call(role, :test)
    end

    def watch_methods(code)
      is_method = false
      return_lines = List.new
      List.new(code.trace_points).each do |line, event|
        is_method ||= SAME.bind_call(event, :call)
        return_lines << line if SAME.bind_call(event, :return)
      end
      MethodWatch.new(code, return_lines, self) if is_method
      code.each_child { watch_methods(_1) }
    end

    # `ruby -r` loads its files before those of RUBYOPT, and Bundler may have read a part of the project.
    def watch_loaded_methods
      return unless $LOADED_FEATURES.any? { @places.role_of(_1) == :source }

      methods = ObjectSpace.each_object(Module).flat_map do |mod|
        names = %i[instance_methods private_instance_methods].flat_map { Module.instance_method(_1).bind_call(mod, false) }
        names.map { Module.instance_method(:instance_method).bind_call(mod, _1) }
      end
      methods.filter_map { CODE_OF.call(_1) }.uniq.each { watch_methods(_1) if @places.role_of(_1.path) == :source }
    end

    def index_blocks(code, by_line)
      (by_line[code.first_lineno] ||= List.new) << code if MATCHES.bind_call(BlockWatch::LABEL, code.label)
      code.each_child { index_blocks(_1, by_line) }
      by_line
    end

    # When every method rests, only the tests' own code can wake them.
    def pace_by(code)
      List.new(code.trace_points).each do |_, event|
        # These are the events at which a TracePoint can be turned off safely.
        break pace_at(event, code) if SAME.bind_call(event, :b_call) || SAME.bind_call(event, :return)
      end
      code.each_child { pace_by(_1) }
    end

    def pace_at(event, code)
      runs = 0
      point = NEW_TRACE_POINT.call(event) do
        guarded do
          (runs += 1) == 1 ? @pace.new_test : @pace.wake_longest_resting
          point.disable if runs > MAX_PACING_RUNS && alone?
        end
      end
      point.enable(target: code)
    end
  end
end
