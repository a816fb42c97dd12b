class PostsController < ApplicationController
  before_action :set_post, except: :index

  def index
    @posts = Post.ranked.limit(Journal::PAGE_SIZE)
    store_location_for(:account, posts_path) unless account_signed_in?
  end

  def show
    redirect_to post_path(@post) if @post.draft?
    store_location_for(:account, post_path(@post))
  end

  private

  def set_post
    @post = Post.find(params[:id])
  end
end
