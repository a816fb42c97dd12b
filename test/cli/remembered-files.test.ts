/** Under `--watch` a file is read again only if it shows a sign of change. */
import fs, { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { readBytes, rememberFiles } from "../../src/cli/files/read";
import { makeProject } from "../support/cli";

const MINUTE = 60_000;

/** As an editor that keeps the size, and a tool that puts the time back. */
function overwrite(path, text) {
  const { ctimeMs } = statSync(path);
  do {
    writeFileSync(path, text);
    utimesSync(path, 1, 1);
  } while (statSync(path).ctimeMs === ctimeMs);
}

afterEach(() => jest.restoreAllMocks());

test("an old file is read once, until it changes or goes", () => {
  const path = makeProject({ "a.rb": "A = 1" }).path("a.rb");
  utimesSync(path, 1, 1);
  jest.spyOn(Date, "now").mockReturnValue(Date.now() + MINUTE);
  rememberFiles();
  const first = readBytes(path);
  rememberFiles();
  expect(readBytes(path)).toBe(first);
  expect(readBytes(path, 2)).toMatchObject({ code: "file-too-large" });

  overwrite(path, "A = 2");
  expect(readBytes(path)).toEqual(readFileSync(path));
  rmSync(path);
  expect(readBytes(path)).toMatchObject({ severity: "error" });
});

test("a new file is read again, since a second edit within one tick of the clock would leave no sign", () => {
  const path = makeProject({ "a.rb": "A = 1" }).path("a.rb");
  rememberFiles();
  readBytes(path);
  jest.spyOn(fs, "statSync").mockReturnValue(statSync(path));
  writeFileSync(path, "A = 2");
  expect(String(readBytes(path))).toBe("A = 2");
});

test("a file that is no longer asked for is forgotten", () => {
  const path = makeProject({ "a.rb": "A = 1" }).path("a.rb");
  rememberFiles();
  const first = readBytes(path);
  rememberFiles();
  rememberFiles();
  expect(readBytes(path)).not.toBe(first);
});
