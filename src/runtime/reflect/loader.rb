# frozen_string_literal: true

module RbsProtoReflect
  # Everything that runs the user's code, and the problems that came of it.
  class Loader
    attr_reader :problems

    def initialize
      @problems = []
      @folder = Dir.pwd
      Warning[:deprecated] = false
    end

    def failed?
      @problems.any? { |problem| problem[:kind] == "require" }
    end

    def load(features, relative_paths, autoload:)
      waiting_before = autoload ? waiting_autoloads : {}
      features.each { |feature| require_feature(feature, feature) }
      relative_paths.each { |path| require_feature(path, File.absolute_path(path, @folder)) }
      load_autoloads(waiting_before) if autoload && !failed?
    end

    # The module of that name, autoloaded if need be.
    def find(path)
      path.split("::").reduce(Object) do |scope, name|
        return nil unless name.match?(/\A[[:upper:]][[:word:]]*\z/) && Mirror.ask(scope, :const_defined?, name, false)

        found, value = read(scope, name)
        found && Module === value ? value : (return nil)
      end
    end

    def find_owner(name)
      owner = find(name)
      @problems << { kind: "owner", subject: name, detail: "" } unless owner
      owner
    end

    # Name => value, for each of a module's own public constants that can be read.
    def constants_of(mod)
      Mirror.ask(mod, :constants, false).sort.each_with_object({}) do |name, constants|
        found, value = read(mod, name)
        constants[name] = value if found
      end
    end

    private

    # rubygems and Bundler replace Kernel#require, so it is looked up at the last moment.
    def require_feature(subject, feature)
      require feature unless failed?
    rescue SystemExit => e
      @problems << { kind: "exit", subject: subject, detail: e.status.to_s }
    rescue Exception => e # A syntax error or a stack overflow is no StandardError.
      @problems << problem("require", subject, e)
    end

    def read(mod, name)
      [true, Mirror.ask(mod, :const_get, name, false)]
    rescue Exception => e
      subject = "#{Mirror.name_of(mod)}::#{name}".delete_prefix("Object::")
      @problems << problem("constant", subject, e) unless @problems.any? { |known| known[:subject] == subject }
      [false, nil]
    end

    # An autoloaded file may register further autoloads.
    def load_autoloads(tried)
      until (waiting = waiting_autoloads.reject { |path, _| tried.key?(path) }).empty?
        waiting.each_value { |mod, name| autoload_quietly(mod, name) }
        tried = tried.merge(waiting)
      end
    end

    # A failure matters only in a module that is described, and shows again when that one's constants are read.
    def autoload_quietly(mod, name)
      Mirror.ask(mod, :const_get, name, false)
    rescue Exception
      nil
    end

    def waiting_autoloads
      Mirror.named_modules.each_with_object({}) do |(module_name, mod), waiting|
        Mirror.ask(mod, :constants, false).sort.each do |name|
          waiting["#{module_name}::#{name}"] = [mod, name] if Mirror.ask(mod, :autoload?, name, false)
        end
      end
    end

    def problem(kind, subject, error)
      frame = error.backtrace_locations&.find { |location| users_frame?(location.path) }
      message = Json.utf8(error.message.to_s).lines.first.to_s.chomp
      detail = "#{message} (#{Mirror.name_of(Mirror.ask(error, :class)) || "an exception"})"
      { kind: kind, subject: subject, detail: detail, location: frame && { path: frame.path, line: frame.lineno } }
    end

    def users_frame?(path)
      path && !path.start_with?("<internal:", __dir__) && !path.match?(%r{/(rubygems|bundler|bundled_gems)[/.]})
    end
  end
end
