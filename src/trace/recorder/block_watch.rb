# frozen_string_literal: true

module RbsProtoTrace
  # Watches what one call gives its block. Ruby has no event for `yield`, so this watches the block's own parameters.
  class BlockWatch
    include Originals

    YIELDS = 8

    # Nothing where the call has no block, or none that can be found.
    def self.start(method, target, event, recorder)
      blocks = Originals::List.new
      if target.block_name
        block = Originals::LOCAL.bind_call(event.binding, target.block_name)
        blocks << Originals::CODE_OF.call(block) if block
      elsif (place = recorder.caller_of_traced)
        # A `yield` has no name for its block, which is therefore sought on the line of the call.
        blocks.concat(recorder.blocks_at(place.path, place.lineno))
      end
      blocks.select! { _1 && !method.covers?(_1.path, _1.first_lineno) && Originals::MATCHES.bind_call(LABEL, _1.label) }
      new(blocks, method, target, recorder) unless blocks.empty?
    end

    LABEL = /\Ablock /

    def initialize(blocks, method, target, recorder)
      @method = method
      @target = target
      @recorder = recorder
      @yields_left = YIELDS
      @points = blocks.map! do |code|
        point = NEW_TRACE_POINT.call(:b_call) { |event| recorder.guarded { enter(event) } }
        point.enable(target: code)
        point
      end
    end

    def stop
      @points.pop.disable until @points.empty?
    end

    private

    def enter(event)
      look(event) if called_by_method?
      stop if (@yields_left -= 1) <= 0
    end

    def called_by_method?
      place = @recorder.caller_of_traced
      place && SAME_TEXT.bind_call(place.base_label, @method.code.label) && @method.covers?(place.path, place.lineno)
    end

    # A block takes an array apart if it has more parameters than it is given values, so their number is kept too.
    def look(event)
      @target.yields = true
      parameters = List.new(event.parameters)
      return unless parameters.all? { |kind, _| SAME.bind_call(kind, :opt) || SAME.bind_call(kind, :req) }

      slots = @recorder.slots
      news = List.new
      scope = event.binding
      # From Ruby 4.0 on, `_1` and `it` have a reader of their own, and that of locals refuses them.
      implicit = List.new(IMPLICIT_NAMES ? IMPLICIT_NAMES.bind_call(scope) : [])
      reader = implicit.empty? ? LOCAL : IMPLICIT
      parameters.each_index do |index|
        _, name = parameters[index]
        name ||= implicit[index]
        slot = slots.named(@target.subject, "block #{index + 1} of #{parameters.size}")
        slots.look(reader.bind_call(scope, name), slot, news) if name
      end
      slots.commit(news)
    end
  end
end
