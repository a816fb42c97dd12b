# frozen_string_literal: true

# Loads the user's code and writes a JSON report of the modules that match the patterns.
# src/runtime/report.ts describes the report.
#
#   ruby main.rb REPORT_PATH [pattern=P | require=F | relative=F | owner=C | autoload=yes]...
#
# It requires no library, not even json, since that would change the classes under inspection.

require_relative "mirror"
require_relative "json"
require_relative "loader"
require_relative "description"

module RbsProtoReflect
  class Run
    def initialize(arguments)
      @report_path = arguments.first
      @settings = arguments.drop(1).map { |argument| argument.split("=", 2) }
      @loader = Loader.new
    end

    def call
      process = Process.pid
      report = build_report
      # The user's code may have forked, and its child then arrives here too.
      File.binwrite(@report_path, Json.generate(report)) if Process.pid == process
    end

    private

    def build_report
      @loader.load(values("require"), values("relative"), autoload: values("autoload").any?)
      return { modules: [], kinds: [], unmatched: [], problems: @loader.problems } if @loader.failed?

      owners = values("owner").filter_map { |name| @loader.find_owner(name) }
      patterns = values("pattern")
      modules = matching_modules(patterns)
      {
        modules: describe(modules, owners),
        kinds: Mirror.named_modules.map { |name, mod| [name, Mirror.kind_of(mod)] },
        unmatched: patterns.reject { |pattern| modules.any? { |name, _| match?(pattern, name) } },
        problems: @loader.problems
      }
    end

    def values(key)
      @settings.filter_map { |name, value| value.dup.force_encoding(Encoding::UTF_8) if name == key }
    end

    def matching_modules(patterns)
      # A class that a pattern names outright may be waiting to be autoloaded.
      patterns.each { |pattern| @loader.find(pattern.end_with?("*") ? pattern.rpartition("::").first : pattern) }
      Mirror.named_modules.select { |name, _| patterns.any? { |pattern| match?(pattern, name) } }
    end

    def match?(pattern, name)
      pattern.end_with?("*") ? name.start_with?(pattern.chop) : name == pattern
    end

    def describe(modules, owners)
      # Reading a constant can autoload a file that adds methods, so all constants are read first.
      constants = modules.transform_values { |mod| @loader.constants_of(mod) }
      modules.map { |name, mod| Description.new(name, mod, constants[name], owners).to_h }
    end
  end
end

streams = [$stdout, $stderr]
RbsProtoReflect::Run.new(ARGV.slice!(0..-1)).call
streams.each { |stream| stream.flush unless stream.closed? }
# Skips the at_exit hooks of the user's code, which may start a server or a test suite.
Process.exit!(0)
