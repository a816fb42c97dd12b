/** rbs 4, rbs-inline and Sorbet read what `annotate` writes, and rbs loads it beside what `sync` then writes. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { corpus, filesUnder, installGems, outputOf, ROOT, ruby, run } from "../support/index.mjs";
import { copyOf, readWithRbs4, runRbsInline } from "../support/inline.mjs";

const GEMS = ["redis", "sinatra", "faraday", "tzinfo"];
const SORBET = "sorbet-static:0.6.13646";

/** Sorbet has no signatures here for other gems. */
const UNRESOLVED_CONSTANT = "5002";

/** The lines of `after` that `before` lacks. */
function added(before, after) {
  const old = new Set(before.split("\n"));
  return after.split("\n").filter((line) => !old.has(line));
}

async function checkReaders(name, lib, report) {
  const copy = copyOf(lib, "annotate-read", name);
  const [ours, ofRbs, ofRbsInline, earlier] = ["ours.rbs", "rbs.rbs", "rbs-inline", "earlier"].map((path) =>
    join(copy.root, path),
  );
  writeFileSync(ours, await outputOf(copy.cli("rb", "lib")));
  // rbs-inline takes the `#:nodoc:` after a constant for its type, with or without our comments.
  await runRbsInline(copy.lib, earlier);
  await outputOf(copy.cli("annotate", "lib", "--all"));

  const [before, after] = [await readWithRbs4(lib), await readWithRbs4(copy.lib)];
  const diagnostics = added(before.stderr, after.stderr);
  report(`rbs 4 reads ${name}`, after.status === 0 && diagnostics.length === 0, diagnostics.join("\n"));
  writeFileSync(ofRbs, after.stdout);
  await runRbsInline(copy.lib, ofRbsInline);
  for (const [reader, theirs] of Object.entries({ "rbs 4": ofRbs, "rbs-inline": ofRbsInline })) {
    const figures = await outputOf(
      ruby([join(ROOT, "conformance/tools/inline-agreement"), ours, theirs, earlier]),
    );
    report(`${reader} finds our types in ${name}`, /^slots=[1-9]\d* different=0$/m.test(figures), figures);
  }
}

async function checkSorbet(name, lib, report) {
  const gems = join((await installGems("sorbet", [SORBET])).GEM_HOME, "gems");
  const sorbet = join(
    gems,
    readdirSync(gems).find((folder) => folder.startsWith(SORBET.replace(":", "-"))),
    "libexec/sorbet",
  );
  const copy = copyOf(lib, "annotate-read", `${name}-sorbet`);
  for (const path of filesUnder(copy.lib))
    writeFileSync(path, `# typed: true\n${readFileSync(path, "utf8")}`);
  const complaints = async () => {
    const flags = ["--parser=prism", "--enable-experimental-rbs-comments", "--stop-after=resolver"];
    const { stderr } = await run(sorbet, ["--silence-dev-message", ...flags, "lib"], { cwd: copy.root });
    if (!/^(No errors|Errors: \d+)/m.test(stderr)) throw new Error(stderr.slice(-2000));
    const errors = [...stderr.matchAll(/^(\S+?):\d+: (.*) https:\/\/srb\.help\/(\d+)$/gm)];
    return errors
      .flatMap(([, path, message, code]) => (code === UNRESOLVED_CONSTANT ? [] : `${path}: ${message}`))
      .join("\n");
  };
  const before = await complaints();
  const { stderr } = await copy.cli("annotate", "lib", "--all", "--dialect", "sorbet");
  const errors = added(before, await complaints());
  const count = /^Added [1-9].*/m.exec(stderr);
  report(`Sorbet reads ${name}`, count !== null && errors.length === 0, [count, ...errors].join("\n"));
}

async function checkBesideSync(report) {
  const { root, cli } = copyOf(join(ROOT, "conformance/inline-app"), "annotate-read", "sync");
  await outputOf(cli("sync"));
  const twice = await readWithRbs4(join(root, "lib"), join(root, "sig"));
  report("rbs refuses signatures that repeat what is inline", /Duplicated/.test(twice.stderr));
  writeFileSync(
    join(root, "Steepfile"),
    'target :lib do\n  signature "sig"\n  check "lib", inline: true\nend\n',
  );
  await outputOf(cli("annotate"));
  await outputOf(cli("sync"));
  const { status, stdout, stderr } = await readWithRbs4(join(root, "lib"), join(root, "sig"));
  report(
    "rbs loads the annotated source beside sig/",
    status === 0 && /^classes=[1-9]/.test(stdout),
    stdout + stderr,
  );
}

export default async function check(report) {
  const libraries = (await corpus()).filter(({ name }) => GEMS.includes(name));
  for (const { name, lib } of libraries) await checkReaders(name, lib, report);
  for (const { name, lib } of libraries) await checkSorbet(name, lib, report);
  await checkBesideSync(report);
}
