import { generate } from "../../src";
import { emit } from "../../src/emit";
import { DEFAULT_ANALYSIS, DEFAULT_OUTPUT } from "../../src/options";
import { autoloadFolders } from "../../src/plugins/rails/config/autoload";
import { readStructure } from "../../src/plugins/rails/models/structure";
import { collect } from "../../src/workspace/analyze";
import { ResidentAnalysis } from "../../src/workspace/resident-analysis";

const run = (content, files = {}) =>
  generate([{ path: "app/models/a.rb", content }], {
    stubs: true,
    projectFiles: Object.entries(files).map(([path, text]) => ({ path, content: String(text) })),
  });

describe("structure.sql", () => {
  const outline = (sql) =>
    [...readStructure(sql)].map(([name, { columns, primaryKey }]) => [
      `${name}(${primaryKey.join()})`,
      ...columns.map(
        (each) => `${each.name} ${each.cast}${each.array ? "[]" : ""}${each.nullable ? "?" : ""}`,
      ),
    ]);

  test("as PostgreSQL dumps it", () => {
    const sql = `
      CREATE TYPE public.mood AS ENUM ('glad', 'sad');
      CREATE FUNCTION public.f() RETURNS void AS $$ CREATE TABLE inner_one (a int); $$;
      -- CREATE TABLE commented (a int);
      CREATE TABLE public.posts (
        id bigint NOT NULL,
        "order" character varying(20) DEFAULT 'it''s; NOT NULL, (\\'::character varying,
        tags text[] DEFAULT ARRAY['a'::text, 'b'::text] NOT NULL,
        mood public.mood,
        key numeric(10,0),
        seen_at timestamp(6) without time zone,
        span interval,
        CONSTRAINT positive CHECK ((id IS NOT NULL))
      );
      ALTER TABLE ONLY public.posts
        ADD CONSTRAINT posts_pkey PRIMARY KEY (id, key);`;
    expect(outline(sql)).toEqual([
      [
        "public.posts(id,key)",
        "id integer",
        "order string?",
        "tags string[]",
        "mood string?",
        "key integer?",
        "seen_at datetime?",
        "span interval?",
      ],
    ]);
  });

  test("as MySQL dumps it", () => {
    const sql = `/*!40101 SET NAMES utf8 */;
      CREATE TABLE \`posts\` (
        \`id\` bigint unsigned NOT NULL AUTO_INCREMENT,
        \`shown\` tinyint(1) DEFAULT NULL COMMENT 'the user\\'s, choice',
        \`price\` decimal(8,2) NOT NULL,
        PRIMARY KEY (\`id\`),
        KEY \`by_price\` (\`price\`)
      ) ENGINE=InnoDB;`;
    expect(outline(sql)).toEqual([["posts(id)", "id integer", "shown boolean?", "price decimal"]]);
  });

  test.each([
    [
      "PostgreSQL",
      `CREATE TABLE t (exclude boolean NOT NULL, fulltext text, spatial boolean, index integer, period date,
        EXCLUDE USING gist (period WITH =), NOT NULL fulltext);`,
      ["t()", "exclude boolean", "fulltext string?", "spatial boolean?", "index integer?", "period date?"],
    ],
    [
      "MySQL",
      "CREATE TABLE `t` (`key` set('a'), FULLTEXT KEY `f` (`key`), SPATIAL KEY `s` (`key`), PERIOD FOR p (a, b));",
      ["t()", "key string?"],
    ],
    [
      "SQLite",
      'CREATE TABLE t ([id] integer PRIMARY KEY, KEY clob CHECK (id NOT NULL), "a""b" int REFERENCES [u], UNIQUE (KEY));',
      ["t(id)", "id integer", "KEY string?", 'a""b integer?'],
    ],
  ])("a word that starts a constraint may be a column's name in %s", (_, sql, expected) => {
    expect(outline(sql)).toEqual([expected]);
  });

  test("a table has the columns that it inherits, and a type of the database's own is not told by its name", () => {
    const sql = `
      CREATE DOMAIN public.real_name AS text;
      CREATE DOMAIN public.tags AS text[];
      CREATE TYPE public.date AS (day integer);
      CREATE TABLE public.a (name public.real_name NOT NULL, tags public.tags, born public.date);
      CREATE TABLE public.b (email public.citext, wakes time(3) with time zone) INHERITS (public.a);`;
    expect(outline(sql)[1]).toEqual([
      "public.b()",
      "name string",
      "tags undefined?",
      "born undefined?",
      "email string?",
      "wakes undefined?",
    ]);
  });

  test("a virtual table has the columns that it lists", () => {
    const sql = `
      CREATE VIRTUAL TABLE a USING fts5(head, body UNINDEXED, tokenize = 'porter')
      /* a(head,body) */;
      CREATE VIRTUAL TABLE b USING fts4(head TEXT, tokenize porter);
      CREATE VIRTUAL TABLE c USING rtree(id, +label);
      CREATE VIRTUAL TABLE d USING fts5vocab(a, row);`;
    expect(outline(sql)).toEqual([
      ["a()", "head undefined?", "body undefined?"],
      ["b()", "head undefined?"],
      ["c()", "id undefined?", "label undefined?"],
    ]);
  });
});

