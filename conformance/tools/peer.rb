# frozen_string_literal: true

require "rbs"
require "tmpdir"
require_relative "signatures"

# What `rbs prototype rb` declares.
module Peer
  # Writes its output for a file, and gives the declarations; nil where it fails or writes no valid RBS.
  def self.generate(file, output)
    prototype = RBS::Prototype::RB.new
    prototype.parse(File.read(file, encoding: "UTF-8"))
    File.open(output, "w") { RBS::Writer.new(out: _1).write(prototype.decls) }
    Signatures.parse(output)
  rescue SyntaxError, StandardError
    nil
  end

  def self.signatures(files)
    Dir.mktmpdir do |folder|
      outputs = files.each_with_index.filter_map do |file, index|
        output = File.join(folder, "#{index}.rbs")
        output if generate(file, output)
      end
      Signatures.new(outputs)
    end
  end
end
