# shareable_constant_value: literal
# Every type of node that Prism has, in a file that is not ASCII: é 日本 😀
BEGIN { first }
END { last }
alias $new $old
alias new_name old_name
undef a, :b, :"c#{1}"

module Outer::Inner
  class ::Thing < Base
    class << self
      def each(a, (b, *c), d = 1, *e, f, g:, h: 2, **i, &j) = yield(a)
      def none(**nil, &nil) = super
      def forward(...) = super(...)
      def anonymous(*, **, &) = other(*, **, &)
    end
  end
end

local = 1; local ||= 2; local &&= 3; local += 4; local
@i = 1; @i ||= 2; @i &&= 3; @i -= 4; @i
@@c = 1; @@c ||= 2; @@c &&= 3; @@c *= 4; @@c
$g = 1; $g ||= 2; $g &&= 3; $g /= 4; $g; $1; $&
K = 1; K ||= 2; K &&= 3; K |= 4; K
A::K = 1; A::K ||= 2; A::K &&= 3; A::K <<= 4; self::K
a.b = 1; a&.b ||= 2; a.b &&= 3; a.b %= 4
a[0] = 1; a[0] ||= 2; a[0] &&= 3; a[0] **= 4
local, @i, @@c, $g, K, A::K, a.b, a[0], (x, y), *z, w = list
x, = list

[nil, true, false, self, 1, -1, 1.5, 2r, 3i, __FILE__, __LINE__, __ENCODING__, ?a, 1..2, 1...]
["é\n", "a#{1}#@i", :é, :"a#{1}", /a/, /a#{1}/, `a`, `a#{1}`, { a: 1, local:, **z }]
call(<<~TEXT, key: 1, &block) # after the opening
  text #{1 # inside
  }
TEXT
/(?<named>.)/ =~ text
defined?(x)
-> (a; b) { it_is }
each { it }
each { _1 + _2 }
each { |a,| next a, 1 }

if a then 1 elsif /b/ then 2 elsif /c#{1}/ then 3 else 4 end
1 unless (a)..(b)
a && b || c
while a do break end
begin redo end until a
for i in list do return end
begin a; rescue B, C => error then retry; else b; ensure c end rescue nil
case a when 1, *b then 2 else 3 end
case a
in [Integer | Float => n, *rest] if n then 1
in Point(x:, y: ^local, **others) unless x then 2
in [*, ^(1 + 1), *] then 3
in { a: (1..), **nil } then 4
end
a in [b,]
a => { c: }
=begin
Embedded
=end
__END__
Data
