# frozen_string_literal: true

module RbsProtoTrace
  # Grants methods their turns, so that the recorder's work stays in proportion to the program's. That is measured in
  # allocated objects: a clock would make the findings depend on the machine's load.
  class Pace
    include Originals

    OBJECTS_PER_TURN = 2500
    # A fixed cost, for which a short suite is seen nearly whole, however little it allocates.
    FIRST_TURNS = 3000
    # Test code that runs for the first time is likely to bring new classes.
    TURNS_PER_NEW_TEST = 2

    def initialize
      @resting = List.new
      @spent = -FIRST_TURNS
    end

    def afford_turn
      return false unless @resting.empty? && has_turn?

      @spent += 1
    end

    def rest(watch)
      @resting << watch
    end

    def new_test
      @spent -= @resting.size < TURNS_PER_NEW_TEST ? @resting.size : TURNS_PER_NEW_TEST
      wake_longest_resting
    end

    def wake_longest_resting
      while !@resting.empty? && has_turn?
        @spent += 1
        @resting.shift.wake
      end
    end

    private

    def has_turn? = @spent < GC_STAT.call(:total_allocated_objects) / OBJECTS_PER_TURN
  end
end
