import { makeProject } from "../support/cli";

test.each([
  [
    "---\r\n'dependencies' :   # mine\n     -   name:   'erb'   # kept\n\n\n# end",
    "---\r\n'dependencies' :   # mine\n     -   name:   'erb'   # kept\n     - name: zlib\n\n\n# end",
  ],
  [
    "dependencies:\n- name: erb\n  # more\nother:   1\n",
    "dependencies:\n- name: erb\n- name: zlib\n  # more\nother:   1\n",
  ],
  ["dependencies: [ {name: erb} ]\n", 'dependencies: [ {name: erb}, { "name": "zlib" } ]\n'],
  ["dependencies: [] # none\n", "dependencies: # none\n  - name: zlib\n"],
])("a library comes to the manifest %j and goes, and nothing else changes", (before, after) => {
  const project = makeProject({
    "a.gemspec": "",
    "lib/a.rb": "require 'zlib'\nclass A; end",
    "sig/manifest.yaml": before,
  });
  project.run(["init"]);
  expect(project.read("sig/manifest.yaml")).toBe(after);
  project.write("lib/a.rb", "class A; end");
  project.run(["sync"]);
  expect(project.read("sig/manifest.yaml")).toBe(before);
});

test("a manifest whose list is shared by an alias is left as it is", () => {
  const text = "dependencies: &all\n  - name: erb\nother: *all\n";
  const project = makeProject({ "lib/a.rb": "require 'zlib'\nclass A; end", "sig/manifest.yaml": text });
  expect(project.run(["init"]).stderr).toContain("[manifest-unreadable]");
  expect(project.read("sig/manifest.yaml")).toBe(text);
});