describe("a model's attributes", () => {
  const modelOf = (body, schema, settings = "", files = {}) =>
    run(`class Item < ActiveRecord::Base\n${body}\nend`, {
      "config/application.rb": settings,
      "db/schema.rb": schema,
      ...files,
    }).text;
  const readers = (...args: Parameters<typeof modelOf>) =>
    modelOf(...args).match(/(?<=attr_reader ).*/g) ?? [];
  const items = (columns, options = "id: false") => `create_table("items", ${options}) { |t| ${columns} }`;

  test("come from the table that was dumped without the application's prefix and suffix", () => {
    const settings =
      'config.active_record.table_name_prefix = "shop_"; config.active_record.table_name_suffix = "_v2"';
    const schema = `${items('t.string "title"')}; create_table("legacy", id: false) { |t| t.date "day" }`;
    expect(readers("", schema, settings)).toEqual(["title: String?"]);
    expect(readers("", schema.replace("items", "public.items"), settings)).toEqual(["title: String?"]);
    expect(readers('self.table_name = "legacy"', schema, settings)).toEqual(["day: Date?"]);
  });

  test("follow the application's settings, and not those of another class", () => {
    const schema = `${items('t.time "many"')}; create_table("item", id: false) { |t| t.time "one" }`;
    const settings = (holder) =>
      `${holder}.pluralize_table_names = false; ${holder}.time_zone_aware_types = [:datetime]`;
    expect(readers("", schema, settings("config.active_record"))).toEqual(["one: Time?"]);
    expect(readers("", schema, settings("Legacy::Row"))).toEqual(["many: ActiveSupport::TimeWithZone?"]);
    expect(readers("self.time_zone_aware_types = types", schema)).toEqual(["many: untyped"]);
  });

  test("come from the dump in the application's format", () => {
    const files = { "db/structure.sql": "CREATE TABLE items (current int);" };
    const settings = "config.active_record.schema_format = :sql";
    expect(readers("", items('t.date "stale"'), settings, files)).toEqual(["current: Integer?"]);
  });

  test("are untyped in a virtual table", () => {
    const schema = `create_virtual_table "items", "fts5", ["headline", "body UNINDEXED", "prefix='2", "3'"]`;
    expect(readers("", schema)).toEqual(["headline: untyped", "body: untyped"]);
  });

  test("have the types that MySQL's dump writes as SQL, or gives to the key", () => {
    const columns = `t.column "size", "enum('s','m')"; t.virtual "kind", type: "set('a')", as: "'a'"`;
    expect(readers("", items(columns, "id: { type: :decimal, precision: 9 }"))).toEqual([
      "id: Integer",
      "size: String?",
      "kind: String?",
      "id_value: Integer",
    ]);
  });

  test("may be enums in the form that Rails 8.0 dropped", () => {
    const text = modelOf("enum tone: { calm: 0 }, _suffix: true", items('t.integer "tone"'));
    expect(text).toContain("attr_reader tone: String?");
    expect(text).toContain("def calm_tone?: () -> bool");
  });

  test("leave a polymorphic association untyped, whatever its class_name", () => {
    expect(readers('belongs_to :owner, polymorphic: true, class_name: "Item"', items(""))).toEqual([
      "owner: untyped",
    ]);
  });

  test("are those of only_columns", () => {
    expect(readers("self.only_columns = [:a]", items('t.date "a"; t.date "b"'))).toEqual(["a: Date?"]);
  });

  test("have a composite key as id, and the column id under its other names", () => {
    const text = modelOf(
      'alias_attribute :number, :id; has_many :peers, class_name: "Item"',
      items('t.uuid "id", null: false; t.bigint "shop_id", null: false', 'primary_key: ["shop_id", "id"]'),
    );
    for (const member of [
      "attr_reader id: [Integer, String]",
      "def id_was: () -> [Integer?, String?]",
      "def id_previously_was: () -> String?",
      "attr_reader id_value: String",
      "attr_reader number: String",
      "def peer_ids: () -> Array[[Integer, String]]",
    ])
      expect(text).toContain(`${member}\n`);
  });

  test("include the methods of the Rails that dumped the schema, whatever defaults are loaded", () => {
    const tokens = (version) =>
      modelOf(
        "has_secure_password",
        `ActiveRecord::Schema[${version}].define { ${items("")} }`,
        "config.load_defaults 7.1",
      ).match(/(?<=def )password_reset\w+/g);
    expect(["7.2", "8.0", "8.1"].map(tokens)).toEqual([
      null,
      ["password_reset_token"],
      ["password_reset_token", "password_reset_token_expires_in"],
    ]);
  });
});

