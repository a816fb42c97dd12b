import assert from "node:assert";
import { readFileSync, readdirSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { lockNamedIn } from "../../src/gems/gemfile";
import { GEM_NAME, GEM_VERSION, parseLockfile } from "../../src/gems/lockfile";
import { nativeDefinitions } from "../../src/gems/native";
import { generate } from "../../src/generate";
import { DEFAULT_ANALYSIS, DEFAULT_OUTPUT, type Source } from "../../src/options";
import { formatRbs } from "../../src/prettier/format";
import { RbsSyntaxError, parseRbs } from "../../src/rbs/parser";
import { printRbs } from "../../src/rbs/printer";
import { parseAccepted, printAccepted } from "../../src/drift/accepted";
import { hasConflict, resolveConflict } from "../../src/sync/conflicts";
import { Ledger } from "../../src/sync/ledger";
import { EMPTY_FIELD } from "../../src/sync/lock";
import { parseLock, printLock } from "../../src/sync/lock-file";
import { parseObservations, printObservations } from "../../src/trace/observations";
import { Workspace } from "../../src/workspace";
import { type Random, mutate, pick } from "./mutate";

export interface Target {
  make(random: Random): string;
  /** Throws if the product mishandles the input. */
  check(input: string, random: Random): void;
}

const WIDTH = { printWidth: 80 };
const CONTROL_CODE = /[^\t\n\P{Cc}]/u;

function textsUnder(folder: string, extension: RegExp): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    extension.test(name),
  );
  return names.sort().map((name) => readFileSync(join(folder, name), "utf8"));
}

function checkRbs(text: string) {
  let file;
  try {
    file = parseRbs(text);
  } catch (error) {
    if (error instanceof RbsSyntaxError) return;
    throw error;
  }
  parseRbs(printRbs(file, WIDTH));
  const formatted = formatRbs(file, text, WIDTH);
  assert(formatRbs(parseRbs(formatted), formatted, WIDTH) === formatted, "a second format changes the text");
}

function checkRuby(content: string, random: Random, signatures: string[] = [], projectFiles: Source[] = []) {
  const { text, stubs, diagnostics } = generate([{ path: "fuzz.rb", content }], {
    infer: pick(random, ["off", "safe", "safe", "calls"]),
    rbsVersion: pick(random, [3, 4]),
    signatures: signatures.map((rbs) => ({ path: "fuzz.rbs", content: rbs })),
    projectFiles,
    subtract: random(4) === 0,
    stubs: true,
  });
  const crash = diagnostics.find(({ code }) => code === "internal-error" || code === "parser-failed");
  assert(crash === undefined, crash?.message);
  assert(!CONTROL_CODE.test(text + stubs), "the output has a control code");
  parseRbs(text);
  parseRbs(stubs);
}

function signaturesOf(content: string): string {
  return generate([{ path: "fuzz.rb", content }]).text;
}

/** With a shared line, lines of their own, an aside, and a line of version 2. */
function lockFor(rbs: string): string {
  const entries = rbs.split("\n").map((line, index) => {
    const entry = {
      fingerprint: `${index}`.padStart(5, "a"),
      shape: line.trim() || EMPTY_FIELD,
      slots: "a:0a1b,>:3d4e",
    };
    const details = [{}, { body: "6a7b", edited: "Ab_-c", deleted: true }, { text: line }][index % 3];
    const source = index % 4 ? "lib/a.rb" : `lib/100%\t${index}.rb`;
    return [`A#m${index}${index % 3 === 2 ? " (aside)" : ""}`, [{ ...entry, ...details, source }]];
  });
  const header = ["A (header)", [{ fingerprint: "AhWHj", shape: "class", source: "lib/a.rb" }]];
  return `${printLock(new Map([header, ...entries]))}A#old\t0123456789\t(a)\tlib/a.rb\tslots=a:0a1b2c\tbody=6a7b8c\n`;
}

