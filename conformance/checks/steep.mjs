/**
 * The real Steep checks three libraries against our signatures, and against those of `rbs prototype rb`.
 * Counted are the errors by which a signature contradicts its own method. tmp/conformance/steep lists them.
 */
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  corpus,
  filesUnder,
  librariesOf,
  outputOf,
  programOf,
  rbs,
  ROOT,
  ruby,
  runCli,
  scratch,
} from "../support/index.mjs";

const LIBRARIES = ["thor", "rack", "sinatra"];
const MAX_ERRORS_PER_100_METHODS = 1;

const OWN_METHOD = new Set([
  "MethodBodyTypeMismatch",
  "ReturnTypeMismatch",
  "SetterBodyTypeMismatch",
  "SetterReturnTypeMismatch",
  "MethodArityMismatch",
  "MethodParameterMismatch",
  "DifferentMethodParameterKind",
  "UnexpectedYield",
]);
const ARGUMENTS = new Set([
  "ArgumentTypeMismatch",
  "InsufficientPositionalArguments",
  "UnexpectedPositionalArgument",
]);

/** An assignment counts unless it is to a local, whose type no signature gives; a call's arguments count at `yield`. */
function isCausedBySignature({ id, line, column }) {
  if (id === "IncompatibleAssignment") return /^[@$A-Z]/.test(line.slice(column)) || /^\s*def /.test(line);
  if (ARGUMENTS.has(id)) return /\byield\b[^.{]*$/.test(line.slice(0, column + "yield".length));
  return OWN_METHOD.has(id);
}

async function check(folder, lib, signatures, libraries) {
  cpSync(lib, join(folder, "lib"), { recursive: true });
  mkdirSync(join(folder, "sig"));
  signatures.forEach((text, index) => writeFileSync(join(folder, "sig", `${index}.rbs`), text));
  writeFileSync(
    join(folder, "Steepfile"),
    `target :lib do
      signature "sig"
      check "lib"
      ${libraries.map((name) => `library "${name}"`).join("\n")}
      configure_code_diagnostics(Steep::Diagnostic::Ruby.all_error)
    end`,
  );
  const { stdout, stderr } = await ruby([...programOf("steep"), "check", "--jobs", "1"], { cwd: folder });
  writeFileSync(join(folder, "steep.txt"), stdout + stderr);
  const errors = [
    ...stdout.matchAll(/^(\S+):(\d+):(\d+): \[error\] ([^]*?)Diagnostic ID: (\w+)::(\w+)/gm),
  ].map(([text, path, row, column, , group, id]) => {
    const line = group === "Ruby" ? readFileSync(join(folder, path), "utf8").split("\n")[row - 1] : "";
    return { text, group, id, line, column: Number(column) };
  });
  const own = errors.filter(isCausedBySignature);
  writeFileSync(join(folder, "own.txt"), own.map(({ text, line }) => `${text}\n${line}\n`).join("\n"));
  return {
    all: errors,
    own: own.length,
    checked: errors.some(({ group }) => group === "Ruby"),
  };
}

/** Steep checks nothing against signatures that do not load, so the peer's get the mending that a user would do. */
function mended(text) {
  const classes = new Set(text.match(/(?<=^\s*(?:class|module) )\w+/gm));
  const constants = new Set(text.match(/\w+(?=: untyped$)/gm));
  return text
    .replace(/^\s*(?:include|prepend) (\w+)$/gm, (line, name) => (constants.has(name) ? "" : line))
    .replace(/ < (::)?Hash$/gm, "$&[untyped, untyped]")
    .replace(/( < (::)?(Array|Set|Struct)|include Enumerable)$/gm, "$&[untyped]")
    .replace(/^\s*(\w+): untyped$/gm, (line, name) => (classes.has(name) ? "" : line));
}

/** Nothing may be found in the fixture of forms that Steep is particular about. */
async function checkParticularForms(report) {
  const lib = scratch("steep", "forms", "source");
  cpSync(join(ROOT, "fixtures/infer/for-steep.rb"), join(lib, "forms.rb"));
  const { all, checked } = await check(
    scratch("steep", "forms", "ours"),
    lib,
    [await outputOf(runCli(["rb", lib]))],
    [],
  );
  // At this strictness Steep says so of every attribute, which also shows that it ran.
  const errors = all.filter(({ id }) => id !== "MethodDefinitionMissing");
  report(
    "particular forms",
    checked && errors.length === 0,
    errors.map(({ text }) => text).join("\n") || "no errors",
  );
}

export default async function (report) {
  await checkParticularForms(report);
  for (const { name, lib } of (await corpus()).filter((library) => LIBRARIES.includes(library.name))) {
    const files = filesUnder(lib);
    const methods = files.flatMap(
      (file) => readFileSync(file, "utf8").match(/^\s*(\w+ )?def /gm) ?? [],
    ).length;
    const folder = scratch("steep", name, "ours");
    const stubsPath = join(folder, "stubs.txt");
    const ours = await outputOf(runCli(["rb", lib, "--stubs", stubsPath]));
    const stubs = readFileSync(stubsPath, "utf8");
    writeFileSync(join(folder, "ours.txt"), ours);
    const libraries = librariesOf([join(folder, "ours.txt")]);
    const { own, checked } = await check(folder, lib, [ours, stubs], libraries);

    const theirs = mended(await outputOf(rbs(4, ["prototype", "rb", ...files])));
    const peer = await check(scratch("steep", name, "peer"), lib, [theirs, stubs], libraries);
    const rate = (100 * own) / methods;
    report(
      name,
      checked && rate < MAX_ERRORS_PER_100_METHODS,
      `${own} errors in ${methods} methods, ${rate.toFixed(2)} per 100; rbs prototype rb: ${peer.checked ? peer.own : "does not load"}`,
    );
  }
}
