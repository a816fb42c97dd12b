# frozen_string_literal: true

require "minitest/autorun"
require "minitest/mock"
require "shop"

class SpecialItem < Shop::Item; end

class FakePrice
  include Shop::Priced
end

# Fails the test if the recorder asks it anything.
class Hostile < Shop::Item
  ASKED = []
  (%i[class is_a? nil? == != ! equal? hash eql? inspect to_s respond_to? instance_variables]).each do |name|
    define_method(name) { |*| ASKED << name }
  end
  %i[name ancestors superclass hash == === to_s].each { |name| define_singleton_method(name) { |*| ASKED << name } }
end

class ShopTest < Minitest::Test
  include Shop

  def cart = Cart.new("Ann", tags: Set[:new]).add(Item.new("tea"), "hot", size: 2)

  def test_slots
    cart << Item.new(:cake)
    cart.each_pair { |item, index| assert item && index }
    assert_equal 1, cart.each_name { |name| name }
    assert_equal 3, Point.new(1, 2.0).sum
    Cart.build(Cart).evaluated(1..2)
    Ways.numbered { [_1, _2].size }
    Ways.defining(1)
    Ways.defined("a")
    Ways.labelled([Label.new("a").tap { _1.next = _1 }])
    Ways.nested({ a: [[1, "b"]], "c" => [] })
  end

  def test_calls_that_do_not_return
    assert_equal 1, cart.parse("1")
    assert_raises(TypeError) { cart.parse(:one) }
    assert_nil cart.try_parse("one")
    catch(:done) { cart.thrown(:done) }
    cart.thrown(:other)
    cart.each_name { break :left }
    assert_raises(SystemStackError) { Ways.deep(1) }
  end

  def test_stand_ins
    stub = Object.new
    def stub.name = "stub"
    [Minitest::Mock.new, stub, Class.new.new, Struct.new(:a).new, 1].each do |value|
      Ways.doubled(value)
    end
    [SpecialItem.new("a"), Class.new(String).new, FakePrice.new].each { Ways.inherited_from(_1) }
  end

  def test_names_outside_ascii
    Menü.new.größe(Menü.new)
  end

  def test_overridden_methods
    Ways.hostile(Hostile.new("a"))
    assert_empty Hostile::ASKED
  end

  def test_threads_and_processes
    Array.new(4) { |index| Thread.new { 200.times { Ways.threaded(index.even? ? index : "odd") } } }.each(&:join)
    Process.wait(fork { Ways.forked(:child) || exit!(0) })
    assert system(RbConfig.ruby, "-Ilib", "-rshop", "-e", "Shop::Ways.spawned(1.5)")
  end

  def test_hot_method
    200_000.times { Ways.hot(_1) }
  end

  def test_hot_method_with_another_class
    Ways.hot("late")
  end

  def test_failure
    flunk "this one fails with and without the recorder"
  end

  i_suck_and_my_tests_are_order_dependent!
end
