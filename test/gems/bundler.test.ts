import { findBundleLayout } from "../../src/cli/bundler/layout";
import { makeProject } from "../support/cli";

const lockOf = (gem: string) => `GEM\n  specs:\n    ${gem}\n\nDEPENDENCIES\n`;
const acme = (method: string) => `class Acme; def ${method} = 1; end`;
const setting = (name: string, value: string) => `---\nBUNDLE_${name}: "${value}"\n`;

/** The path from the project's folder, or the fault. */
function lockMeant(files: Record<string, string>, variables: Record<string, string> = {}, from = ".") {
  const { root, path } = makeProject(files);
  const { lock } = findBundleLayout(path(from), { HOME: path("home"), ...variables });
  return typeof lock === "string" ? lock.slice(root.length + 1) : lock;
}

describe("the lock that is meant", () => {
  test.each([
    [{}, {}, "Gemfile.lock"],
    [{ "gems.locked": "" }, {}, "gems.locked"],
    [{ Gemfile: "", "gems.locked": "" }, {}, "Gemfile.lock"],
    [{ Gemfile: "", "Gemfile.lock": "", "gems.rb": "" }, {}, "gems.locked"],
    [{}, { BUNDLE_GEMFILE: "ci/a.gemfile" }, "ci/a.gemfile.lock"],
    [{}, { BUNDLE_GEMFILE: "", BUNDLE_LOCKFILE: "" }, "Gemfile.lock"],
    [{ ".bundle/config": setting("GEMFILE", "a") }, { BUNDLE_GEMFILE: "b" }, "a.lock"],
    [{ ".bundle/config": setting("LOCKFILE", "a") }, { BUNDLE_LOCKFILE: "b" }, "b"],
    [{ ".bundle/config": setting("LOCKFILE", "a") }, { BUNDLE_IGNORE_CONFIG: "1" }, "Gemfile.lock"],
    [{ "ci/.bundle/config": setting("LOCKFILE", "a") }, { BUNDLE_GEMFILE: "ci/Gemfile" }, "a"],
    [{ "home/.bundle/config": "BUNDLE_LOCKFILE: ~/a # mine\r\n" }, {}, "home/a"],
    [{ Gemfile: 'lockfile "a"', ".bundle/config": setting("LOCKFILE", "b") }, {}, "b"],
    [
      { Gemfile: 'eval_gemfile "ci/a"', "ci/a": 'eval_gemfile "../Gemfile"\nlockfile "#{__dir__}/b"' },
      {},
      "ci/b",
    ],
    [{ Gemfile: 'ENV["A"] = "b"\neval_gemfile "a"', a: 'lockfile ENV["A"]' }, {}, "b"],
  ])("with %j and %j is %s", (files, variables, expected) => {
    expect(lockMeant(files, variables)).toBe(expected);
  });

  test("is the Gemfile's under `bundle exec`, which exports the default", () => {
    const variables = {
      BUNDLE_LOCKFILE: "Gemfile.lock",
      BUNDLER_ORIG_BUNDLE_LOCKFILE: "BUNDLER_ENVIRONMENT_PRESERVER_INTENTIONALLY_NIL",
    };
    expect(lockMeant({ Gemfile: 'lockfile "a"' }, variables)).toBe("a");
  });

  test("may be above the project, but not above its repository", () => {
    expect(lockMeant({ Gemfile: "", "a/b.rb": "" }, {}, "a")).toBe("Gemfile.lock");
    expect(lockMeant({ Gemfile: "", "a/.git": "" }, {}, "a")).toBe("a/Gemfile.lock");
  });

  test.each([
    ['# lockfile "a"\nlockfile = "b"\ngem "lockfile"', "Gemfile.lock"],
    ['lockfile "a"; self.lockfile("b")', "b"],
    ["lockfile false", false],
    ['lockfile "a" if ENV["SET"]', "a"],
    ['lockfile "a" if ENV["UNSET"] && unknown', "Gemfile.lock"],
    ['lockfile "a" unless ENV["SET"] == "1"', "Gemfile.lock"],
    ['name = ENV.fetch("UNSET", "a") + ".lock"\nlockfile File.join(__dir__, name)', "a.lock"],
    ['lockfile(ENV["UNSET"] || File.expand_path("../a", __FILE__))', "a"],
    ['lockfile File.exist?("Gemfile") ? "#{File.basename(__FILE__)}.a" : "b"', "Gemfile.a"],
    ['lockfile unknown\nlockfile "a"', "a"],
  ])("by the Gemfile %j is %s", (Gemfile, expected) => {
    expect(lockMeant({ Gemfile }, { SET: "1" })).toBe(expected);
  });

  test.each([
    'lockfile "#{RUBY_VERSION}.lock"',
    'lockfile "a" if RUBY_ENGINE == "jruby"',
    'platforms(:jruby) { lockfile "a" }',
    'name = "a"; name = "b" if unknown; lockfile name',
    'name = "a"; name << "b"; lockfile name',
    'lockfile ENV.fetch("UNSET") { "a" }',
  ])("is not guessed from %j", (line) => {
    expect(lockMeant({ Gemfile: `\n${line}` })).toMatchObject({ code: "gemfile-lock-unknown", line: 2 });
  });
});

