import { Reporter } from "../../src/cli/reporter";

/** What a run of files, one for each of these moments, leaves on standard error. */
function written(isInteractive: boolean, moments: number[], quiet = false) {
  let text = "";
  let now = 0;
  const reporter = new Reporter({
    write: (more) => (text += more),
    isInteractive: () => isInteractive,
    elapsed: () => now,
  });
  reporter.quiet = quiet;
  moments.forEach((moment, index) => {
    now = moment;
    reporter.progress("Reading", index + 1, moments.length);
  });
  reporter.summarize("Done");
  return text.split("\r\x1b[K");
}

test("a long run on a terminal shows progress at intervals, and ends with a summary", () => {
  expect(written(true, [500, 1000, 1010, 1500])).toEqual([
    "",
    "Reading 2/4…",
    "Reading 4/4…",
    "Done in 1.5 s\n",
  ]);
});

test("a short run, a piped one and a quiet one stay silent", () => {
  expect(written(true, [100, 900])).toEqual([""]);
  expect(written(false, [1000, 5000])).toEqual([""]);
  expect(written(true, [1000, 5000], true)).toEqual([""]);
});
