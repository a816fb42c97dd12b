# frozen_string_literal: true

module RbsProtoTrace
  # Watches one `def`, through a TracePoint on its code alone. It looks at calls in turns, and between two turns the
  # TracePoint is off, so that the method runs at full speed.
  class MethodWatch
    include Originals

    # A turn ends after so many calls have shown nothing new.
    FIRST_TURN = 40
    TURN = 5
    # A turn that has ended waits for the calls that are under way, but only for so many further calls.
    PATIENCE = 100
    # The receiver and the block are looked at in so many first calls, and later once a turn.
    THOROUGH_CALLS = 12

    class Call
      attr_accessor :fiber, :target, :news, :raises, :thorough, :blocks
    end

    attr_reader :code

    # `return_lines` has those of its `return` statements and of its `end`.
    def initialize(code, return_lines, recorder)
      @code = code
      @return_lines = return_lines
      @last_line = return_lines.max || code.first_lineno
      @recorder = recorder
      @name = TO_SYMBOL.bind_call(code.label)
      @calls = List.new
      @calls_left = FIRST_TURN
      @thorough_left = THOROUGH_CALLS
      @target = nil
      @point = NEW_TRACE_POINT.call(:call, :return) do |event|
        recorder.guarded { SAME.bind_call(event.event, :call) ? enter(event) : leave(event) }
      end
      @point.enable(target: code)
    end

    def wake
      begin_turn
      @point.enable(target: @code)
    end

    def covers?(path, line)
      SAME_TEXT.bind_call(path, @code.path) && line >= @code.first_lineno && line <= @last_line
    end

    private

    def begin_turn
      @calls_left = TURN
      @thorough_left = 1 if @thorough_left < 1
    end

    # A `def` inside this one fires its TracePoint too, and has a watch of its own.
    def own?(event) = SAME.bind_call(event.method_id, @name)

    def enter(event)
      @calls_left -= 1
      return unless own?(event)

      call = Call.new
      call.fiber = FIBER.call
      @calls << call
      return if @calls_left < 0 || !(target = target_of(event)).subject

      call.target = target
      call.raises = @recorder.raises
      target.look_at_arguments(event, call.news = List.new)
      call.thorough = (@thorough_left -= 1) >= 0
      call.blocks = BlockWatch.start(self, target, event, @recorder) if call.thorough
    end

    def leave(event)
      fiber = FIBER.call
      index = own?(event) && @calls.rindex { SAME.bind_call(_1.fiber, fiber) }
      call = index && @calls.delete_at(index)
      finish(call, event) if call && call.target
      end_turn if @calls_left <= 0 && (@calls.empty? || @calls_left < -PATIENCE)
      @recorder.pace.wake_longest_resting
    end

    # Ruby reports a return for a frame that an exception, a `throw` or a block's `break` unwinds too. Its value is
    # then nil or the block's, and its line that of the call under way.
    def finish(call, event)
      call.blocks&.stop
      target = call.target
      value = event.return_value
      line = event.lineno
      is_nil = SAME.bind_call(value, nil)
      at_end = line == @last_line && line > @code.first_lineno
      return if is_nil && !at_end && call.raises != @recorder.raises

      target.look_at_result(value, event.self, call.news) if @return_lines.include?(line) || !(is_nil || target.yields)
      target.look_at_receiver(event.self, call.news) if call.thorough || !call.news.empty?
      begin_turn if @recorder.slots.commit(call.news) && @calls_left < TURN
    end

    # Ruby 3.1 reads freed memory if a TracePoint goes off while its code has more events to fire at that instruction.
    # None follows a return, but another thread may be in the midst of a call event.
    def end_turn
      return begin_turn if @recorder.pace.afford_turn
      return unless @recorder.alone? && @point.enabled?

      @point.disable
      @calls.pop.blocks&.stop until @calls.empty?
      @recorder.pace.rest(self)
    end

    def target_of(event)
      @target = Target.new(event, @recorder) unless @target&.for?(event)
      @target
    end
  end
end
