# frozen_string_literal: true

module RbsProtoTrace
  # The slots of a `def` under one owner and name. It has several through `alias` and `module_function`.
  class Target
    include Originals

    ANONYMOUS = /\A[*&.]/n
    PRINTABLE = /\A[^\x00-\x20\x7f]+\z/n

    # `subject` is `Cart#add` or `Cart.build`, and absent where the owner has no name.
    attr_reader :subject, :block_name
    # It is known to take a block.
    attr_accessor :yields

    def initialize(event, recorder)
      @classes = recorder.classes
      @slots = recorder.slots
      @owner = event.defined_class
      @name = event.callee_id
      is_singleton = IS_SINGLETON.bind_call(@owner)
      mod = is_singleton ? module_behind(event.self) : @owner
      @owner_name = mod && @classes.real_name(mod)
      name = Slots.text(@name)
      @subject = @owner_name && MATCHES.bind_call(PRINTABLE, name) ? "#{@owner_name}#{is_singleton ? "." : "#"}#{name}" : nil
      return unless @subject

      @owner_name = "singleton(#{@owner_name})" if is_singleton
      @result = @slots.named(@subject, "result")
      read_parameters(event.parameters)
    end

    def for?(event) = SAME.bind_call(event.defined_class, @owner) && SAME.bind_call(event.callee_id, @name)

    def look_at_arguments(event, news)
      return if @parameters.empty?

      scope = event.binding
      @parameters.each do |kind, name, slot|
        value = LOCAL.bind_call(scope, name)
        if SAME.bind_call(kind, :rest) then @slots.look_along(value, slot, news)
        elsif SAME.bind_call(kind, :keyrest) then @slots.look_along(HASH_VALUES.bind_call(value), slot, news)
        else @slots.look(value, slot, news)
        end
      end
    end

    def look_at_result(value, receiver, news)
      return @slots.look(value, @result, news) unless SAME.bind_call(value, receiver)

      news << @result << Kind::SELF unless @result.seen?(Kind::SELF)
    end

    def look_at_receiver(receiver, news)
      kind = @classes.kind_of(receiver)
      @slots.look_at_state(receiver, kind&.in_source ? kind.name : @owner_name, news)
    end

    private

    def read_parameters(parameters)
      @parameters = List.new
      @block_name = nil
      List.new(parameters).each do |kind, name|
        @yields = true if SAME.bind_call(kind, :block)
        next if !name || MATCHES.bind_call(ANONYMOUS, text = Slots.text(name))
        next @block_name = name if SAME.bind_call(kind, :block)

        @parameters << [kind, name, @slots.named(@subject, "parameter #{text}")]
      end
    end

    # The class or module whose singleton class owns the method.
    def module_behind(receiver)
      return unless INSTANCE_OF.bind_call(Module, receiver)

      until !receiver || SAME.bind_call(SINGLETON_CLASS.bind_call(receiver), @owner)
        receiver = INSTANCE_OF.bind_call(Class, receiver) && SUPERCLASS.bind_call(receiver)
      end
      receiver
    end
  end
end
