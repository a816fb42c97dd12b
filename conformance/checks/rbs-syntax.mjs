/** Our parser, printer and Prettier plugin against the real parser, over every .rbs file of both rbs gems. */
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { RBS_VERSIONS } from "../pins.mjs";
import { filesUnder, outputOf, rbsEnv, ROOT, ruby, run, scratch } from "../support/index.mjs";

const require = createRequire(import.meta.url);

const NAMES = [
  "maß",
  "Maß",
  "_Maß",
  "_maß",
  "_é",
  "é",
  "Élan",
  "名前",
  "１",
  "a😀",
  "a\u00a0b",
  "A::é",
  "A::Maß",
  "É::A",
];
const PLACES = [
  ...[
    "class % end",
    "module % end",
    "interface % end",
    "type % = bool",
    "%: bool",
    "$%: bool",
    "class A = %",
  ],
  ...["class A[%] end", "class A < % end", "module A : % end", "use %", "use A as %", "use %::*"],
  ...[
    ...[
      "@%: bool",
      "@@%: bool",
      "self.@%: bool",
      "attr_reader %: bool",
      "attr_reader a (@%): bool",
      "include %",
    ],
    ...["%", "%?", "%!", "%=", "self.%", "self?.%"].map((name) => `def ${name}: () -> void`),
    ...["alias % a", "alias a %", "def a: [%] () -> void"],
    ...["bool %", "%: bool", "?%: bool", "%?: bool", "%!: bool", "a: bool %", "*bool %", "a:%"].map(
      (parameter) => `def a: (${parameter}) -> void`,
    ),
  ].map((member) => `class A\n  ${member}\nend`),
  ...["%", "%[bool]", "singleton(%)", ":%", ":%?", ":@%", ":$%", "{ %: bool }", "{ ?%: bool }"].map(
    (type) => `type a = ${type}`,
  ),
];
const PARSES = `
  require "json"
  require "rbs"
  verdicts = JSON.parse($stdin.read.force_encoding("UTF-8")).map do |text|
    !!RBS::Parser.parse_signature(text)
  rescue RBS::ParsingError
    false
  end
  print JSON.generate(verdicts)
`;

export default async function check(report) {
  const { parseRbs, printRbs } = require(join(ROOT, "dist/index.js"));
  for (const [major, version] of Object.entries(RBS_VERSIONS)) {
    const env = await rbsEnv(major);
    const gem = join(env.GEM_HOME, "gems", `rbs-${version}`);
    const names = filesUnder(gem, ".rbs").map((path) => relative(gem, path));
    const [printed, formatted] = ["printed", "formatted"].map((name) => scratch("rbs-syntax", version, name));
    for (const name of names) {
      const text = printRbs(parseRbs(readFileSync(join(gem, name), "utf8")), { printWidth: 80 });
      mkdirSync(dirname(join(printed, name)), { recursive: true });
      writeFileSync(join(printed, name), text);
      cpSync(join(gem, name), join(formatted, name));
    }
    const compare = async (label, folder, ...flags) => {
      const differing = await outputOf(
        ruby([join(ROOT, "conformance/tools/declarations.rb"), gem, folder, ...flags], { env }),
      );
      report(
        `rbs ${version}: ${label}`,
        names.length > 0 && differing === "",
        differing || `${names.length} files`,
      );
    };
    await compare("the same declarations after parse and print", printed);

    await outputOf(prettier(formatted, "--write"));
    await compare("the same declarations and comments after Prettier", formatted, "--all-comments");
    const again = await prettier(formatted, "--list-different");
    report(
      `rbs ${version}: a second format changes nothing`,
      again.status === 0,
      again.stdout + again.stderr,
    );
  }
  await checkNames(report, parseRbs, printRbs);
}

/** Each kind of name outside ASCII, in each place where a name can stand. */
async function checkNames(report, parseRbs, printRbs) {
  const texts = PLACES.flatMap((place) => NAMES.map((name) => place.replaceAll("%", name)));
  const env = await rbsEnv(4);
  const verdicts = JSON.parse(await outputOf(ruby(["-e", PARSES], { env, input: JSON.stringify(texts) })));
  const wrong = texts.filter((text, index) => parses(parseRbs, text) !== verdicts[index]);
  const read = texts.filter((_, index) => verdicts[index]);
  report(
    "names outside ASCII are read and refused as by rbs 4",
    wrong.length === 0 && read.length > 0,
    wrong.join("\n") || `${read.length} read, ${texts.length - read.length} refused`,
  );
  if (wrong.length > 0) return;

  const original = scratch("rbs-syntax", "names", "original");
  read.forEach((text, index) => writeFileSync(join(original, `${index}.rbs`), text));
  for (const rbsVersion of [3, 4]) {
    const printed = scratch("rbs-syntax", "names", `printed-${rbsVersion}`);
    read.forEach((text, index) =>
      writeFileSync(join(printed, `${index}.rbs`), printRbs(parseRbs(text), { rbsVersion })),
    );
    const tool = join(ROOT, "conformance/tools/declarations.rb");
    const differing = await outputOf(ruby([tool, original, printed], { env }));
    report(`they mean the same when printed for version ${rbsVersion}`, differing === "", differing);
  }
}

function parses(parseRbs, text) {
  try {
    parseRbs(text);
    return true;
  } catch (error) {
    if (error.name !== "RbsSyntaxError") throw error;
    return false;
  }
}

function prettier(cwd, action) {
  const args = [
    "--no-config",
    "--no-editorconfig",
    "--plugin",
    join(ROOT, "dist/prettier.js"),
    action,
    "**/*.rbs",
  ];
  return run(process.execPath, [require.resolve("prettier/bin/prettier.cjs"), ...args], { cwd });
}
