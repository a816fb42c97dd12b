# frozen_string_literal: true

module RbsProtoReflect
  # Reflection through Ruby's own methods, taken before the user's code can override or remove them.
  module Mirror
    ORIGINALS = {
      Module => %i[
        name ancestors constants const_get const_defined? const_source_location autoload?
        instance_method public_instance_methods protected_instance_methods private_instance_methods
      ],
      Class => %i[superclass],
      Kernel => %i[class singleton_class],
      BasicObject => %i[equal?]
    }.flat_map { |owner, names| names.map { |name| [name, owner.instance_method(name)] } }.to_h

    class << self
      def ask(receiver, question, *arguments)
        ORIGINALS.fetch(question).bind_call(receiver, *arguments)
      end

      def same?(one, other)
        ask(one, :equal?, other)
      end

      def among?(mod, modules)
        modules.any? { |other| same?(mod, other) }
      end

      def kind_of(mod)
        Class === mod ? "class" : "module"
      end

      # The name under which a module can be reached now. An anonymous, removed or replaced one has none.
      def name_of(mod)
        name = ask(mod, :name)
        Json.utf8(name) if name && same?(mod, loaded_constant(name))
      end

      # Name => module, sorted, without this script's own.
      def named_modules
        named = ObjectSpace.each_object(Module).filter_map do |mod|
          name = name_of(mod)
          [name, mod] if name && name.split("::").first != "RbsProtoReflect"
        end
        named.sort_by(&:first).to_h
      end

      # The module's own definition, even where a prepended module hides it.
      def own_method(mod, name)
        first = method = ask(mod, :instance_method, name)
        prepended = prepended_to(mod)
        method = method.super_method while method && among?(method.owner, prepended)
        method || first
      rescue NameError
        # Its visibility was changed here, and then the inherited method was removed.
        nil
      end

      def prepended_to(mod)
        ask(mod, :ancestors).take_while { |ancestor| !same?(ancestor, mod) }
      end

      private

      # Triggers neither autoloading nor const_missing.
      def loaded_constant(path)
        path.split("::").reduce(Object) do |scope, name|
          return nil unless Module === scope && ask(scope, :const_defined?, name, false)
          return nil if ask(scope, :autoload?, name, false)

          ask(scope, :const_get, name, false)
        end
      rescue NameError
        # Names such as "#<Module:0x1234>::Inner" are no constant paths.
        nil
      end
    end
  end
end