test.each([
  ['connect "live"', "live"],
  ["namespace(:a) { namespace(:b, as: nil) { resources :posts, only: :index } }", "a__posts"],
  ["shallow { resources(:as, only: []) { resources :bs, only: :show, shallow: false } }", "a_b"],
  ["resource :map, only: nil, except: :edit", "new_map map"],
  ['def api(name) = namespace(name) { yield }; api(:v1) { get "up" }', "v1_up"],
  ["concern :c, ->(map, options) { map.resource :map, options }; concerns :c, only: :show", "map"],
  ["with_options(only: :show) { |shown| shown.resource :map }", "map"],
  ['namespace(:a) { Rails.root.join("x"); Settings.get("y"); draw :whole }', "outer"],
  ['Avo::Engine.routes.draw { get "inner" }; get "about"', "about"],
  ['get "#{unknown}/a"; get ":id/#{unknown}", as: :kept', "kept"],
])("the routes of %s", (routes, names) => {
  const { text } = run("class C < ActionController::Base; end", {
    "config/application.rb": "",
    "config/routes.rb": `Rails.application.routes.draw do\n${routes}\nend`,
    "config/routes/whole.rb": 'page = "outer"; Rails.application.routes.draw { get page }',
  });
  expect(text.match(/\w+(?=_path:)/g)?.sort()).toEqual(names.split(" ").sort());
});

test("autoload paths are read where they are written out, and noted where not", () => {
  const content = `
    config.autoload_paths << Rails.root.join("extras")
    config.eager_load_paths += %W[#{config.root}/domain/ #{root}/../outside]
    config.paths.add "packs", eager_load: true
    config.autoload_paths += Dir["#{root}/app/*/nested"]
    config.autoload_paths << ENV["MORE"]`;
  const { folders, diagnostics } = autoloadFolders([
    { name: "config/application.rb", path: "a.rb", content },
  ]);
  expect(folders).toEqual(["extras", "domain", "packs"]);
  expect(diagnostics.map(({ line }) => line)).toEqual([3, 6]);
});

test("the schema tells a model whose superclass is unknown, whatever that is called", () => {
  const schema = 'create_table("quotes") { |t| t.string "text" }';
  const { text } = run("class Quote < Shop::Resource; end\nclass Other < Shop::Resource; end", {
    "db/schema.rb": schema,
  });
  expect(text).toContain("attr_reader text: String?");
  expect(text).toContain("class Other < Shop::Resource\nend");
});

