import { rmSync } from "node:fs";
import { makeProject } from "../support/cli";

test("sync writes the query interface into the stubs, and keeps a column that the class itself declares", () => {
  const project = makeProject({
    "app/post.rb": "class Post < ActiveRecord::Base\n  def self.top = first\n  def heading = title\nend\n",
    "db/schema.rb": 'create_table("posts") { |t| t.string "title" }\n',
    "sig/post.rbs": "class Post < ActiveRecord::Base\n  attr_accessor title: Symbol\nend\n",
    ".rbs-proto.yml": "stubs: sig/stubs.rbs\n",
  });
  project.run(["sync"]);
  expect(project.read("sig/stubs.rbs")).toContain("def find_by: (*untyped) -> Model?");
  for (const line of ["attr_accessor title: Symbol", "heading: () -> Symbol", "self.top: () -> Post?"])
    expect(project.read("sig/post.rbs")).toContain(line);
  expect(project.run(["sync", "--check"]).status).toBe(0);
  expect(project.run(["drift"]).status).toBe(0);
});

const APPLICATION = {
  "config/application.rb": "module Shop\n  PAGE_SIZE = 20\nend\n",
  "config/initializers/settings.rb": "Meter.enable\n",
  ".rbs-proto.yml": "stubs: sig/stubs.rbs\n",
};

test("the configuration is a source where it defines something", () => {
  const project = makeProject({
    ...APPLICATION,
    "app/page.rb": "class Page\n  def size = Shop::PAGE_SIZE\nend\n",
  });
  expect(project.run(["sync"]).stdout).not.toContain("settings");
  expect(project.read("sig/config/application.rbs")).toContain("PAGE_SIZE: Integer");
  expect(project.read("sig/page.rbs")).toContain("def size: () -> Integer");
});

test("a method is assumed until the class's own signature declares it", () => {
  const project = makeProject({
    ...APPLICATION,
    "app/page.rb": "class Page < Press::Sheet\n  def head = title\n  def foot = title\nend\n",
  });
  project.run(["sync"]);
  expect(project.read("sig/stubs.rbs")).toContain("module Page::AssumedMethods\n  def title: (?) -> untyped");
  expect(project.run(["sync", "--check", "--no-cache"]).status).toBe(0);

  project.write(
    "sig/page.rbs",
    project.read("sig/page.rbs").replace(/end\n$/, "\n  def title: () -> String\nend\n"),
  );
  project.run(["sync"]);
  expect(project.read("sig/stubs.rbs")).not.toContain("Page");
  expect(project.read("sig/page.rbs")).toContain("def head: () -> String");
  expect(project.run(["drift"]).status).toBe(0);
});

test("a class of Rails that the application patches keeps its supplements, and a misspelling is not assumed", () => {
  const project = makeProject({
    ...APPLICATION,
    ".rbs-proto.yml": "signatures: [vendor/rails.rbs]\nstubs: sig/stubs.rbs\n",
    "vendor/rails.rbs": "module ActiveRecord\n  class Base\n  end\nend\n",
    "lib/sortable.rb":
      "module Sortable; end\nActiveRecord::Base.include Sortable\nActiveRecord::Base.loger\n",
  });
  project.run(["sync"]);
  const stubs = project.read("sig/stubs.rbs");
  expect(stubs).toContain("def previously_new_record?:");
  expect(stubs).not.toContain("loger");
});

