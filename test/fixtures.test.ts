/**
 * `fixtures/<area>/<case>.rb` must give `snapshots/<area>/<case>.rbs`; support/fixtures.ts tells how to set options.
 * `UPDATE_SNAPSHOTS=<area> npm test -- test/fixtures` writes those whose names start that way; `all` writes all.
 */
import { isUtf8 } from "node:buffer";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { generate, parseRbs, printRbs } from "../src";
import {
  fixtureNames,
  loadFixture,
  readSnapshot,
  snapshotOf,
  snapshotPath,
  SNAPSHOTS,
} from "./support/fixtures";

const updating = process.env.CI ? undefined : process.env.UPDATE_SNAPSHOTS;

function asSavedOnWindows({ path, content }) {
  const hasBom = content[0] === 0xef;
  if (!isUtf8(content) || hasBom || /coding/.test(content.toString().split("\n", 2).join()))
    return { path, content };
  return { path, content: Buffer.from(`\uFEFF${content.toString().replace(/\r?\n/g, "\r\n")}`) };
}

describe.each(fixtureNames())("%s", (name) => {
  const fixture = loadFixture(name);

  test("gives its snapshot", () => {
    const actual = snapshotOf(fixture);
    if (updating && (updating === "all" || name.startsWith(updating))) {
      mkdirSync(dirname(snapshotPath(name)), { recursive: true });
      writeFileSync(snapshotPath(name), actual);
    }
    expect(actual).toBe(readSnapshot(name));
  });

  test("gives the same with a BOM and CRLF, in the opposite order", () => {
    const sources = fixture.sources.map(asSavedOnWindows).reverse();
    expect(snapshotOf({ ...fixture, sources })).toBe(snapshotOf(fixture));
  });

  test("prints the same after parsing", () => {
    const { text } = generate(fixture.sources, fixture.options);
    const declarations = text.replace(/^# rbs libraries: .*\n\n/, "");
    expect(printRbs(parseRbs(text), fixture.options)).toBe(declarations);
  });
});

test("every snapshot has a fixture", () => {
  const snapshots = readdirSync(SNAPSHOTS, { recursive: true, encoding: "utf8" }).filter((path) =>
    path.endsWith(".rbs"),
  );
  expect(snapshots.map((path) => join(SNAPSHOTS, path)).sort()).toEqual(
    fixtureNames().map(snapshotPath).sort(),
  );
});
