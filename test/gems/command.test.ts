import { existsSync, rmSync, statSync } from "node:fs";
import { makeProject } from "../support/cli";

const REPO = ".gem_rbs_generated";

const GEMS = {
  "acme-1.0.0/lib/acme.rb": `
    module Acme
      # A comment.
      class Base
        def self.setting(name) = define_method("#{name}_set?") { true }
        def weight(scale = 1) = 1.5
        def echo(value = 1) = value
        private def helper = :help
      end
      class Leaf
        attr_accessor :size
        def initialize = @size = @count = 1
        private def secret = 1
      end
      module Tagged
        def self.included(base) = base.attr_reader(:tags)
      end
      class Bag
        def method_missing(*) = nil
      end
      def self.bag = Bag.new
    end
    class String; def shout = upcase; end`,
  "acme-1.0.0/lib/generators/acme/templates/thing.rb": "class Thing; end",
  "zest-2.0.0.rc1/lib/zest.rb": `
    module Acme; class Heir < Base; end; end
    class Crate < Box; end
    class Zest < Absent::Parent; end
    class String; def shout(times) = 1; end`,
  "zest-2.0.0.rc1/lib/broken.rb": "def (",
  "lone-1.0.0/lib/lone.rb": "module Lone; def self.one = 1; end",
  "lone-1.1.0/lib/lone.rb": "module Lone; def self.two = 2; end",
  "typed-1.0.0/lib/typed.rb": "class Typed; def size = nil; end",
  "typed-1.0.0/sig/typed.rbs": "class Typed\n  def size: () -> Rational\nend\nclass Box[T < Typed]\nend\n",
  "bare-1.0.0/lib/bare.rb": 'module Bare; VERSION = "1"; def self.on? = true; end',
  "bare-1.0.0/sig/bare.rbs": "module Bare\n  VERSION: String\nend\n",
  "clash-1.0.0/sig/clash.rbs": "class String\n  def upcase: () -> String\nend\n",
};

function lockOf(...gems) {
  return `GEM\n  specs:\n${gems.map((gem) => `    ${gem}\n`).join("")}\nDEPENDENCIES\n`;
}

function bundled(files) {
  const installed = Object.entries(GEMS).map(([path, text]) => [`home/gems/${path}`, text]);
  const project = makeProject({ ...Object.fromEntries(installed), ...files });
  const env = { HOME: project.path("home"), GEM_HOME: project.path("home"), GEM_PATH: "" };
  return { ...project, run: (...args) => project.run(args, { env }) };
}

