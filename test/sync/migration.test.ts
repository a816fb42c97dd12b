/**
 * `released/` is a project that version 0.1.0 synced, with a lock of version 1. By hand, `Cart` has a typed parameter,
 * a typed result, a comment and a deleted method; the file of `Legacy` is deleted; and `Post` has an edited column, an
 * edited association and a deleted column.
 */
import { cpSync } from "node:fs";
import { join } from "node:path";
import { makeProject } from "../support/cli";

const SYNC = ["sync", "--stubs", "sig/stubs.rbs"];

test("a lock of version 1 opens with every edit and deletion kept", () => {
  const project = makeProject();
  cpSync(join(__dirname, "released"), project.root, { recursive: true });
  const { status, stderr } = project.run([...SYNC, "--prune"]);
  expect([status, stderr.match(/gone-from-ruby|drift-not-in-ruby|lock-damaged|moved your/g)]).toEqual([
    0,
    null,
  ]);
  expect(project.read("sig/.rbs-proto.lock")).toContain("\nversion 2\n");
  expect(
    project.list("sig").filter((name) => project.read(`sig/${name}`).includes("# rbs libraries:")),
  ).toEqual(["rbs-proto.libraries.rbs"]);
  expect(project.list("sig/shop")).toEqual(["cart.rbs", "till.rbs"]);
  expect(project.read("sig/models/post.rbs")).toMatch(
    /^ {2}attr_accessor title: String\n[^]*^ {2}attr_accessor author: Author\n/m,
  );
  expect(project.read("sig/models/post.rbs")).not.toMatch(/ secret=?:/);
  expect(project.run([...SYNC, "--check", "-q", "--no-cache"]).status).toBe(0);

  // The slots that were not edited follow the code, as far as version 1 lets them be told.
  project.write(
    "lib/shop/cart.rb",
    project
      .read("lib/shop/cart.rb")
      .replace("count = 1) = 1", "count = 1) = item")
      .replace("total = 0", "total = 0.5"),
  );
  expect(project.run(SYNC).status).toBe(0);
  expect(project.read("sig/shop/cart.rbs").match(/(?:def|# Mine).*/g)).toEqual([
    "def add: (String item, ?Integer count) -> String",
    "def total: () -> Numeric",
    "# Mine.",
    "def size: () -> Integer",
  ]);
});
