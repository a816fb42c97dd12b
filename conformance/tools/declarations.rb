# frozen_string_literal: true

# Usage: ruby declarations.rb FOLDER OTHER_FOLDER [--all-comments]
#
# Prints each .rbs file of the first folder in which the real parser sees something else than in its
# counterpart: other declarations, annotations or attached comments, or with the flag any other comment.
require "json"
require "rbs"

def plain(value)
  case value
  when Hash then value.except("location").to_h { |key, item| [key, key == "string" && item.is_a?(String) ? item.lines.map(&:rstrip) : plain(item)] }
  when Array then value.map { plain(_1) }
  else value
  end
end

def seen_in(path, all_comments)
  text = File.read(path, encoding: "UTF-8")
  _, directives, declarations = RBS::Parser.parse_signature(text)
  uses = directives.grep(RBS::AST::Directives::Use).map { _1.location.source.delete(" \n") }
  tokens = all_comments ? RBS::Parser.lex(text).value.select { %i[tCOMMENT tLINECOMMENT].include?(_1.type) } : []
  [uses, plain(JSON.parse(declarations.to_json, max_nesting: false)), tokens.map(&:value)]
end

folder, other, flag = ARGV
Dir.glob("**/*.rbs", base: folder).sort.each do |name|
  puts name unless seen_in(File.join(folder, name), flag) == seen_in(File.join(other, name), flag)
end
