# frozen_string_literal: true

# Loaded through RUBYOPT into every Ruby process of a traced command, so any Ruby must be able to parse this file.
# The recorder requires no library: that would fix the version of a default gem before Bundler can choose it.
if ENV["RBS_PROTO_TRACE"] && RUBY_ENGINE == "ruby" && (RUBY_VERSION.split(".").map(&:to_i) <=> [3, 1]) >= 0 &&
   !defined?(RbsProtoTrace)
  begin
    require_relative "recorder"
    RbsProtoTrace::Recorder.new(ENV["RBS_PROTO_TRACE"]).start
  rescue StandardError
    # The process may have outlived the trace, or be another user's. It runs unwatched.
    nil
  end
end
