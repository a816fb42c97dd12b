import { findCollection } from "../../src/cli/collection";
import { makeProject } from "../support/cli";

const LOCK = "rbs_collection.lock.yaml";

function lockOf(...gems) {
  const entries = gems.map(
    ([name, version, type]) => `- name: ${name}\n  version: ${version}\n  source:\n    type: ${type}\n`,
  );
  return `---\npath: ".gem_rbs_collection"\ngems:\n${entries.join("")}gemfile_lock_path: Gemfile.lock\n`;
}

function collect(files, { from = ".", gemHome = "none" } = {}) {
  const project = makeProject(files);
  const { folders, libraries, diagnostics } = findCollection(project.path(from), {
    GEM_HOME: project.path(gemHome),
  });
  return {
    folders: folders.map((folder) => folder.slice(project.root.length + 1)),
    libraries,
    said: diagnostics.map(({ path, code, message }) => `${path} ${code} ${message}`).join("\n"),
  };
}

test("finds git, local and standard sources from a folder below the lock file", () => {
  const files = {
    [LOCK]: lockOf(["acme", "7.0", "git"], ["mine", "'0'", "local"], ["logger", "'0'", "stdlib"]),
    ".gem_rbs_collection/acme/7.0/a.rbs": "",
    ".gem_rbs_collection/mine/0/a.rbs": "",
    "lib/a.rb": "",
  };
  expect(collect(files, { from: "lib" })).toEqual({
    folders: [".gem_rbs_collection/acme/7.0", ".gem_rbs_collection/mine/0"],
    libraries: ["logger"],
    said: "",
  });
});

test("finds the signatures inside gems, wherever Bundler or RubyGems put them", () => {
  const names = ["plain", "native", "bundled", "cloned", "nearby", "itself", "base64"];
  const files = {
    [LOCK]: lockOf(...names.map((name) => [name, "1.0.0", "rubygems"])),
    "Gemfile.lock": [
      "GIT\n  remote: https://example.com/cloned.git\n  revision: 0123456789abcdef\n  specs:\n    cloned (1.0.0)\n",
      "PATH\n  remote: gems/nearby\n  specs:\n    nearby (1.0.0)\n      itself (>= 1)\n",
      "PATH\n  remote: .\n  specs:\n    itself (1.0.0)\n",
    ].join("\n"),
    ".bundle/config": '---\nBUNDLE_PATH: "deps"\n',
    "sig/itself.rbs": "",
  };
  const folders = [
    "home/gems/plain-1.0.0/sig",
    "home/gems/native-1.0.0-x86_64-linux/sig",
    "deps/ruby/3.3.0/gems/bundled-1.0.0/sig",
    "home/bundler/gems/cloned-0123456789ab/sig",
    "gems/nearby/sig",
  ];
  for (const folder of folders) files[`${folder}/a.rbs`] = "";
  expect(collect(files, { gemHome: "home" })).toEqual({ folders, libraries: ["base64"], said: "" });
});

test.each([
  ["home/.rbenv/versions/3.3.0/lib/ruby/gems/3.3.0", {}],
  ["home/shared/ruby/3.3.0", {}],
  ["home/.local/share/mise/installs/ruby/3.3.0/lib/ruby/gems/3.3.0", {}],
  ["there/versions/3.3.0/lib/ruby/gems/3.3.0", { RBENV_ROOT: "there" }],
  ["there/installs/ruby/3.3.0/lib/ruby/gems/3.3.0", { ASDF_DATA_DIR: "there" }],
  ["there/installs/ruby/3.3.0/lib/ruby/gems/3.3.0", { MISE_DATA_DIR: "there" }],
  ["there/gem/ruby/3.3.0", { XDG_DATA_HOME: "there" }],
])("finds a gem in %s, given %j", (home, variables) => {
  const project = makeProject({
    [LOCK]: lockOf(["acme", "1.2.0", "rubygems"]),
    "home/.bundle/config": '---\nBUNDLE_PATH: "~/shared"\n',
    [`${home}/gems/acme-1.2.0/sig/a.rbs`]: "",
  });
  const absolute = Object.entries({ HOME: "home", ...variables }).map(([name, path]) => [
    name,
    project.path(path),
  ]);
  expect(findCollection(project.root, Object.fromEntries(absolute)).folders).toEqual([
    project.path(`${home}/gems/acme-1.2.0/sig`),
  ]);
});

test.each([
  ["1.2.0", "1.2.0"],
  ["1.1.0", "1.10.0"],
])("for the locked version %s it takes %s, as rbs does", (locked, taken) => {
  const files = { [LOCK]: lockOf(["acme", locked, "rubygems"]) };
  for (const release of ["1.2.0", "1.9.0", "1.10.0.rc1", "1.10.0", "2-3.0.0", "tools-4.0.0"])
    files[`home/gems/acme-${release}/sig/a.rbs`] = "";
  expect(collect(files, { gemHome: "home" }).folders).toEqual([`home/gems/acme-${taken}/sig`]);
});

test("names the gems that are missing", () => {
  const { said } = collect({ [LOCK]: lockOf(["acme", "1", "git"], ["nowhere", "1.0.0", "rubygems"]) });
  expect(said).toMatch(/collection-not-installed .* acme;.*\n.*collection-gem-not-found .* nowhere;/);
});

test.each(["path: [", "gems: []", "path: a\ngems: 3", "path: a\ngems:\n- name: b", ""])(
  "warns of the lock file %j",
  (text) => {
    expect(collect({ [LOCK]: text })).toEqual({
      folders: [],
      libraries: [],
      said: expect.stringMatching(/^rbs_collection.lock.yaml collection-unreadable [^\n]+$/),
    });
  },
);

test("the commands read the collection, without its folders that start with _", () => {
  const project = makeProject({
    [LOCK]: lockOf(["acme", "1", "git"]),
    ".gem_rbs_collection/acme/1/a.rbs": "class Acme end",
    ".gem_rbs_collection/acme/1/_test/a.rbs": "class AcmeTest end",
  });
  expect(project.run(["list"]).stdout.match(/::Acme.*/g)).toEqual(["::Acme (class)"]);
  expect(project.run(["list", "--no-collection"]).stdout).not.toContain("Acme");
});
