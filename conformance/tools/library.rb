# frozen_string_literal: true

require "set"

# A library loaded into this process, with its autoloads.
class Library
  def self.name_of(mod) = Module.instance_method(:name).bind_call(mod)

  # `list` is a file that names the library's files, one a line.
  def initialize(list, features)
    files = File.readlines(list, chomp: true).to_set { File.realpath(_1) }
    @ours = Hash.new { |seen, path| seen[path] = path && File.file?(path) && files.include?(File.realpath(path)) }
    ARGV.clear
    $VERBOSE = nil
    features.each { require _1 }
    roots = Object.constants.select { file?(Object.const_source_location(_1)&.first) }.map(&:to_s)
    3.times { modules.select { roots.include?(Library.name_of(_1)[/\w+/]) }.each { load_constants(_1) } }
  end

  def file?(path) = @ours[path]

  # Every named class and module of the process.
  def modules = ObjectSpace.each_object(Module).select { Library.name_of(_1)&.match?(/\A[A-Z]/) }

  private

  def load_constants(mod)
    Module.instance_method(:constants).bind_call(mod, false).each do |name|
      mod.const_get(name, false) if mod.autoload?(name, false)
    rescue ScriptError, StandardError
      next
    end
  end
end