test("a callback that the code calls gets an instance as self, unless its signature has types", () => {
  const project = makeProject({
    ...APPLICATION,
    ".rbs-proto.yml": "signatures: [vendor/rails.rbs]\nwith: [vendor/source.rb]\nstubs: sig/stubs.rbs\n",
    "vendor/rails.rbs": `module ActiveSupport module Concern end end
      module ActiveRecord
        class Base
          def self.after_commit: (*untyped) -> untyped
          def self.after_find: (*Symbol) -> void
        end
      end`,
    // As the source of a gem's macros is read.
    "vendor/source.rb": "module ActiveRecord\n  class Base\n    def self.after_commit(*) = nil\n  end\nend\n",
    "app/post.rb":
      "class Post < ActiveRecord::Base\n  before_save {}\n  after_commit {}\n  after_find :a\nend\n",
  });
  project.run(["sync"]);
  const stubs = project.read("sig/stubs.rbs").replace(/\s+/g, " ");
  for (const name of ["before_save", "after_commit"])
    expect(stubs).toContain(
      `def self.${name}: ( *(^(instance, untyped) [self: instance] -> void) | ::Symbol,`,
    );
  expect(stubs).not.toMatch(/after_find|before_create/);
  expect(stubs).toContain("def self.has_many_attached: (*untyped) ?{");
  expect(project.run(["sync", "--check", "--no-cache"]).status).toBe(0);
});

describe("an input that does not parse changes nothing", () => {
  const conflict = (text) => `<<<<<<< HEAD\n${text}=======\n>>>>>>> topic\n`;
  const files = {
    ".rbs-proto.yml": "stubs: sig/stubs.rbs\n",
    "config/application.rb": "module Shop\n  class Application < Rails::Application; end\nend\n",
    "config/initializers/words.rb":
      "ActiveSupport::Inflector.inflections { |i| i.irregular 'user', 'folk' }\n",
    "config/routes.rb": "Rails.application.routes.draw do\n  resources :users\nend\n",
    "app/controllers/application_controller.rb":
      "class ApplicationController < ActionController::Base\n  def home = users_path\nend\n",
    "app/models/application_record.rb":
      "class ApplicationRecord < ActiveRecord::Base\n  self.abstract_class = true\nend\n",
    "app/models/user.rb": "class User < ApplicationRecord\n  include Owned\n  def label = name\nend\n",
    "app/models/owned.rb":
      "module Owned\n  extend ActiveSupport::Concern\n  included { has_many :users }\nend\n",
  };
  const schemas = {
    "db/schema.rb": 'create_table("folk") { |t| t.string "name"; t.integer "age" }\n',
    "db/structure.sql": "CREATE TABLE folk (name text, age integer);\n",
  };

  test.each([
    ...Object.keys(schemas),
    ...Object.keys(files).filter((path) => !/yml|user\.rb|controller/.test(path)),
  ])("%s", (path) => {
    const schema = path in schemas ? path : "db/schema.rb";
    const project = makeProject({ ...files, [schema]: schemas[schema] });
    const stored = () => project.list("sig").map((name) => project.read(`sig/${name}`));
    project.run(["sync"]);
    project.write(
      "sig/models/user.rbs",
      project.read("sig/models/user.rbs").replace(/attr_reader age: .*/, "$& # keep"),
    );
    project.run(["sync"]);
    const before = stored();
    expect(before.join()).toMatch(/label: \(\) -> String\?[^]*# keep/);
    project.write(path, conflict(project.read(path)));
    const { status, stderr } = project.run(["sync", "--prune"]);
    expect([status, new Set(stderr.match(/\[[\w-]+\]$/gm))]).toEqual([2, new Set(["[syntax-error]"])]);
    expect(stored()).toEqual(before);
  });
});

test.each([
  ["deleted", (project, path) => rmSync(project.path(path))],
  ["emptied", (project, path) => project.write(path, "")],
])("an initializer that is %s loses its signatures", (_, change) => {
  const path = "config/initializers/meter.rb";
  const project = makeProject({
    ...APPLICATION,
    "app/page.rb": "class Page; end",
    [path]: "class Meter; end",
  });
  project.run(["sync"]);
  expect(project.list("sig")).toContain("config/initializers/meter.rbs");
  change(project, path);
  project.run(["sync"]);
  expect(project.list("sig")).not.toContain("config/initializers/meter.rbs");
});
