/** Runs the README's commands. Those that install it, and those that need Ruby, run in the conformance suite. */
import { spawnSync } from "node:child_process";
import { CLI, makeProject, ROOT } from "../support/cli";
import { codeBlocks, readDoc } from "../support/markdown";

const blocks = codeBlocks("README.md");
const [before, after] = ["ruby", "rbs"].map(
  (language) => blocks.find((block) => block.language === language).code,
);
const linesWith = (text) =>
  blocks.find(({ language, code }) => language === "sh" && code.includes(text)).code.split("\n");

function shell(lines, cwd) {
  const script = ['rbs-proto() { "$NODE" "$CLI" "$@"; }', "set -e", ...lines].join("\n");
  return spawnSync("bash", ["-c", script], {
    cwd,
    encoding: "utf8",
    env: { ...process.env, NODE: process.execPath, CLI },
  });
}

test("the first command turns the Ruby shown into the RBS shown", () => {
  const [first] = linesWith("npm ci");
  expect(readDoc("fixtures/readme/cart.rb")).toBe(before);
  expect(shell([first.replace("npm ci && ", "")], ROOT)).toMatchObject({
    status: 0,
    stdout: after,
    stderr: "",
  });
});

test("the commands for a project write signatures and placeholders", () => {
  const project = makeProject({
    "lib/cart.rb": before,
    "app/models/order.rb": "class Order < ApplicationRecord; end",
  });
  const lines = linesWith("rbs-proto init").filter((line) => !line.startsWith("steep "));
  expect(shell(lines, project.root).status).toBe(0);
  expect(project.read("sig/cart.rbs")).toBe(after);
  expect(project.read("sig/stubs.rbs")).toContain("class ApplicationRecord");
});

test("the command for one file reaches every depth", () => {
  const project = makeProject({ "lib/cart.rb": before, "lib/x/y/z.rb": "class Deep; end" });
  expect(shell(linesWith("sig/app.rbs"), project.root)).toMatchObject({ status: 0, stderr: "" });
  expect(project.read("sig/app.rbs")).toBe(`${after}\nclass Deep\nend\n`);
});

test("the scaffolding command writes one file a source", () => {
  const project = makeProject({ "lib/cart.rb": before });
  expect(shell([linesWith("npx")[0].replace(/^npx --package=<.*> /, "")], project.root).status).toBe(0);
  expect(project.read("sig/cart.rbs")).toBe(after);
});
