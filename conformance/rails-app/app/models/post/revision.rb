class Post::Revision < ApplicationRecord
  belongs_to :post
end