test("a table name that is computed gets a warning", () => {
  const { diagnostics } = run('class A < ActiveRecord::Base\n  self.table_name = ENV["T"]\nend', {
    "db/schema.rb": "",
  });
  expect(diagnostics).toMatchObject([
    { code: "table-not-found", line: 1, message: expect.stringContaining("table_name") },
  ]);
});

test("a reader whose variable the class assigns is no attribute, which would declare that variable again", () => {
  const { text } = run("class A < ActiveRecord::Base\n  attribute :n, :integer\n  def m = @n = :a\nend");
  expect(text).toContain("def n: () -> Integer?");
});

test("routes that draw or concern themselves come to an end", () => {
  const { text, diagnostics } = run("class C < ActionController::Base; end", {
    "config/routes.rb":
      "Rails.application.routes.draw { draw :more; concern(:a) { concerns :a }; concerns :a }",
    "config/routes/more.rb": 'get "about"; draw :more',
  });
  expect(text).toContain("about_path");
  expect(diagnostics).toMatchObject([{ code: "expansion-limit", path: "config/routes.rb" }]);
});

test("the stubs leave out what signatures declare, and fit their type parameters", () => {
  const content =
    "module ActiveRecord\n  class Base end\n  module QueryMethods\n    class WhereChain end\n  end\nend";
  const { stubs } = generate([{ path: "a.rb", content: "class A < ActiveRecord::Base; end" }], {
    stubs: true,
    signatures: [{ path: "a.rbs", content }],
  });
  expect(stubs).toContain("module ActiveRecord::Base::ClassMethods[");
  expect(stubs).not.toMatch(/class ActiveRecord::Base\n|WhereChain\[/);
});

test("what signatures of Rails leave out is added to them, and nothing else", () => {
  const content = `
    module ActionController
      class Base
        def params: () -> untyped
        def request: () -> String
      end
      class Parameters end
    end
    module ActionDispatch
      class Request end
    end
    module ActiveStorage
      class Attached end
      class Attached::One
        def url: () -> String
      end
    end`;
  const ruby = `
    class SessionsController < Gate::SessionsController; def given = params; end
    class A < ActiveRecord::Base; has_one_attached :cover; end
    class Connection < ActionCable::Connection::Base; identified_by :visitor; end
    class Channel < ActionCable::Channel::Base; end`;
  const { text, stubs } = generate([{ path: "app/controllers/a.rb", content: ruby }], {
    stubs: true,
    signatures: [{ path: "rails.rbs", content }],
    projectFiles: [{ path: "config/application.rb", content: "config.load_defaults 8.0" }],
  });
  expect(stubs).toContain("class Gate::SessionsController < ::ActionController::Base");
  expect(text).toContain("def given: () -> ActionController::Parameters");
  expect(stubs).toMatch(/def params: \(\) -> ::ActionController::Parameters\s+\| \.\.\./);
  for (const added of ["def expect:", "def variant:"]) expect(stubs).toContain(added);
  // Two are typed already, and the class of the third is not declared.
  const reopening = (name) => new RegExp(`^class ${name}\\n[^]*?^end`, "m").exec(stubs)[0];
  expect(reopening("ActionController::Base")).not.toMatch(/def (?:request|response):/);
  expect(reopening("ActiveStorage::Attached::One")).not.toContain("def url:");
  expect(text).toMatch(/class Channel .*\n +def visitor: /);
});

test("a query on a collection is a relation, and so is a scope that builds one in a local", () => {
  const { text } = run(`
    class A < ActiveRecord::Base
      has_many :peers, class_name: "A"
      scope :found, ->(n) { q = where(id: 1); q = q.limit(n) if n; q }
      scope :one, -> { q = all; q = q.first; q }
      def sorted = peers.order(:id)
    end`);
  expect(text).toContain("def sorted: () -> ActiveRecord_Relation");
  expect(text).toContain("def self.found: (untyped n) -> ActiveRecord_Relation");
  expect(text).toContain("def self.one: () -> untyped");
});

test("url_helpers in a singleton class extend it", () => {
  const { text } = run(
    "module Links\n  class << self\n    include Rails.application.routes.url_helpers\n  end\nend",
    {
      "config/routes.rb": 'Rails.application.routes.draw { get "about" }',
    },
  );
  expect(text).toContain("extend GeneratedPathHelpers");
});

test("an edit that is resumed changes what is assumed, and one that calls a new finder is not resumed", () => {
  const projectFiles = [
    { name: "config/application.rb", path: "a.rb", content: "" },
    { name: "db/schema.rb", path: "b.rb", content: 'create_table("books") { |t| t.string "title" }' },
  ];
  const options = { ...DEFAULT_ANALYSIS, projectFiles };
  const resident = new ResidentAnalysis();
  const outputFor = (body) => {
    const others = Array.from({ length: 20 }, (_, index) => `def other${index} = ${index}`).join("\n");
    const content = `class Book < ActiveRecord::Base\ninclude Press\ndef a = ${body}\n${others}\nend`;
    const output = emit(resident.analyze([collect({ path: "book.rb", content })], options), DEFAULT_OUTPUT);
    return output.single() + output.stubs();
  };
  expect(outputFor("ink + ink")).toContain("def ink:");
  expect(outputFor("glue + glue").match(/def (?:ink|glue):/g)).toEqual(["def glue:"]);
  expect(resident.evaluated).toBeLessThan(10);
  expect(outputFor("self.class.find_by_title(1)")).toContain("def self.find_by_title:");
});

describe("with signatures of Rails", () => {
  const content = `
    module ActiveSupport
      module Concern end
      class StringInquirer < String end
      class SafeBuffer < String end
    end
    module ActionView
      class Base end
    end
    module ActionController
      class Base end
    end`;
  const runWith = (sources) =>
    generate(
      Object.entries(sources).map(([path, text]) => ({ path, content: text })),
      {
        stubs: true,
        signatures: [{ path: "rails.rbs", content }],
        projectFiles: [{ path: "config/application.rb", content: "" }],
      },
    );

  test("a method that Rails answers under any name, or that a usual gem adds, is declared once it is called", () => {
    const { stubs } = runWith({
      "app/helpers/a_helper.rb": "module AHelper; def a = Rails.env.staging? && turbo_frame_tag(:a); end",
    });
    expect(stubs).toContain("class ActiveSupport::StringInquirer\n  def staging?: () -> bool\nend");
    expect(stubs.match(/def turbo_\w+/g)).toEqual(["def turbo_frame_tag"]);
  });

  test("of two helpers that call each other, one has the other as a self type, and the other assumes the call", () => {
    const { text, stubs } = runWith({
      "app/helpers/a_helper.rb": "module AHelper; def a = b; end",
      "app/helpers/b_helper.rb": "module BHelper; def b = 1; def c = a + misspelt; end",
    });
    expect(text).toContain("module AHelper : GeneratedView, BHelper");
    expect(stubs).toContain("module BHelper::AssumedMethods\n  def a: (?) -> untyped\nend");
  });

  test("a public callback is no action, in which a variable could be unset", () => {
    const { text } = runWith({
      "app/controllers/a.rb": `
        class BaseController < ActionController::Base
          def greet = puts(@name)
        end
        class AController < BaseController
          before_action :set_name, :greet, only: :show
          def show = @name
          private def set_name = @name = "a"
        end
        class BController < BaseController; end`,
    });
    expect(text).toMatch(/@name: String\n/);
  });
});

test("a table's name may be built from the application's prefix", () => {
  const { text } = run('class A < ActiveRecord::Base; self.table_name = "#{table_name_prefix}people"; end', {
    "config/application.rb": 'config.active_record.table_name_prefix = "old_"',
    "db/schema.rb": 'create_table("old_people") { |t| t.hstore "notes", null: false }',
  });
  expect(text).toMatch(/notes: (?:\(\) -> )?Hash\[String, String\?\]/);
});
