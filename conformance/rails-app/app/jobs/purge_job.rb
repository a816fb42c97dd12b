class PurgeJob < ActiveJob::Base
  def perform = Post.draft.count
end
