ActiveRecord::Schema[8.1].define(version: 2024_01_01_000000) do
  create_table "people", force: :cascade do |t|
    t.string "name", null: false
    t.string "type"
    t.date "born_on"
    t.boolean "verified", default: false, null: false
    t.text "settings"
    t.text "nicknames"
    t.string "legacy_code"
    t.datetime "created_at", null: false
    t.datetime "updated_at", null: false
    t.index ["name"], name: "index_people_on_name"
  end

  create_table "accounts", force: :cascade do |t|
    t.string "email", default: "", null: false
    t.string "encrypted_password", default: "", null: false
    t.string "confirmation_token"
    t.datetime "confirmed_at"
    t.datetime "confirmation_sent_at"
    t.string "unconfirmed_email"
    t.string "reset_password_token"
  end

  create_table "profiles", force: :cascade do |t|
    t.bigint "person_id", null: false
    t.binary "avatar"
    t.time "wakes_at"
    t.json "links"
  end

  create_table "posts", force: :cascade do |t|
    t.bigint "author_id"
    t.string "title", default: "", null: false
    t.text "body"
    t.integer "status", default: 0, null: false
    t.string "audience"
    t.integer "tone"
    t.float "score"
    t.datetime "archived_at"
  end

  create_table "post_revisions", force: :cascade do |t|
    t.bigint "post_id", null: false
    t.text "body"
  end

  create_table "remarks", primary_key: "remark_id", force: :cascade do |t|
    t.string "subject_type"
    t.bigint "subject_id"
    t.text "text"
    t.datetime "archived_at"
  end

  create_table "categories", force: :cascade do |t|
    t.string "label"
  end

  create_table "categories_posts", id: false, force: :cascade do |t|
    t.bigint "category_id"
    t.bigint "post_id"
  end

  create_table "billing_invoices", force: :cascade do |t|
    t.bigint "payer_id"
    t.decimal "total", precision: 10, scale: 2, null: false
    t.decimal "points", precision: 10
  end

  create_table "oauth_grants", force: :cascade do |t|
    t.string "subject_type", null: false
    t.bigint "subject_id", null: false
    t.string "secret", null: false
    t.string "password_digest"
    t.string "scope"
    t.string "old_scope"
  end

  create_table "shop_products", id: false, force: :cascade do |t|
    t.string "code", null: false
    t.integer "price"
    t.string "size"
    t.string "street"
    t.text "limits"
  end

  create_table "shop_stock_levels", primary_key: ["code", "depot"], force: :cascade do |t|
    t.string "code", null: false
    t.integer "depot", null: false
  end

  create_table "topics", force: :cascade do |t|
    t.string "slug", null: false
    t.virtual "slug_length", type: :integer, as: "length(slug)", stored: true
  end

  create_table "mentions", force: :cascade do |t|
    t.bigint "post_id", null: false
    t.string "topic_slug", null: false
    t.datetime "noted_at"
    t.text "left_out"
  end

  create_table "tickets", primary_key: ["topic_id", "id"], force: :cascade do |t|
    t.integer "id", null: false
    t.bigint "topic_id", null: false
  end

  add_foreign_key "profiles", "people"

  create_virtual_table "entries", "fts5", ["headline", "body UNINDEXED", "prefix='2", "3'"]
end
