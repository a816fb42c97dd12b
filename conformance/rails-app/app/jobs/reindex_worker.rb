class ReindexWorker
  include Sidekiq::Job

  def perform(id) = Post.find(id)
end
