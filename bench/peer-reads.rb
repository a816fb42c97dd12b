# Prints those of the files on standard input that `rbs prototype rb` gets through. One failure ends its whole run.
require "stringio"
require "rbs"

$stdin.each_line(chomp: true) do |path|
  parser = RBS::Prototype::RB.new
  parser.parse(File.read(path))
  RBS::Writer.new(out: StringIO.new).write(parser.decls)
  puts path
rescue StandardError, SyntaxError
  next
end