function checkAccepted(text: string) {
  const parsed = parseAccepted(text);
  if (parsed.state !== "sound") return;
  const again = parseAccepted(printAccepted(parsed.accepted));
  assert(
    again.state === "sound" && again.accepted.size === parsed.accepted.size,
    "accepted findings do not read back",
  );
}

/** Whatever the markers, a resolution has none, parses, and holds only lines of the input. */
function checkConflict(text: string) {
  const resolution = resolveConflict("a.rbs", text, new Ledger(undefined), { mergeBaseOf: () => undefined });
  if (!resolution) return;
  assert(!hasConflict(resolution.text), "a marker is left");
  parseRbs(resolution.text);
  const lines = new Set(text.split("\n"));
  assert(
    resolution.text.split("\n").every((line) => line === "" || lines.has(line)),
    "a line was made up",
  );
}

/** Both sides say the same, so that it can be resolved with no lock. */
function inConflict(text: string): string {
  const [first, ...others] = text.split(/(?<=\n)/);
  return `<<<<<<< HEAD\n${first}||||||| base\nold\n=======\n${first}>>>>>>> topic\n${others.join("")}`;
}

function checkLock(text: string) {
  const parsed = parseLock(text);
  if (!parsed.lock) return;
  const printed = printLock(parsed.lock);
  // With a blank line, since the text that was just printed is not parsed.
  const again = parseLock(`${printed}\n`);
  assert(
    again.damaged.length === 0 && printLock(again.lock) === printed,
    "a lock does not read back as it was printed",
  );
}

/** What can be read must print stably, and give signatures that parse. */
function checkObservations(text: string, content: string) {
  const parsed = parseObservations(text);
  if (parsed.state !== "sound") return;
  const { observations } = parsed;
  const printed = printObservations(observations);
  const again = parseObservations(printed);
  assert(
    again.state === "sound" && printObservations(again.observations) === printed,
    "observations do not read back as they were printed",
  );
  const workspace = new Workspace({ ...DEFAULT_ANALYSIS, observations });
  workspace.set({ path: "fuzz.rb", content });
  workspace.output(DEFAULT_OUTPUT, (output) => {
    assert.deepStrictEqual(
      output.diagnostics.filter(({ code }) => code === "internal-error" || code === "inference-failed"),
      [],
    );
    parseRbs(output.single() + output.stubs());
  });
}

const GEMFILE_LOCK = `GIT
  remote: x
  revision: 0123456789abcdef
  specs:
    a (1.0.rc1-java)
      b (>= 1, < 2)

PATH
  remote: .
  specs:
    b (1.2)
      a

DEPENDENCIES
  a!
`;

function checkGemfileLock(text: string) {
  const { gems } = parseLockfile(text);
  assert(new Set(gems.map(({ name }) => name)).size === gems.length, "a gem is listed twice");
  for (const { name, version } of gems)
    assert(GEM_NAME.test(name) && GEM_VERSION.test(version), "a gem could name another folder");
}

const GEMFILE = `name = ENV.fetch("NAME", "a") + "#{File.basename(__FILE__)}"
ENV["NEXT"] = "1" unless File.exist?(name) || defined?(Next)
group(:test) { eval_gemfile "other" }
if ENV["NEXT"] == "1" && !ENV["OLD"]
  lockfile File.expand_path(File.join("locks", name), __dir__)
elsif name != "b" then lockfile false
end
`;

function checkGemfile(text: string) {
  const lock = lockNamedIn("/app/Gemfile", {
    folder: "/app",
    variables: {},
    textOf: () => text,
    exists: () => false,
  });
  if (typeof lock === "string") assert(isAbsolute(lock), "the lock's path is relative");
  else if (lock) assert(lock.path && lock.line, "a fault has no place");
}