describe("a bundle", () => {
  const locked = [
    "acme (1.0.0)",
    "zest (2.0.0.rc1-java)\n      acme (>= 1)",
    "typed (1.0.0)",
    "bare (1.0.0)",
    "json (2.0.0)",
  ];
  const project = bundled({
    "Gemfile.lock": lockOf(...locked, "lone (1.0.0)", "clash (1.0.0)", "nowhere (3.0)"),
    "lib/mine.rb": `
      class Mine < Acme::Base
        include Acme::Tagged
        setting :color
        def both = [weight, Typed.new.size]
      end`,
  });
  const first = project.run("gems");
  const acme = project.read(`${REPO}/acme/1.0.0/acme.rbs`);
  const zest = project.read(`${REPO}/zest/2.0.0/zest.rbs`);

  test("names what it could not use, and does the rest", () => {
    expect(first.status).toBe(0);
    expect(first.stderr).toMatch(/clash .* String#upcase .*gem-signatures-unused/);
    expect(first.stderr).toMatch(/zest .* lib\/broken.rb:1: .*gem-partly-read/);
    expect(first.stderr).toMatch(/nowhere 3.0.*gem-not-installed/);
    expect(project.read(`${REPO}/_libraries.txt`).split("\n")).toEqual([
      "acme",
      "bare",
      "bare-generated",
      "json",
      "lone",
      "typed",
      "zest",
      "",
    ]);
    expect(existsSync(project.path(`${REPO}/typed`))).toBe(false);
    expect(project.read(`${REPO}/bare-generated/1.0.0/bare.rbs`)).toMatch(
      /^module ::Bare\n {2}def self.on\?.*\nend/m,
    );
  });

  test("says only what callers and heirs need", () => {
    expect(acme).toContain("def weight: (?untyped scale) -> ::Float");
    expect(acme).not.toMatch(/def echo.*Integer/);
    expect(acme).toContain("attr_accessor size (): untyped");
    expect(acme).toContain("private def helper");
    expect(acme).not.toMatch(/secret|@count|A comment|Thing/);
    expect(acme).toContain("def self.bag: () -> untyped");
    expect(acme).toMatch(/class ::Acme::Bag\n[^]*?def self.new: \(\?\) -> untyped\nend/);
  });

  test("builds a gem on those before it", () => {
    expect(zest).toContain("class ::Acme::Heir < ::Acme::Base");
    expect(zest).toMatch(/def shout: .*\n *\| \.\.\./);
    expect(project.read(`${REPO}/zest/2.0.0/manifest.yaml`)).toContain("dependencies:\n  - name: acme\n");
    expect(project.read(`${REPO}/zest/2.0.0/zest.placeholders.rbs`)).toMatch(
      /class ::Absent::Parent\nend\n\nmodule ::Absent/,
    );
  });

  test("loads with or without the signatures that another gem ships", () => {
    expect(project.read(`${REPO}/zest/2.0.0/zest.placeholders.rbs`)).toMatch(
      /class ::Box\[T < ::Typed\]\nend\n\nclass ::Typed\n/,
    );
  });

  test("follows the lock, and leaves unchanged versions alone", () => {
    const written = () => statSync(project.path(`${REPO}/acme/1.0.0/acme.rbs`)).mtimeMs;
    const before = written();
    project.write("Gemfile.lock", lockOf(...locked, "lone (1.0.5)"));
    const { stderr } = project.run("gems");
    expect(stderr).toMatch(/lone 1.0.5 is not installed.* 1.1.0/);
    expect(stderr).toContain("1 generated (lone), 1 removed (clash), 3 unchanged");
    expect(project.list(`${REPO}/lone`)).toEqual(["1.1.0/lone.rbs", "1.1.0/manifest.yaml"]);
    expect(written()).toBe(before);
  });

  test("other commands use its types and macros, with no gem installed", () => {
    rmSync(project.path("home"), { recursive: true });
    const { stdout, stderr } = project.run("rb");
    expect(stderr).toBe("");
    expect(stdout).toMatch(/attr_reader tags[^]*def color_set\?[^]*def both: .*Float.*Rational/);
    expect(stdout).not.toMatch(/module Acme|class Acme/);
    const line = acme.split("\n").findIndex((text) => text.includes("def weight")) + 1;
    expect(project.run("method", "Acme::Heir", "weight").stdout).toContain(`acme.rbs:${line}:`);
  });

  test("a damaged or newer record stops a sync", () => {
    project.write(
      `${REPO}/_records/acme.json`,
      project.read(`${REPO}/_records/acme.json`).replace("setting", "other"),
    );
    project.write(`${REPO}/_records/zest.json`, '{"version":2}');
    const { status, stderr } = project.run("sync");
    expect(stderr).toMatch(/zest.json.*too-new[^]*acme.json.*damaged/);
    expect([status, existsSync(project.path("sig"))]).toEqual([2, false]);
  });
});

test("a gem gives way to the project's own signatures, whatever was generated before", () => {
  const files = { "Gemfile.lock": lockOf("acme (1.0.0)", "zest (2.0.0.rc1)\n      acme") };
  const shim = "class Acme::Leaf\n  def size: () -> Integer\nend\n";
  const [fresh, grown] = [bundled({ ...files, "sig/shim.rbs": shim }), bundled(files)];
  grown.run("gems", "acme");
  expect(grown.list(`${REPO}/_records`)).toEqual(["acme.json"]);
  grown.write("sig/shim.rbs", shim);
  const contents = (project) =>
    project.run("gems") && project.list(REPO).map((path) => [path, project.read(`${REPO}/${path}`)]);
  expect(contents(grown)).toEqual(contents(fresh));
  expect(fresh.read(`${REPO}/acme/1.0.0/acme.rbs`)).toContain("attr_writer size");
});

test("reads path and git gems, their require paths and their extensions", () => {
  const project = bundled({
    "Gemfile.lock": [
      "GIT\n  remote: x\n  revision: 0123456789abcdef\n  specs:\n    fast (1.0)\n",
      "PATH\n  remote: near\n  specs:\n    near (1.0)\n",
      "PATH\n  remote: .\n  specs:\n    itself (1.0)\n",
    ].join("\n"),
    "home/bundler/gems/tools-0123456789ab/gems/fast/fast.gemspec": "s.require_paths = %w[src]",
    "home/bundler/gems/tools-0123456789ab/gems/fast/src/fast.rb":
      "module Fast; class Parser; def ruby = 1; end; end",
    "home/bundler/gems/tools-0123456789ab/gems/fast/ext/fast.c": `
      mFast = rb_define_module("Fast");
      VALUE cParser = rb_define_class_under(mFast, "Parser", rb_cObject);
      rb_define_method(cParser, "feed", feed, 1); // rb_define_method(cParser, "old", old, 0);
      rb_define_singleton_method(mFast, "load", load, -1);
      rb_define_const(mFast, "LIMIT", INT2NUM(3));`,
    "near/lib/near.rb": "class Near; def a = 1; end; module Native; end",
    "near/lib/near/near.so": "",
    "lib/itself.rb": "class Itself; end",
  });
  expect(project.run("gems").stderr).toBe(`Gems in ${REPO}: 2 generated (fast, near)\n`);
  const fast = project.read(`${REPO}/fast/1.0/fast.rbs`);
  for (const part of ["def feed: (untyped arg1)", "def ruby", "def self.load", "::Fast::LIMIT: untyped"])
    expect(fast).toContain(part);
  expect(fast).not.toMatch(/def old|self.new/);
  expect(project.read(`${REPO}/near/1.0/near.rbs`)).toMatch(
    /::Native: untyped[^]*def self.new: \(\?\) -> untyped/,
  );

  project.write("near/lib/near.rb", "class Near; end");
  expect(project.run("gems").stderr).toContain("1 generated (near), 1 unchanged");
});

test("finds a git gem in Bundler's cache, and under a local override", () => {
  const locked = (name) => `GIT\n  remote: x\n  revision: 0123456789abcdef\n  specs:\n    ${name} (1.0)\n`;
  const cached = bundled({
    "Gemfile.lock": locked("kept"),
    "vendor/cache/kept-0123456789ab/lib/kept.rb": "class Kept; end",
  });
  const local = bundled({
    "Gemfile.lock": locked("my-tool"),
    ".bundle/config": '---\nBUNDLE_LOCAL__MY___TOOL: "work/tool"\n',
    "work/tool/lib/tool.rb": "class Tool; end",
  });
  expect(cached.run("gems").stderr).toContain("1 generated (kept)");
  expect(local.run("gems").stderr).toContain("1 generated (my-tool)");
});

test("a gem's macro gives a method the result that the gem's signatures state", () => {
  const project = bundled({
    "Gemfile.lock": lockOf("dial (1.0)"),
    "home/gems/dial-1.0/lib/dial.rb": `
      module Dial
        module Hook
          def self.included(base) = base.attr_reader(:hooked)
        end
        class Base
          def self.knob(name) = define_method(name) { level }
          def level = 1.5
        end
      end`,
    "lib/a.rb":
      "module Own; module Hook; end; end\nclass A < Dial::Base; knob :volume; include ::Dial::Hook; end",
    "lib/b.rb": "class B; include Own::Hook; end",
  });
  project.run("gems");
  const { stdout } = project.run("rb", "lib");
  expect(stdout).toContain("def volume: () -> Float");
  expect(stdout.match(/hooked/g)).toHaveLength(1);
});

test("a patch of a gem's method has its own type", () => {
  const project = bundled({
    "Gemfile.lock": lockOf("acme (1.0.0)"),
    "lib/a.rb": 'module Acme; class Base; def weight(scale = 1) = "heavy"; end; end',
  });
  project.run("gems");
  expect(project.run("rb", "lib").stdout).toMatch(/def weight: .* -> String\s+\| \.\.\./);
});

test("a lock with a conflict changes nothing", () => {
  const project = bundled({ "Gemfile.lock": lockOf("acme (1.0.0)\n<<<<<<< ours") });
  expect(project.run("gems")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^Gemfile.lock:4:1: error/),
  });
  expect(existsSync(project.path(REPO))).toBe(false);
});
