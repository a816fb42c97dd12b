# frozen_string_literal: true

# Reads a JSON list of argument lists, and prints as JSON what the real `rbs` command says to each.
# Environments are kept between commands, since loading one takes a second.
require "json"
require "rbs"
require "rbs/cli"

class RBS::Environment
  LOADED = {}

  class << self
    alias load_afresh from_loader

    def from_loader(loader)
      LOADED[loader.libs.map(&:name)] ||= load_afresh(loader).resolve_type_names.tap do |environment|
        environment.define_singleton_method(:resolve_type_names) { self }
      end
    end
  end
end

class RBS::DefinitionBuilder
  BUILDERS = {}.compare_by_identity

  def self.new(env:)
    BUILDERS[env] ||= super
  end
end

answers = JSON.parse($stdin.read).map do |arguments|
  StringIO.new.tap { |out| RBS::CLI.new(stdout: out, stderr: $stderr).run(["--no-collection", *arguments]) }.string
end
puts JSON.generate(answers)
