# frozen_string_literal: true

# Boots the application on in-memory databases.
require_relative "config/application"

Rails.application.initialize!
Rails.application.eager_load!
ActiveRecord::Migration.verbose = false
require_relative "db/schema"
[ActiveStorage::Engine, ActionText::Engine].each { ActiveRecord::MigrationContext.new(_1.root.join("db/migrate")).migrate }
AnimalsRecord.lease_connection.raw_connection.execute_batch(File.read(File.join(__dir__, "db/animals_structure.sql")))

# Records with every column filled, and records with only what their table demands.
def samples
  editor = Editor.create!(name: "Ada", born_on: "1990-01-02", settings_theme: "dark", locale: "en", nicknames: ["A"])
  profile = editor.create_profile!(avatar: "\xFF".b, wakes_at: "07:30", links: { "home" => "/" })
  post = editor.posts.create!(body: "Text", status: :published, audience: "everyone", tone: :calm, score: 1.5,
                              archived_at: Time.now, reviewed_on: "2024-03-04")
  bare_person = Person.create!(name: "Bo")
  product = Shop::Product.create!(code: "A1", price: "250", size: :small, address: Address.new("High St"), regions: ["N"])
  virtual = [[Entry, { headline: "Hi", body: 1 }], [Sighting, { place: "Park" }]].map do |model, columns|
    model.create!(columns)
    model.take
  end
  topic = Topic.create!(slug: "ruby")
  [
    editor, profile, post, post.revisions.create!(body: "Old"), post.comments.create!(text: "Hi"),
    post.categories.create!(label: "News"), Billing::Invoice.create!(payer: editor, total: "9.50", points: 3),
    bare_person, bare_person.create_profile!, Post.create!, Comment.create!, Category.create!,
    Billing::Invoice.create!(payer: bare_person, total: 1), product, product.stock_levels.create!(depot: 4),
    Shop::Product.create!(code: "B2"), OAuthGrant.create!(subject: post, password: "secret", scope: "all"),
    Dog.create!(weight: 9, fee: "12.50", trained: true, born_on: "2020-01-02", seen_at: Time.now), Dog.create!,
    topic, post.mentions.create!(topic:, noted_at: Time.now), topic.tickets.create!(number: 7),
    Kennel.create!(code: "K1", id_value: 5, KEY: "brass", exclude: true, spatial: 2), Kennel.create!(code: "K2", id_value: 6)
  ].each(&:reload) + virtual + [Account.find(Account.insert({ email: "a@example.com" }).rows.dig(0, 0)), Signup.new(email: "a@example.com", age: "7", agreed: "1"), Signup.new, Vocabulary.new]
end
