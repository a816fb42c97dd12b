# frozen_string_literal: true

module RbsProtoReflect
  # Writes hashes, arrays, strings, symbols, integers and booleans. A nil in a hash is left out.
  module Json
    class << self
      def generate(value)
        case value
        when Hash then "{#{value.compact.map { |key, item| "#{generate(key)}:#{generate(item)}" }.join(",")}}"
        when Array then "[#{value.map { |item| generate(item) }.join(",")}]"
        when String, Symbol then %("#{escape(utf8(value.to_s))}")
        else value.to_s
        end
      end

      def utf8(text)
        untagged = text.encoding == Encoding::BINARY || text.encoding == Encoding::US_ASCII
        return text.dup.force_encoding(Encoding::UTF_8).scrub if untagged

        text.encode(Encoding::UTF_8, invalid: :replace, undef: :replace).scrub
      rescue Encoding::ConverterNotFoundError
        utf8(text.b)
      end

      private

      def escape(text)
        text.gsub(/["\\\x00-\x1f]/) { |character| format("\\u%04x", character.ord) }
      end
    end
  end
end
