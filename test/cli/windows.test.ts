/** What Windows would be asked to do, seen on a system that pretends to be it. */
import { chmodSync } from "node:fs";
import { makeProject } from "../support/cli";

/** It runs a command with `cmd.exe` and `bundle.bat` at hand. The first only prints its arguments, a line each. */
function runOnWindows(args: string[]) {
  const project = makeProject({
    "lib/a.rb": "class A; end",
    "windows.cjs": 'Object.defineProperty(process, "platform", { value: "win32" });',
    "bin/cmd.exe": '#!/bin/sh\nprintf "%s\\n" "$@" >&2\n',
    "bin/bundle.bat": "@ruby.exe -x %*\r\n",
  });
  for (const name of ["cmd.exe", "bundle.bat"]) chmodSync(project.path(`bin/${name}`), 0o755);
  const env = {
    NODE_OPTIONS: "--require ./windows.cjs",
    PATH: project.path("bin"),
    PATHEXT: ".exe;.bat",
    TEMP: project.root,
    comspec: project.path("bin/cmd.exe"),
  };
  return project.run(args, { env });
}

test("trace starts a batch file, and its arguments stay text", () => {
  const { stderr } = runOnWindows(["trace", "--", "bundle", "exec", 'a" & b']);
  expect(stderr).toContain('bundle.bat" "exec" "a"" & b""\n');
});

test("runtime starts a batch file, and its arguments stay text", () => {
  const { stderr } = runOnWindows(["runtime", "A", "--ruby", "bundle exec ruby", "--require", "a|%PATH%"]);
  expect(stderr).toMatch(/bundle\.bat" "exec" "ruby" .* "require=a\|/);
  expect(stderr).not.toContain('%PATH%"');
});

test("an argument that a batch file cannot be given as text is refused", () => {
  const { status, stderr } = runOnWindows(["trace", "--", "bundle", "a\nb"]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^rbs-proto: error: .*line breaks/);
  expect(stderr).not.toContain("internal-error");
});

test("the recorder is given its paths with Ruby's slashes", () => {
  const project = makeProject({
    "lib/a.rb": "class A; end",
    "windows.cjs": `
      const { realpathSync } = require("node:fs");
      realpathSync.native = (path) => require("node:path").win32.resolve("C:/app", path);
      require("node:path").sep = "\\\\";`,
  });
  const show = ["sh", "-c", 'cat "$RBS_PROTO_TRACE/sources"'];
  const { stdout } = project.run(["trace", "--", ...show], {
    env: { NODE_OPTIONS: "--require ./windows.cjs" },
  });
  expect(stdout.split("\0")).toEqual(["C:/app", "C:/app/lib/a.rb"]);
});
