/** Each folder in `released/` is a project as a released version left it. Never write them anew. */
import { cpSync } from "node:fs";
import { join } from "node:path";
import { makeProject } from "../support/cli";

const SYNC = ["sync", "--stubs", "sig/stubs.rbs"];

function released(name) {
  const project = makeProject();
  cpSync(join(__dirname, "released", name), project.root, { recursive: true });
  return project;
}

// By hand, `Cart` has a typed parameter, a typed result, a comment and a deleted method; the file of `Legacy` is deleted;
// and `Post` has an edited column, an edited association and a deleted column.
test("a lock of version 1 opens with every edit and deletion kept", () => {
  const project = released("lock-1");
  const { status, stderr } = project.run([...SYNC, "--prune"]);
  expect([status, stderr.match(/gone-from-ruby|drift-not-in-ruby|lock-damaged|moved your/g)]).toEqual([
    0,
    null,
  ]);
  expect(project.read("sig/.rbs-proto.lock")).toContain("\nversion 3\n");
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

// After `init`, `trace` and `drift --accept`. By hand, `Cart` has a typed parameter, a typed result, a comment, a deleted
// method and an edited one whose Ruby is gone; and the file of `Legacy` is deleted.
test("a lock of version 2 opens with its config, observations, accepted findings and gems' records", () => {
  const project = released("lock-2");
  const run = (...args) => project.run(args, { env: { GEM_HOME: project.path("gem-home") } });
  const stored = () => ["observed", "accepted"].map((name) => project.read(`sig/.rbs-proto.${name}`));
  const before = stored();

  expect(run("gems")).toMatchObject({ status: 0, stderr: expect.not.stringMatching(/warning|error/) });
  const { status, stderr } = run("sync");
  expect([status, stderr.match(/\[[\w-]+\]$/gm)]).toEqual([0, ["[gone-from-ruby]"]]);
  expect(project.list("sig/shop")).toEqual(["cart.rbs"]);
  expect(project.read("sig/shop/cart.rbs").match(/(?:def|# Mine).*/g)).toEqual([
    "def add: (String item, ?Integer count) -> Integer",
    "# Mine.",
    "def total: () -> Numeric",
    "def label: (String text) -> String",
    "def cents: () -> Integer",
    // It was `String`, by the signatures of rbs 3.
    "def code: () -> String?",
    "def retired: () -> (1 | 2)",
  ]);
  expect(run("drift").status).toBe(0);
  expect(stored()).toEqual(before);
});
