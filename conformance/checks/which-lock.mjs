/** `gems` reads the lock that the real `bundle install` writes, however that is chosen. */
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { programOf, ruby } from "../support/gems.mjs";
import { outputOf, runCli, scratch } from "../support/index.mjs";

const LOCK = /\.lock(ed)?$/;
const USER_CONFIG = "home/.bundle/config";
const setting = (name, value) => `---\nBUNDLE_${name}: "${value}"\n`;

/** A label, the files beside an empty Gemfile, the environment, and the folder in which both programs run. */
const CASES = [
  ["a Gemfile", {}],
  ["gems.rb beside it", { "gems.rb": "" }],
  ["a Gemfile above the project", { "part/.rbs-proto.yml": "" }, {}, "part"],
  ["BUNDLE_GEMFILE", { "ci/old.gemfile": "" }, { BUNDLE_GEMFILE: "ci/old.gemfile" }],
  [
    "BUNDLE_GEMFILE from a subfolder",
    { "ci/gems.rb": "", "lib/a.rb": "" },
    { BUNDLE_GEMFILE: "../ci/gems.rb" },
    "lib",
  ],
  ["an empty variable", {}, { BUNDLE_GEMFILE: "" }],
  [
    "the project's gemfile over the variable",
    { a: "", b: "", ".bundle/config": setting("GEMFILE", "a") },
    { BUNDLE_GEMFILE: "b" },
  ],
  [
    "the variable over the user's gemfile",
    { a: "", b: "", [USER_CONFIG]: setting("GEMFILE", "a") },
    { BUNDLE_GEMFILE: "b" },
  ],
  ["the user's gemfile", { a: "", [USER_CONFIG]: setting("GEMFILE", "a") }],
  [
    "the config beside another Gemfile",
    {
      "ci/a": "",
      "ci/.bundle/config": setting("LOCKFILE", "ci.lock"),
      ".bundle/config": setting("LOCKFILE", "top.lock"),
    },
    { BUNDLE_GEMFILE: "ci/a" },
  ],
  [
    "the config beside a configured Gemfile",
    {
      "ci/a": "",
      "ci/.bundle/config": setting("LOCKFILE", "ci.lock"),
      ".bundle/config": setting("GEMFILE", "ci/a"),
    },
  ],
  [
    "the variable over the project's lockfile",
    { ".bundle/config": setting("LOCKFILE", "a.lock") },
    { BUNDLE_LOCKFILE: "b.lock" },
  ],
  [
    "the project's lockfile over the user's",
    { ".bundle/config": setting("LOCKFILE", "a.lock"), [USER_CONFIG]: setting("LOCKFILE", "b.lock") },
  ],
  ["BUNDLE_APP_CONFIG", { "conf/config": "BUNDLE_LOCKFILE: a.lock # ours\n" }, { BUNDLE_APP_CONFIG: "conf" }],
  ["BUNDLE_CONFIG", { conf: setting("LOCKFILE", "a.lock") }, { BUNDLE_CONFIG: "conf" }],
  [
    "BUNDLE_IGNORE_CONFIG",
    { ".bundle/config": setting("LOCKFILE", "a.lock") },
    { BUNDLE_IGNORE_CONFIG: "1" },
  ],
  ["the variable over the Gemfile's", { Gemfile: 'lockfile "a.lock"' }, { BUNDLE_LOCKFILE: "b.lock" }],
  [
    "the setting over the Gemfile's",
    { Gemfile: 'lockfile "a.lock"', ".bundle/config": setting("LOCKFILE", "b.lock") },
  ],
  ["the Gemfile's last", { Gemfile: 'lockfile "a.lock"\nlockfile("b.lock")\n# lockfile "c.lock"' }],
  ["a relative one in another folder", { "ci/a": 'lockfile "a.lock"' }, { BUNDLE_GEMFILE: "ci/a" }],
  [
    "eval_gemfile",
    { Gemfile: 'eval_gemfile "ci/a"', "ci/a": 'lockfile File.expand_path("a.lock", __dir__)' },
  ],
  [
    "a condition that holds",
    { Gemfile: 'lockfile "#{__FILE__}.#{ENV["NEXT"]}.lock" if ENV["NEXT"]' },
    { NEXT: "8" },
  ],
  ["a condition that fails", { Gemfile: 'lockfile "a.lock" if ENV["NEXT"] == "1"' }],
];

export default async function check(report) {
  for (const [index, [label, files, variables, from = "."]] of CASES.entries()) {
    const root = scratch("which-lock", String(index));
    for (const [path, text] of Object.entries({ Gemfile: "", "home/.keep": "", ...files })) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), text);
    }
    const options = { cwd: join(root, from), env: { HOME: join(root, "home"), ...variables } };
    await outputOf(ruby([...programOf("bundler", "bundle"), "install", "--local"], options));
    const written = readdirSync(root, { recursive: true }).filter((path) => LOCK.test(path));
    const { stderr } = await runCli(["gems", "absent"], options);
    const read = /absent is not in (\S+)/.exec(stderr)?.[1];
    const isSame =
      written.length === 1 && read !== undefined && resolve(root, read) === join(root, written[0]);
    report(label, isSame, isSame ? "" : `Bundler wrote ${written.join(", ")}; ${stderr}`);
  }
}
