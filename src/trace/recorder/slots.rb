# frozen_string_literal: true

module RbsProtoTrace
  # The classes that one slot has held, or one position inside its collections. Each gets a line of its own, such as
  # `Hash[bot, String]`, so that a value costs only look-ups unless it brings something new.
  class Slot
    include Originals

    def initialize(before, after)
      @before = before
      @after = after
      @seen = Table.new.compare_by_identity
      @inside = nil
    end

    def seen?(kind) = @seen[kind]

    # The line that says so, unless it has been given before.
    def see(kind)
      return if @seen[kind]

      @seen[kind] = true
      "#{@before}#{kind.spelling}#{@after}"
    end

    def inside(kind, position)
      positions = (@inside ||= Table.new.compare_by_identity)[kind] ||= List.new
      positions[position] ||= begin
        before, after = kind.spelling(position)
        Slot.new("#{@before}#{before}", "#{after}#{@after}")
      end
    end
  end

  # Looks at values. What is new goes into a list of slots and kinds, in turn, which counts only once it is committed.
  class Slots
    include Originals

    # How many elements are looked at, by depth.
    ELEMENTS = List.new([8, 4, 2])
    # A larger Hash or Set would have to be copied.
    MAX_COPIED = 2000
    # Members are looked at in a value, and in the elements of one.
    MAX_MEMBER_DEPTH = 2

    def initialize(classes, log)
      @classes = classes
      @log = log
      @slots = Table.new
      @variables = Table.new.compare_by_identity
      @unopened = Table.new.compare_by_identity
      Kind::BUILT_IN.each_value { @unopened[_1] = Kind.new(_1.name) }
    end

    def named(subject, slot)
      start = "#{subject}\t#{slot}\t"
      @slots[start] ||= Slot.new(start, "\n")
    end

    def look(value, slot, news, depth = 0)
      return unless (kind = @classes.kind_of(value))

      if kind.arity > 0
        kind = @unopened[kind] if depth == ELEMENTS.size
        kind = Kind::TUPLES[ARRAY_SIZE.bind_call(value)] || kind if kind.holds?(:array)
        look_inside(value, kind, slot, news, depth)
      elsif depth < MAX_MEMBER_DEPTH && kind.holds?(:members)
        # A Struct or Data may have no method that could show them.
        look_at_members(value, kind.name, news, depth + 1)
      end
      news << slot << kind unless slot.seen?(kind)
    end

    # At the elements of a plain array, spread from its first to its last.
    def look_along(array, slot, news, depth = 0)
      size = ARRAY_SIZE.bind_call(array)
      count = size < ELEMENTS[depth] ? size : ELEMENTS[depth]
      index = 0
      while index < count
        look(ARRAY_AT.bind_call(array, index == 0 ? 0 : index * (size - 1) / (count - 1)), slot, news, depth + 1)
        index += 1
      end
    end

    # At the instance variables of an object, and the members of a Struct or Data, which are filed as variables.
    def look_at_state(object, subject, news)
      slots = @variables[subject] ||= Table.new.compare_by_identity
      List.new(VARIABLES.bind_call(object)).each do |name|
        look(VARIABLE.bind_call(object, name), slots[name] ||= named(subject, Slots.text(name)), news)
      end
      look_at_members(object, subject, news, 0)
    end

    # Answers whether anything was new.
    def commit(news)
      return false if news.empty?

      lines = List.new
      lines << news.shift.see(news.shift) until news.empty?
      lines.compact!
      @log.write(lines.join("")) unless lines.empty?
      true
    end

    def self.text(symbol) = Originals::BYTES.bind_call(Originals::TEXT.bind_call(symbol))

    private

    def look_at_members(object, subject, news, depth)
      names, values = members_of(object)
      return unless names

      slots = @variables[subject] ||= Table.new.compare_by_identity
      List.new(names).each_index do |index|
        name = ARRAY_AT.bind_call(names, index)
        look(ARRAY_AT.bind_call(values, index), slots[name] ||= named(subject, "@#{Slots.text(name)}"), news, depth)
      end
    end

    def look_inside(value, kind, slot, news, depth)
      if kind.holds?(:array)
        look_along(value, slot.inside(kind, 0), news, depth)
      elsif kind.holds?(:tuple)
        position = -1
        while (position += 1) < kind.arity
          look(ARRAY_AT.bind_call(value, position), slot.inside(kind, position), news, depth + 1)
        end
      elsif kind.holds?(:hash)
        return if HASH_SIZE.bind_call(value) > MAX_COPIED

        # Walking the Hash itself would make another thread fail that adds to it.
        look_along(HASH_KEYS.bind_call(value), slot.inside(kind, 0), news, depth)
        look_along(HASH_VALUES.bind_call(value), slot.inside(kind, 1), news, depth)
      elsif kind.holds?(:set)
        look_along(elements_of_set(value), slot.inside(kind, 0), news, depth)
      elsif kind.holds?(:range)
        List.new([RANGE_BEGIN.bind_call(value), RANGE_END.bind_call(value)]).each do |bound|
          look(bound, slot.inside(kind, 0), news, depth + 1) unless SAME.bind_call(bound, nil)
        end
      end
    end

    def elements_of_set(set)
      # The set gem can replace the interpreter's class with the older one, which wraps a Hash.
      if CORE_SET && INSTANCE_OF.bind_call(CORE_SET, set)
        return SET_SIZE.bind_call(set) > MAX_COPIED ? [] : SET_ELEMENTS.bind_call(set)
      end

      table = VARIABLE.bind_call(set, :@hash)
      INSTANCE_OF.bind_call(Hash, table) && HASH_SIZE.bind_call(table) <= MAX_COPIED ? HASH_KEYS.bind_call(table) : []
    end

    def members_of(object)
      if INSTANCE_OF.bind_call(Struct, object)
        [STRUCT_MEMBERS.bind_call(object), STRUCT_VALUES.bind_call(object)]
      elsif DATA_FIELDS && INSTANCE_OF.bind_call(Data, object)
        fields = DATA_FIELDS.bind_call(object)
        [HASH_KEYS.bind_call(fields), HASH_VALUES.bind_call(fields)]
      end
    end
  end
end
