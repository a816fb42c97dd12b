ActiveRecord::Schema[7.2].define(version: 1) do
  create_table "posts" do |t|
    t.string "title"
    t.string "secret"
    t.integer "author_id"
  end
  create_table "authors"
end
