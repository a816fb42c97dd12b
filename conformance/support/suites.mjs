/** Libraries whose gems ship their tests, and the values that those tests show. */
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { filesUnder } from "./corpus.mjs";
import { besideJudges, GEMS, ruby, unpackGem } from "./gems.mjs";
import { ROOT, scratch } from "./process.mjs";

const RUNNERS = [
  "minitest-mock:5.27.0",
  "diff-lcs:1.5.1",
  "rspec-support:3.13.1",
  "rspec-core:3.13.0",
  "rspec-expectations:3.13.1",
  "rspec-mocks:3.13.1",
  "rspec:3.13.0",
  "rspec-its:1.3.0",
];

/** The judges, with RSpec and the mocks that minitest 6 has moved to a gem. */
export const runnersEnv = () => besideJudges("runners", RUNNERS);

/** Ruby 4.0 has only its escaping. */
const CGI = "cgi:0.5.1";

/**
 * Most are the last version whose gem has its tests. `tests` matches their paths. `except` leaves out those that
 * use the network, start servers, run the library in other processes, try hostile input or need an older Ruby.
 * `needs` has the other gems that the library or its tests load.
 */
export const SUITES = {
  rake: { version: "10.5.0", tests: /^test\/test_\w+\.rb$/, except: /functional|reduce_compat|thread/ },
  rubyzip: { version: "1.3.0", tests: /^test\/.*_test\.rb$/, except: /samples|zip64_full|traversal/ },
  kramdown: { version: "2.4.0", tests: /^test\/test_\w+\.rb$/, needs: [CGI] },
  minitest: { version: "5.15.0", tests: /^test\/.*\/test_\w+\.rb$/, except: /benchmark/ },
  yard: {
    version: "0.9.24",
    tests: /^spec\/.*_spec\.rb$/,
    except: /legacy|\/(cli|server|rubygems)/,
    needs: [CGI],
  },
  tzinfo: { version: "1.2.11", tests: /^test\/tc_\w+\.rb$/, needs: ["thread_safe:0.3.6"] },
  public_suffix: { version: "4.0.7", tests: /^test\/.*_test\.rb$/, needs: ["mocha:1.16.1"] },
  mustache: { version: "1.1.1", tests: /^test\/\w+_test\.rb$/, except: /spec_test/ },
  chronic: { version: "0.10.2", tests: /^test\/test_\w+\.rb$/ },
  addressable: { version: "2.8.1", tests: /^spec\/.*_spec\.rb$/, except: /net_http|security/ },
  // No check runs these by itself.
  chunky_png: { version: "1.4.0", tests: /^spec\/.*_spec\.rb$/, except: /rmagick|png_suite|resampling/ },
  money: { version: "6.13.1", tests: /^spec\/.*_spec\.rb$/ },
  liquid: { version: "4.0.4", tests: /^test\/.*_test\.rb$/, except: /security|profil|stack/ },
};

/** The tests' helpers ask for Bundler, and for tools that report on a run, and need none. */
const STAND_INS = {
  "bundler/setup": "",
  simplecov: "module SimpleCov; def self.start = nil; end",
  coveralls: "module Coveralls; def self.wear! = nil; end",
  "minitest/reporters":
    "module Minitest::Reporters; DefaultReporter = Struct.new(:color); def self.use!(*) = nil; end",
};

/** What these libraries and their tests use, and Ruby has removed since. It is loaded before them. */
const OLDER_RUBY = `
  class Object
    def =~(_) = nil
    def taint = self
    def untaint = self
    def tainted? = false
  end
  def File.exists?(path) = exist?(path)
  def Dir.exists?(path) = exist?(path)
  Fixnum = Bignum = Integer`;

/** Ruby 4.0 comes with minitest 6, which has dropped names that these tests use. */
const MINITEST = "minitest:5.15.0";

/** The closing line of minitest or RSpec, if any test ran. */
export const tallyIn = (stdout) => /^[1-9]\d* (runs|examples), .*/m.exec(stdout)?.[0];

/** A fresh copy of a library, since tests write files, and how to run them: `ruby(args, { cwd: root, env })`. */
export async function suiteOf(name, folder = "suites") {
  const { version, tests, except, needs = [] } = SUITES[name];
  const root = scratch(folder, name);
  cpSync(await unpackGem(name, version), root, { recursive: true });
  const files = filesUnder(root)
    .map((file) => relative(root, file))
    .filter((file) => tests.test(file) && !except?.test(file));
  for (const [feature, code] of Object.entries({ ...STAND_INS, "older-ruby": OLDER_RUBY })) {
    const file = join(root, `stand-ins/${feature}.rb`);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, code);
  }
  const usesRspec = files[0].startsWith("spec");
  const script = usesRspec
    ? 'require "rspec/core"; require "./spec/spec_helper"; RSpec::Core::Runner.run(ARGV)'
    : 'require "forwardable"; require "minitest/autorun"; ARGV.slice!(0..).each { require "./#{_1}" }';
  const gems = usesRspec ? await runnersEnv() : {};
  const loadPath = ["lib", "test", "stand-ins"];
  for (const pin of [...needs, MINITEST]) loadPath.push(join(await unpackGem(...pin.split(":")), "lib"));
  const args = ["-W0", ...loadPath.map((folder) => `-I${folder}`), "-rolder-ruby", "-e", script, ...files];
  const env = {
    ...gems,
    SEED: "1",
    HOME: root,
    // With one thread, as on one core, minitest's tests of its parallel runner wait for ever.
    MT_CPU: "2",
    // It would load those of minitest 6.
    MT_NO_PLUGINS: "1",
    // Suites take this for their own project's CI, and then demand its optional gems and coverage tools.
    CI: undefined,
  };
  return { root, args, env };
}

/** Resolves to the library's `lib` and the file of its values. The tests run once for each version of the tools. */
export async function observe(name) {
  const observer = join(ROOT, "conformance/tools/observer.rb");
  const recipe = createHash("sha256")
    .update(readFileSync(observer))
    .update(readFileSync(new URL(import.meta.url)));
  const seen = join(GEMS, "observed", `${name}-${recipe.digest("hex").slice(0, 8)}.json`);
  if (!existsSync(seen)) {
    const { root, args, env } = await suiteOf(name);
    const options = { cwd: root, env: { ...env, OBSERVE_LIB: "lib", OBSERVE_OUT: "seen.json" } };
    const { stdout, stderr } = await ruby(["-r", observer, ...args], options);
    writeFileSync(join(root, "tests.log"), stdout + stderr);
    if (!tallyIn(stdout)) throw new Error(`no test ran\n${stderr.slice(-2000)}${stdout.slice(-2000)}`);
    mkdirSync(dirname(seen), { recursive: true });
    renameSync(join(root, "seen.json"), seen);
  }
  return { lib: join(await unpackGem(name, SUITES[name].version), "lib"), seen };
}
