# frozen_string_literal: true

# Loads the application on an in-memory database.
require "active_record"
require "active_support/all"

ActiveRecord.deprecator.silenced = true
ActiveRecord::Migration.verbose = false
ActiveRecord::Base.establish_connection(adapter: "sqlite3", database: ":memory:")
ActiveRecord::Base.time_zone_aware_attributes = true
Time.zone = "UTC"
require_relative "db/schema"
%w[
  application_record concerns/archivable concerns/discussable person editor profile post post/revision comment
  category billing billing/invoice signup vocabulary
].each { require_relative "app/models/#{_1}" }

# Records with every column filled, and records with only what their table demands.
def samples
  editor = Editor.create!(name: "Ada", born_on: "1990-01-02", settings_theme: "dark", locale: "en", nicknames: ["A"])
  profile = editor.create_profile!(avatar: "\xFF".b, wakes_at: "07:30", links: { "home" => "/" })
  post = editor.posts.create!(body: "Text", status: :published, audience: "everyone", tone: :calm, score: 1.5,
                              archived_at: Time.now, reviewed_on: "2024-03-04")
  bare_person = Person.create!(name: "Bo")
  [
    editor, profile, post, post.revisions.create!(body: "Old"), post.comments.create!(text: "Hi"),
    post.categories.create!(label: "News"), Billing::Invoice.create!(payer: editor, total: "9.50", points: 3),
    bare_person, bare_person.create_profile!, Post.create!, Comment.create!, Category.create!,
    Billing::Invoice.create!(total: 1)
  ].each(&:reload) + [Signup.new(email: "a@example.com", age: "7", agreed: "1"), Signup.new, Vocabulary.new]
end
