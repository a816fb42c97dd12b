# frozen_string_literal: true

module RbsProtoTrace
  # Tells the project's source files from its tests, and both from all other code.
  class Places
    include Originals

    TEST = %r{/(?:tests?|specs?|features)/|/test_[^/]*\z|_(?:test|spec)\.rb\z}n
    INSTALLED = %r{/(?:vendor|gems|node_modules)/}n
    TEST_LIBRARY = %r{/(?:lib|vendor_ruby)/(?:rspec|minitest|test/unit|mocha|flexmock|rr|spy|cucumber)[/.]}n
    WITHOUT_FILE = /\A(?:-e?|\(eval.*\))\z/n

    # `listing` has the real paths of the project's folder and of each source, with forward slashes and a NUL between them.
    def initialize(listing)
      @root, *sources = listing.split("\0")
      @sources = Table.new.update(sources.to_h { [_1, true] })
      @roles = Table.new
    end

    # :source, :test, :test_library or :other.
    def role_of(path)
      @roles[path] ||= classify(BYTES.bind_call(real(path)))
    end

    private

    def real(path)
      REAL_PATH.call(path)
    rescue SystemCallError, ArgumentError
      path
    end

    def classify(path)
      return :source if @sources[path]
      return :test_library if MATCHES.bind_call(TEST_LIBRARY, path) || MATCHES.bind_call(WITHOUT_FILE, path)
      return :other unless STARTS_WITH.bind_call(path, "#{@root}/")

      inner = WITHOUT_PREFIX.bind_call(path, @root)
      MATCHES.bind_call(TEST, inner) && !MATCHES.bind_call(INSTALLED, inner) ? :test : :other
    end
  end
end