const EXTENSION = `/* "a" */ mA = rb_define_module("A"); // b
cB = rb_define_class_under(mA, "B", rb_cObject);
cC = rb_const_get(mA, rb_intern("C"));
rb_define_method(cB, "[]=", RUBY_METHOD_FUNC(set), 2);
rb_define_private_method(rb_singleton_class(cC), "ok?", ok, -1);
rb_define_alias(cB, "put", "[]=");
rb_define_attr(cB, "size", 1, 0);
rb_define_const(mA, "LIMIT", INT2NUM(3));
rb_include_module(cB, rb_mEnumerable);
`;

function checkExtension(text: string) {
  const { diagnostics } = generate([{ path: "fuzz.rb", content: nativeDefinitions([text]) }]);
  assert.deepEqual(
    diagnostics.filter(({ severity }) => severity === "error"),
    [],
  );
}

/** Mutates only the comments that match, so that the Ruby around them still parses. */
function inComments(sources: string[], pattern: RegExp): Target {
  const seeds = sources.filter((source) => source.match(pattern));
  const comments = seeds.flatMap((source) => source.match(pattern)!);
  assert(seeds.length > 0, `no fixture has ${pattern}`);
  const change = (comment: string, random: Random) =>
    mutate(comment, random, pick(random, comments)).replaceAll("\n", "\n#  ");
  return {
    make: (random) =>
      pick(random, seeds).replace(pattern, (comment) => (random(3) ? comment : change(comment, random))),
    check: checkRuby,
  };
}

/** The seeds are the project's own fixtures, and what they generate. */
export function loadTargets(root: string): Record<string, Target> {
  const ruby = textsUnder(join(root, "fixtures"), /\.rbi?$/);
  const rbs = [...textsUnder(join(root, "fixtures"), /\.rbs$/), ...ruby.map(signaturesOf)].filter(Boolean);
  const locks = rbs.map(lockFor);
  const traced = (name: string) => readFileSync(join(root, "conformance/traced", name), "utf8");
  const from = (seeds: string[], gentleness: number) => (random: Random) =>
    mutate(pick(random, seeds), random, pick(random, seeds), gentleness);
  const projectFile = (path: string, seed = path): Target => ({
    make: from(
      [readFileSync(join(root, "conformance/rails-app", seed), "utf8")],
      path.endsWith(".rb") ? 8 : 1,
    ),
    check: (content, random) =>
      checkRuby(
        "class Dog < ActiveRecord::Base; end; class C < ActionController::Base; end",
        random,
        [],
        [{ path, content }],
      ),
  });
  return {
    rbs: { make: from(rbs, 1), check: checkRbs },
    yard: inComments(ruby, /(?<=# +@)(?!rbs).*/g),
    inline: inComments(ruby, /(?<=#[:[|]|# +@rbs).*/g),
    accepted: {
      make: from(
        [printAccepted(rbs[0].split("\n").map((line) => `A#a\tdrift-type\t${line.trim() || "-"}`))],
        1,
      ),
      check: checkAccepted,
    },
    gemfile: { make: from([GEMFILE_LOCK], 1), check: checkGemfileLock },
    "gemfile-code": { make: from([GEMFILE], 1), check: checkGemfile },
    extension: { make: from([EXTENSION], 1), check: checkExtension },
    lock: { make: from(locks, 1), check: checkLock },
    conflict: { make: from(rbs.map(inConflict), 4), check: checkConflict },
    observed: {
      make: from([traced("expected.observed")], 20),
      check: (input) => checkObservations(input, traced("lib/shop.rb")),
    },
    structure: projectFile("db/structure.sql", "db/animals_structure.sql"),
    schema: projectFile("db/schema.rb"),
    routes: projectFile("config/routes.rb"),
    settings: projectFile("config/initializers/inflections.rb"),
    pipeline: { make: from(ruby, 8), check: checkRuby },
    signatures: {
      make: from(ruby, 20),
      check: (input, random) => {
        checkRuby(input, random, [mutate(signaturesOf(input), random, pick(random, rbs), 20)]);
      },
    },
  };
}