describe("gems", () => {
  function generated(files: Record<string, string>, variables: Record<string, string> = {}, from = ".") {
    const project = makeProject(files);
    const env = { HOME: project.root, GEM_HOME: project.path("ruby/gems/4.0.0"), ...variables };
    const { status, stderr } = project.run(["gems", "-q"], { env, from });
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    return project.read(".gem_rbs_generated/acme/1.0/acme.rbs");
  }

  test("takes a variable's path from where the user stands, and path gems from the Gemfile's folder", () => {
    const files = {
      Gemfile: "",
      "Gemfile.lock": lockOf("other (1.0)"),
      "ci/next.gemfile.lock":
        "PATH\n  remote: ../deps/acme\n  specs:\n    acme (1.0)\nPATH\n  remote: ..\n  specs:\n    mine (1.0)\n",
      "deps/acme/lib/acme.rb": acme("weight"),
      "lib/mine.rb": "def (",
    };
    expect(generated(files, { BUNDLE_GEMFILE: "../ci/next.gemfile" }, "lib")).toContain("def weight");
  });

  test.each(["78be552b", "abcdef0123", "12345678"])(
    "finds the content address %s, and its gemspec",
    (address) => {
      const files = {
        "Gemfile.lock": `${lockOf("acme (1.0-x86_64-linux)")}\nCONTENT ADDRESSES\n  acme (1.0-x86_64-linux) ${address} abi=4.0\n`,
        [`ruby/gems/4.0.0/gems/acme-1.0-${address}/src/acme.rb`]: acme("weight"),
        [`ruby/gems/4.0.0/specifications/4.0/acme-1.0-${address}.gemspec`]:
          's.require_paths = ["src".freeze]',
      };
      expect(generated(files)).toContain("def weight");
    },
  );

  const DEFAULT_GEM = {
    "Gemfile.lock": lockOf("acme (1.0)"),
    "ruby/gems/4.0.0/specifications/default/acme-1.0.gemspec":
      's.files = ["acme.rb", "lib/lib/acme/more.rb"]',
    "ruby/4.0.0/acme.rb": acme("weight"),
    "ruby/4.0.0/acme/more.rb": acme("more"),
  };

  test("finds a default gem that has no folder", () => {
    expect(generated(DEFAULT_GEM)).toMatch(/def weight[^]*def more/);
  });

  test("prefers an installed copy of a default gem", () => {
    const files = { ...DEFAULT_GEM, ".gem/ruby/4.0.0/gems/acme-1.0/lib/acme.rb": acme("installed") };
    expect(generated(files)).toContain("def installed");
  });

  test.each([
    [{ "gems.rb": "", "Gemfile.lock": lockOf("acme (1.0)") }, /^rbs-proto: error: there is no gems.locked;/],
    [{ Gemfile: "lockfile false" }, /^Gemfile: error: `lockfile false`/],
    [{ Gemfile: "lockfile name" }, /^Gemfile:1:1: error: .*BUNDLE_LOCKFILE/],
    [{ Gemfile: "lockfile (" }, /^Gemfile:1:\d+: error: .*\[syntax-error\]/],
  ])("says why %j gives it no lock", (files, expected) => {
    expect(makeProject(files).run(["gems"])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(expected),
    });
  });
});

const TWO_BUNDLES = {
  Gemfile: "",
  "Gemfile.lock": "PATH\n  remote: old\n  specs:\n    acme (1.0)\n",
  "next.lock": "PATH\n  remote: new\n  specs:\n    acme (1.0)\n",
  "old/sig/acme.rbs": "class Acme\n  def size: () -> Integer\nend\n",
  "new/sig/acme.rbs": "class Acme\n  def size: () -> Float\nend\n",
  "lib/a.rb": "class A; def size = Acme.new.size; end",
};

test("init reads the same lock", () => {
  const project = makeProject({ ...TWO_BUNDLES, Gemfile: 'lockfile "next.lock"' });
  expect(project.run(["init"]).status).toBe(0);
  expect(project.read("sig/a.rbs")).toContain("Float");
});

test("so does a collection that names none, and the cache sees each way of changing it", () => {
  const project = makeProject({
    ...TWO_BUNDLES,
    "rbs_collection.lock.yaml":
      "path: c\ngems:\n- name: acme\n  version: '1.0'\n  source:\n    type: rubygems\n",
  });
  const typeAfterSync = (env = {}) => {
    project.run(["sync"], { env });
    return /-> (\w+)/.exec(project.read("sig/a.rbs"))?.[1];
  };
  expect(typeAfterSync()).toBe("Integer");
  expect(typeAfterSync({ BUNDLE_LOCKFILE: "next.lock" })).toBe("Float");
  expect(typeAfterSync()).toBe("Integer");
  project.write("Gemfile", 'lockfile "next.lock"');
  expect(typeAfterSync()).toBe("Float");
  project.write(".bundle/config", setting("LOCKFILE", "Gemfile.lock"));
  expect(typeAfterSync()).toBe("Integer");
});
