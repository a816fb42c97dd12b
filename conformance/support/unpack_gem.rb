# frozen_string_literal: true

# Usage: unpack_gem.rb NAME VERSION FOLDER
#
# Does what `gem fetch` and `gem unpack` do, without first reading the index of all gems, which takes them a minute.
require "rubygems/package"
require "rubygems/remote_fetcher"
require "tmpdir"

name, version, folder = ARGV
source = Gem.sources.each_source.first
spec = source.fetch_spec(Gem::NameTuple.new(name, Gem::Version.new(version), "ruby"))
Dir.mktmpdir { |cache| Gem::Package.new(source.download(spec, cache)).extract_files(folder) }
