import { spawn } from "node:child_process";
import { once } from "node:events";
import { renameSync, rmSync } from "node:fs";
import { parseArguments } from "../../src/cli/arguments";
import { COMMANDS } from "../../src/cli/commands";
import { invoke } from "../../src/cli/invoke";
import { quietReporter } from "../../src/cli/reporter";
import { Refresher } from "../../src/cli/sync/refresher";
import { Workspace } from "../../src/workspace";
import { CLI, makeProject } from "../support/cli";

const ruby = (body) => `class A\n  def a = ${body}\nend\n`;

test("--watch follows saves, folders and the config, and ends cleanly on Ctrl-C", async () => {
  const project = makeProject({ "lib/a.rb": ruby("1") });
  const child = spawn(process.execPath, [CLI, "sync", "--watch"], { cwd: project.root, timeout: 50_000 });
  const closed = once(child, "close");
  let unread = "";
  child.stderr.on("data", (text) => (unread += text));
  const says = async (text) => {
    while (!unread.includes(text) && child.exitCode === null && !child.killed)
      await Promise.race([once(child.stderr, "data"), closed]);
    expect(unread).toContain(text);
    unread = unread.slice(unread.indexOf(text) + text.length);
  };
  try {
    await says("created sig/a.rbs");
    project.write("lib/a.rb", ruby("("));
    await says("[syntax-error]");
    await says("up to date; 1 error");

    project.write("lib/.a.rb.tmp", ruby(":a"));
    renameSync(project.path("lib/.a.rb.tmp"), project.path("lib/a.rb"));
    await says("updated sig/a.rbs: changed A#a");

    // As in a branch switch, the folder is replaced by another.
    project.write("next/a.rb", ruby("1.0"));
    rmSync(project.path("lib"), { recursive: true });
    renameSync(project.path("next"), project.path("lib"));
    await says("A#a");
    project.write("lib/new/b.rb", "B = 1\n");
    await says("created sig/new/b.rbs");
    expect(project.read("sig/a.rbs")).toContain("Float");

    project.write(".rbs-proto.yml", "infer: [");
    await says("[invalid-config]");
    project.write("tools/c.rb", "C = 1\n");
    project.write(".rbs-proto.yml", "paths: [lib, tools]\n");
    await says("created sig/tools/c.rbs");
    project.write("tools/c.rb", "C = :c\n");
    await says("changed C");
  } finally {
    child.kill("SIGINT");
  }
  expect(await closed).toEqual([0, null]);
});

test("a refresh writes nothing if a file changes under it", async () => {
  const project = makeProject({ "lib/a.rb": ruby("1") });
  const home = process.cwd();
  process.chdir(project.root);
  try {
    const refresher = new Refresher(await invoke(parseArguments(["sync"], COMMANDS), quietReporter()));
    await refresher.refresh();
    const edited = project.read("sig/a.rbs").replace("Integer", "Numeric");
    const { planSync } = Workspace.prototype;
    jest.spyOn(Workspace.prototype, "planSync").mockImplementationOnce(function (request) {
      project.write("sig/a.rbs", edited);
      return planSync.call(this, request);
    });
    project.write("lib/a.rb", ruby("1.0"));
    project.write("lib/b.rb", "B = 1\n");
    await refresher.refresh();
    expect(project.list("sig")).toEqual([".rbs-proto.lock", "a.rbs"]);
    await refresher.refresh();
    expect(project.list("sig")).toContain("b.rbs");
    expect(project.read("sig/a.rbs")).toBe(edited);
  } finally {
    process.chdir(home);
  }
});

test("--watch is refused beside a flag for one run, and gives way to it from the config", () => {
  const project = makeProject({ "lib/a.rb": ruby("1"), ".rbs-proto.yml": "watch: true\n" });
  expect(project.run(["sync", "--watch", "--adopt"]).stderr).toContain("cannot be combined with --adopt");
  expect(project.run(["sync", "--fail-on-change"]).status).toBe(1);
});
