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
