# frozen_string_literal: true

require "active_support"
require "active_support/core_ext/string/output_safety"
require "active_support/test_case"
require "minitest/autorun"
require "shop"

# Rails's own runner, with forked workers.
class ParallelTest < ActiveSupport::TestCase
  parallelize(workers: 2, threshold: 0)

  [1, "a", :b, ActiveSupport::SafeBuffer.new].each_with_index do |value, index|
    test("value #{index}") { assert_nil Shop::Ways.parallel(value) }
  end
end
